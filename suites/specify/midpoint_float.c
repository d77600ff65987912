/* The midpoint of floats. No solver shows in useful time that two ways to compute it agree. So a
 * result is accepted if it equals any of the usual formulas, each under a guard that makes it the
 * correctly rounded half sum. The arguments for the guards are below, and the tests prove them for
 * every pair of f16. The guards cover all finite pairs, so no right result is refused. */
#include "suites/specify/midpoint_float.h"
#include "formula/whole.h"
#include "suites/rule_formulas.h"

enum { DOUBLE_WIDTH = 64, DOUBLE_PRECISION = 53, MOST_SELECTIONS = 6 };

static term sum_of(struct type format, term x, term y) {
  return term_float(TERM_FLOAT_ADD, format, x, y, NULL);
}

static term half_of(struct type format, term x) {
  return term_float(TERM_FLOAT_MULTIPLY, format, x, term_float_power(format, -1), NULL);
}

static term field_of(struct type format, term x) {
  return whole_of(term_extract(x, format.precision - 1, format.width - format.precision), false);
}

static term field_is_below(struct type format, term x, int limit) {
  return whole_less(field_of(format, x), whole_of_int(limit));
}

/* `right` is a number, so a branch of the code that is the same term equals it. */
static term equals(struct type format, term got, term right, int selections) {
  if (got == right) return term_truth(true);
  if (got->kind != TERM_SELECT || !selections) return term_float_equal(format, got, right);
  return term_select(got->operand[0], equals(format, got->operand[1], right, selections - 1),
                     equals(format, got->operand[2], right, selections - 1));
}

/* A sum that had to be rounded is at least twice the least normal value, so halving it is exact. If
 * the sum is exact, only the halving rounds. Operands under the top binade cannot overflow. */
static struct half_sum sum_first(struct type format, term a, term b) {
  int top = 2 * float_bias(format);
  term sum = sum_of(format, a, b);
  term are_moderate = term_and(field_is_below(format, a, top), field_is_below(format, b, top));
  return (struct half_sum){term_or(are_moderate, term_float_is_finite(format, sum)),
                           half_of(format, sum)};
}

/* Halving is exact from twice the least normal value up, and for any even significand. Then only
 * the sum rounds. Where a + b overflows, both operands are large, so this guard takes over. */
static struct half_sum halves_first(struct type format, term a, term b) {
  term a_halves = term_not(term_and(field_is_below(format, a, 2), whole_is_odd(a)));
  term b_halves = term_not(term_and(field_is_below(format, b, 2), whole_is_odd(b)));
  return (struct half_sum){term_and(a_halves, b_halves),
                           sum_of(format, half_of(format, a), half_of(format, b))};
}

/* With exponents precision + 3 apart, `small` is under half the gap between large/2 and either
 * neighbour, whether it is halved or not. Each formula therefore gives large/2. */
static struct half_sum beside_negligible(struct type format, term small, term large,
                                         bool halves_both) {
  term gap = whole_subtract(field_of(format, large), field_of(format, small));
  return (struct half_sum){
      whole_less(whole_of_int(format.precision + 2), gap),
      sum_of(format, halves_both ? half_of(format, small) : small, half_of(format, large))};
}

void half_sums(struct type format, term a, term b, struct half_sum ways[HALF_SUMS]) {
  *ways++ = sum_first(format, a, b);
  *ways++ = halves_first(format, a, b);
  for (int halves_both = 0; halves_both < 2; halves_both++) {
    *ways++ = beside_negligible(format, a, b, halves_both);
    *ways++ = beside_negligible(format, b, a, halves_both);
  }
}

/* A format of at least 2p + 2 bits and a wider range halves exactly, and rounding a sum to it first
 * does not change how the sum rounds to p bits. A half sum that is subnormal is exact there. */
term half_sum_in_double(struct type format, term a, term b) {
  const struct type wide = {
      .kind = TYPE_FLOAT, .width = DOUBLE_WIDTH, .precision = DOUBLE_PRECISION};
  term sum = sum_of(wide, term_float_convert(wide, format, a), term_float_convert(wide, format, b));
  return term_float_convert(format, wide, half_of(wide, sum));
}

/* A value in least subnormals; its exponent field is at most 3. */
static term in_least_steps(struct type format, term x) {
  term is_normal = term_not(field_is_below(format, x, 1));
  term significand =
      whole_of(term_concat(is_normal, term_extract(x, 0, format.precision - 1)), false);
  term steps = whole_select(field_is_below(format, x, 3), whole_scale(significand, 1),
                            whole_scale(significand, 2));
  steps = whole_select(field_is_below(format, x, 2), significand, steps);
  return whole_select(term_sign(x), whole_negate(steps), steps);
}

/* The half sum lies between two neighbours one least subnormal apart, and the result is one of
 * them. The sum is then odd, so one operand is small, and the other's exponent field is at most 3.
 */
static term is_least_tie(struct type format, term a, term b, term got) {
  term are_small = term_and(field_is_below(format, a, 4), field_is_below(format, b, 4));
  are_small = term_and(are_small, field_is_below(format, got, 3));
  term sum = whole_add(in_least_steps(format, a), in_least_steps(format, b));
  term error = whole_subtract(whole_scale(in_least_steps(format, got), 1), sum);
  term is_in_range =
      whole_less(whole_magnitude(sum), whole_scale(whole_of_int(1), format.precision + 1));
  return term_and(term_and(are_small, is_in_range),
                  whole_equal(whole_magnitude(error), whole_of_int(1)));
}

static void state_rules(struct type format, const term x[3], term got, term is_accepted,
                        int wording, struct rule_formulas *rules) {
  term are_finite =
      term_and(term_float_is_finite(format, x[0]), term_float_is_finite(format, x[1]));
  term is_wrong = term_and(are_finite, term_not(is_accepted));
  term is_finite = term_float_is_finite(format, got);
  term is_tie = is_least_tie(format, x[0], x[1], got);
  rules->broken[RULE_NO_OVERFLOW][wording] = term_and(is_wrong, term_not(is_finite));
  rules->broken[RULE_ROUNDING][wording] = term_and(is_wrong, term_and(is_finite, term_not(is_tie)));
}

bool midpoint_float_specify(const struct operation *op, const term x[3], term got,
                            struct rule_formulas *rules) {
  struct type format = op->result;
  if (type_is_f80(format)) return false;
  rules->domain = term_truth(true);
  struct half_sum ways[HALF_SUMS];
  half_sums(format, x[0], x[1], ways);
  term is_accepted = term_truth(false);
  for (int i = 0; i < HALF_SUMS; i++)
    is_accepted = term_or(
        is_accepted, term_and(ways[i].guard, equals(format, got, ways[i].value, MOST_SELECTIONS)));
  state_rules(format, x, got, is_accepted, 0, rules);
  if (2 * format.precision + 2 > DOUBLE_PRECISION) return true;
  state_rules(format, x, got,
              equals(format, got, half_sum_in_double(format, x[0], x[1]), MOST_SELECTIONS), 1,
              rules);
  return true;
}
