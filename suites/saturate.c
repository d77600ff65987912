/* P0543: add_sat, sub_sat, mul_sat, div_sat and saturate_cast. */
#include "suites/generate/integers.h"
#include "suites/name.h"

static const struct rule_wording wordings[] = {
    {RULE_VALUE, "the result is the exact one, or the limit of the type that is nearest to it",
     "P0543, [numeric.sat]"},
    {RULE_COUNT, NULL, NULL},
};

const struct family saturate_family = {"P0543",         saturate_answer, NULL, integer_recipe,
                                       SCREENS_INTEGER, wordings,        false};

enum parse_status saturate_parse(struct name *name, struct suite *suite) {
  static const char *const heads[] = {"add_sat", "sub_sat", "mul_sat", "div_sat"};
  int opcode = name_index(name->part[0], heads, 4), types = opcode < 0 ? 2 : 1;
  if (name->count != 1 + types)
    return name_refuse(name, "%s takes %s", name->part[0],
                       types == 2 ? "two types, the target first" : "one type");
  struct type type[2];
  for (int i = 0; i < types; i++) {
    if (!name_type(name, 1 + i, &type[i])) return PARSE_REFUSED;
    if (!type_has_rep(type[i]) || type_is_fixed(type[i]))
      return name_refuse(name, "%s is for integer types", name->part[0]);
  }
  suite_of_one_type(suite, opcode < 0 ? OP_CONVERT : (enum opcode)opcode, 3 - types, type[0]);
  suite->op.operand[0] = type[types - 1];
  suite->family = &saturate_family;
  suite->required = BROKE(RULE_VALUE);
  return PARSE_OK;
}
