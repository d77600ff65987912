/* The rules of lerp that speak of one case and need no exact answer. */
#include "suites/rule_formulas.h"

bool lerp_specify(const struct operation *op, const term x[3], term got,
                  struct rule_formulas *rules) {
  struct type format = op->result;
  if (type_is_f80(format)) return false;
  term a = x[0], b = x[1], t = x[2];
  term zero = term_of_int(format.width, 0), one = term_float_power(format, 0);
  term ends_are_finite = term_and(term_float_is_finite(format, a), term_float_is_finite(format, b));
  term ends_are_equal = term_float_equal(format, a, b);
  term t_is_finite = term_float_is_finite(format, t);
  term gives_a = term_float_equal(format, got, a);

  term misses_a = term_and(term_float_equal(format, t, zero), term_not(gives_a));
  term misses_b =
      term_and(term_float_equal(format, t, one), term_not(term_float_equal(format, got, b)));
  term is_between =
      term_and(term_float_at_most(format, zero, t), term_float_at_most(format, t, one));
  term has_answer =
      term_or(t_is_finite, term_not(term_or(term_float_is_nan(format, t), ends_are_equal)));

  rules->domain = term_truth(true);
  rules->broken[RULE_EXACT_ENDS][0] = term_and(ends_are_finite, term_or(misses_a, misses_b));
  rules->broken[RULE_FINITE][0] =
      term_and(ends_are_finite, term_and(is_between, term_not(term_float_is_finite(format, got))));
  rules->broken[RULE_CONSISTENT][0] =
      term_and(ends_are_finite, term_and(term_and(ends_are_equal, t_is_finite), term_not(gives_a)));
  rules->broken[RULE_NOT_NAN][0] =
      term_and(ends_are_finite, term_and(has_answer, term_float_is_nan(format, got)));
  return true;
}

/* The other case has the greater t. The two may be any two, so that loses nothing. */
term lerp_specify_order(const struct operation *op, const term x[3], term got, term other_t,
                        term other_got) {
  struct type format = op->result;
  term a = x[0], b = x[1], t = x[2];
  term falls = term_and(term_float_less(format, a, b), term_float_less(format, other_got, got));
  term rises = term_and(term_float_less(format, b, a), term_float_less(format, got, other_got));
  return term_and(term_float_less(format, t, other_t), term_or(falls, rises));
}
