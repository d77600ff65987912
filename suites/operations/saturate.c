/* P0543: add_sat, sub_sat, mul_sat, div_sat and saturate_cast. */
#include "suites/generate/corners.h"
#include "suites/generate/integers.h"
#include "suites/name.h"
#include "suites/restate.h"
#include "suites/rule_formulas.h"

static const struct rule_wording wordings[] = {
    {RULE_VALUE, "the result is the exact one, or the limit of the type that is nearest to it",
     "P0543, [numeric.sat]", false},
    {0},
};

static enum parse_status parse_pair(struct name *name, struct suite *suite) {
  return parse_on_integers(name, suite, 2);
}

static enum parse_status parse_cast(struct name *name, struct suite *suite) {
  if (name->count != 3) return name_refuse(name, "saturate_cast takes two types, the target first");
  if (!name_integer_type(name, 1, &suite->op.result)) return PARSE_REFUSED;
  if (!name_integer_type(name, 2, &suite->op.operand[0])) return PARSE_REFUSED;
  suite->op.arity = 1;
  return PARSE_OK;
}

/* C++26 renamed the functions. */
static const char either_name[] = "#if __cpp_lib_saturation_arithmetic >= 202603L\n"
                                  "#define NUMCERT_STD(old, renamed) std::renamed\n"
                                  "#else\n#define NUMCERT_STD(old, renamed) std::old\n#endif\n";

static const char *zero_divisor(const struct operation *op) {
  (void)op;
  return "a zero divisor";
}

// clang-format off
#define SATURATING(old, renamed, operator) \
  .name = old, .alias = renamed, .paper = "P0543", .place = 10, .operand_names = {"a", "b"}, \
  .answer = saturate_answer, .specify = saturate_specify, .restate = saturate_restate, .wordings = wordings, \
  .recipe = integer_recipe, .corners = usual_corners, .screens = SCREENS_INTEGER, \
  .spelling = {operator, "NUMCERT_STD(" old ", " renamed ")", "__cpp_lib_saturation_arithmetic", either_name}
#define ON_A_PAIR .parse = parse_pair, .catalogue = INTEGER_TYPES

const struct descriptor saturate_operations[] = {
    {SATURATING("add_sat", "saturating_add", "+"), ON_A_PAIR, .opcode = OP_ADD, .in_vectors = "3: i12"},
    {SATURATING("sub_sat", "saturating_sub", "-"), ON_A_PAIR, .opcode = OP_SUB},
    {SATURATING("mul_sat", "saturating_mul", "*"), ON_A_PAIR, .opcode = OP_MUL},
    {SATURATING("div_sat", "saturating_div", "/"), ON_A_PAIR, .opcode = OP_DIV, .left_out = zero_divisor},
    {SATURATING("saturate_cast", "saturating_cast", ""), .parse = parse_cast,
     .catalogue = INTEGER_TYPES "." INTEGER_TYPES, .opcode = OP_CONVERT, .converts = true, .in_vectors = "3: i24.i32"},
    {0},
};
// clang-format on
