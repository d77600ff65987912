/* Q arithmetic: one format, under a rounding and an overflow profile. */
#include "suites/generate/scaled.h"
#include "suites/name.h"

static const struct rule_wording wordings[] = {
    {RULE_VALUE, "the result is the exact one, rounded and made to fit as the suite's name says",
     "the profile in the suite's name"},
    {RULE_COUNT, NULL, NULL},
};

const struct family q_family = {"Q", q_answer, q_judge, scaled_recipe, SCREENS_Q, wordings, false};

static const char *const operations[] = {
    [OP_ADD] = "add", [OP_SUB] = "sub",   [OP_MUL] = "mul",
    [OP_DIV] = "div", [OP_SQRT] = "sqrt", [OP_CONVERT] = "convert"};

enum parse_status q_parse(struct name *name, struct suite *suite) {
  int opcode = name_index(name->part[1], operations, OP_CONVERT + 1);
  if (opcode < 0)
    return name_refuse(name, "'%s' is not a Q operation: add sub mul div sqrt convert",
                       name->part[1]);
  bool converts = opcode == OP_CONVERT;
  if (name->count != 5 + converts)
    return name_refuse(name, "the form is q.%s.%s.ROUNDING.OVERFLOW", name->part[1],
                       converts ? "TO.FROM" : "TYPE");
  struct type type;
  if (!name_fixed_operand(name, 2, converts, &type)) return PARSE_REFUSED;
  if (converts ? type_is_float(type) : !type_is_fixed(type))
    return name_refuse(name, converts ? "a conversion to a float is fixed.convert"
                                      : "the type must be fixed-point, such as i32e-16");
  suite_of_one_type(suite, (enum opcode)opcode, opcode <= OP_DIV ? 2 : 1, type);
  if (converts && !name_fixed_operand(name, 3, false, &suite->op.operand[0])) return PARSE_REFUSED;
  const char *rounding_name = name->part[name->count - 2],
             *overflow_name = name->part[name->count - 1];
  int rounding = name_index(rounding_name, rounding_names, ROUND_FAITHFUL + 1);
  int overflow = name_index(overflow_name, overflow_names, OVERFLOW_UNDEF + 1);
  if (rounding < 0)
    return name_refuse(name,
                       "'%s' is not a rounding: trunc floor half-up half-away half-even faithful",
                       rounding_name);
  if (overflow < 0)
    return name_refuse(name, "'%s' is not an overflow profile: sat wrap undef", overflow_name);
  suite->op.is_q = true;
  suite->op.rounding = (enum rounding)rounding;
  suite->op.overflow = (enum overflow)overflow;
  suite->family = &q_family;
  suite->required = BROKE(RULE_VALUE);
  return PARSE_OK;
}

bool q_has_operation(word_test *fits, const void *context) {
  return name_list_has(operations, sizeof operations / sizeof *operations, fits, context);
}
