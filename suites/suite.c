/* A suite's questions to the oracle. */
#include "suites/suite.h"

int suite_domain_bits(const struct suite *suite) {
  int total = 0;
  for (int k = 0; k < suite->op.arity; k++) total += suite->op.operand[k].width;
  return total;
}

bool suite_accepts_type(const struct suite *suite, struct type type) {
  struct type wanted = suite->op.result;
  if (suite->type_is_deduced && type.width > wanted.width && type_is_signed(type))
    wanted.kind = TYPE_SIGNED;
  if (suite->type_is_deduced && type.width > wanted.width) wanted.width = type.width;
  return type_equal(type, wanted);
}

bool suite_answer(const struct suite *suite, const bits x[3], enum mode mode, bits *answer) {
  return suite->descriptor->answer(&suite->op, x, mode, answer);
}

rule_set suite_judge(const struct suite *suite, const bits x[3], enum mode mode, bits answer,
                     bits got) {
  if (got == answer) return 0;
  if (!suite->descriptor->judge) return BROKE(RULE_VALUE);
  return suite->descriptor->judge(&suite->op, x, mode, answer, got);
}

bool suite_can_judge(const struct suite *suite, struct type type) {
  return type_equal(type, suite->op.result) || !type_is_float(suite->op.result);
}

rule_set suite_judge_as(const struct suite *suite, const bits x[3], enum mode mode, bits answer,
                        struct type type, bits got) {
  if (!type_equal(type, suite->op.result) && !fixed_restate(type, got, suite->op.result, &got))
    return BROKE(RULE_VALUE);
  return suite_judge(suite, x, mode, answer, got);
}
