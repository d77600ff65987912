/* Saturation and the midpoint of integers. */
#include "formula/whole.h"
#include "suites/rule_formulas.h"

bool saturate_specify(const struct operation *op, const term x[3], term got,
                      struct rule_formulas *rules) {
  term a = whole_of(x[0], type_is_signed(op->operand[0]));
  term b = op->arity == 2 ? whole_of(x[1], type_is_signed(op->operand[1])) : a;
  term exact = a;
  if (op->opcode == OP_ADD) exact = whole_add(a, b);
  if (op->opcode == OP_SUB) exact = whole_subtract(a, b);
  if (op->opcode == OP_MUL) exact = whole_multiply(a, b);
  if (op->opcode == OP_DIV) exact = whole_quotient(a, b);
  rules->domain = op->opcode == OP_DIV ? term_not(whole_is_zero(b)) : term_truth(true);
  rules->answer = whole_clamp(exact, op->result);
  rules->broken[RULE_VALUE][0] = term_not(term_equal(got, rules->answer));
  return true;
}

bool midpoint_integer_specify(const struct operation *op, const term x[3], term got,
                              struct rule_formulas *rules) {
  bool is_signed = type_is_signed(op->result);
  term a = whole_of(x[0], is_signed), b = whole_of(x[1], is_signed);
  term descends = whole_less(b, a);
  term by_sum =
      whole_wrap(whole_scale(whole_add(whole_add(a, b), whole_of_truth(descends)), -1), op->result);

  term one = term_of_int(got->width, 1);
  term half_down = term_shift(TERM_SHIFT_RIGHT, term_subtract(x[0], x[1]), one);
  term half_up = term_shift(TERM_SHIFT_RIGHT, term_subtract(x[1], x[0]), one);
  term by_distance = term_select(descends, term_subtract(x[0], half_down), term_add(x[0], half_up));

  rules->domain = term_truth(true);
  rules->answer = by_sum;
  rules->broken[RULE_VALUE][0] = term_not(term_equal(got, by_sum));
  rules->broken[RULE_VALUE][1] = term_not(term_equal(got, by_distance));
  return true;
}
