/* Q arithmetic: the exact result in steps of the resolution, rounded, then made to fit. */
#include "suites/specification.h"
#include "suites/specify/ratio.h"

/* For a root, this is what the root is taken of. */
static struct ratio exact_result(const struct operation *op, const term x[3], term *domain) {
  struct type type = op->result;
  if (op->opcode == OP_CONVERT) return ratio_in_steps(op->operand[0], x[0], type);
  term a = whole_of(x[0], type_is_signed(type));
  term b = op->arity == 2 ? whole_of(x[1], type_is_signed(type)) : a;
  switch (op->opcode) {
  case OP_ADD: return ratio_of_whole(whole_add(a, b));
  case OP_SUB: return ratio_of_whole(whole_subtract(a, b));
  case OP_MUL: return ratio_scale(ratio_of_whole(whole_multiply(a, b)), type.radix, type.exponent);
  case OP_DIV:
    *domain = term_not(whole_is_zero(b));
    return ratio_scale((struct ratio){a, b}, type.radix, -type.exponent);
  default:
    *domain = term_not(term_sign(a));
    return ratio_scale(ratio_of_whole(a), type.radix, -type.exponent);
  }
}

/* An infinity saturates, and under any other profile it is outside the domain. */
static term with_infinities(const struct operation *op, term x, term answer, term *domain) {
  struct type from = op->operand[0];
  term is_finite = term_float_is_finite(from, x);
  *domain = term_and(*domain, op->overflow == OVERFLOW_SAT ? term_not(term_float_is_nan(from, x))
                                                           : is_finite);
  term limit = term_select(term_sign(x), term_of_bits(answer->width, integer_min(op->result)),
                           term_of_bits(answer->width, integer_max(op->result)));
  return term_select(is_finite, answer, limit);
}

/* Narrows the domain to where there is one. */
static term answer_as(const struct operation *op, const term x[3], enum rounding rounding,
                      term *domain) {
  term has_value = term_truth(true);
  struct ratio exact = exact_result(op, x, &has_value);
  term rounded =
      op->opcode == OP_SQRT ? ratio_round_root(exact, rounding) : ratio_round(exact, rounding);
  *domain = term_and(*domain, has_value);
  if (op->overflow == OVERFLOW_UNDEF) *domain = term_and(*domain, whole_fits(rounded, op->result));
  term answer = op->overflow == OVERFLOW_SAT ? whole_clamp(rounded, op->result)
                                             : whole_wrap(rounded, op->result);
  return type_is_float(op->operand[0]) ? with_infinities(op, x[0], answer, domain) : answer;
}

bool q_specify(const struct operation *op, const term x[3], term got, struct specification *spec) {
  if (!ratio_can_convert(op->operand[0], op->result)) return false;
  spec->domain = term_truth(true);
  term is_right = term_equal(got, answer_as(op, x, op->rounding, &spec->domain));
  if (op->rounding == ROUND_FAITHFUL)
    is_right = term_or(is_right, term_equal(got, answer_as(op, x, ROUND_CEILING, &spec->domain)));
  spec->broken[RULE_VALUE][0] = term_not(is_right);
  return true;
}
