/* P0811: lerp. */
#include "suites/generate/floats.h"
#include "suites/generate/lerp_compact.h"
#include "suites/name.h"
#include "suites/rule_formulas.h"

#define CLAUSE "P0811, [c.math.lerp]"
#define QUALITY "beyond " CLAUSE

static const struct rule_wording wordings[] = {
    {RULE_VALUE,
     "the result is within 4(epsilon M + the least subnormal) of a + t(b - a), where "
     "M = |a| + |t|(|a| + |b|)",
     "numcert's reading of " CLAUSE, true},
    {RULE_EXACT_ENDS, "with finite ends, t = 0 gives a and t = 1 gives b", CLAUSE, false},
    {RULE_FINITE, "with finite ends, t from 0 to 1 gives a finite result", CLAUSE, true},
    {RULE_CONSISTENT, "equal finite ends and a finite t give a", CLAUSE, false},
    {RULE_NOT_NAN, "with finite ends, neither a finite t nor an infinite t with a != b gives NaN",
     CLAUSE, false},
    {RULE_MONOTONIC, "results are ordered as t is, in the direction from a to b", CLAUSE, false},
    {RULE_ROUNDING, "the result is a + t(b - a), correctly rounded", QUALITY, false},
    {RULE_SPURIOUS_OVERFLOW, "a representable answer is not returned as infinity", QUALITY, false},
    {RULE_NAN_PROPAGATION, "a NaN operand gives NaN", QUALITY, false},
    {0},
};

static const struct approximation approximation = {
    .is_measured = lerp_is_defined,
    .about_answer = "lerp has no single right answer; this is the correctly rounded one",
    .about_free_case = "any result conforms here, if it is monotonic in t",
};

static enum parse_status parse(struct name *name, struct suite *suite) {
  struct type type;
  if (name->count != 2) return name_refuse(name, "lerp takes one type");
  if (!name_type(name, 1, &type)) return PARSE_REFUSED;
  if (!type_is_float(type)) return name_refuse(name, "lerp is for float types");
  suite_of_one_type(suite, 3, type);
  suite->required = BROKE(RULE_VALUE) | BROKE(RULE_EXACT_ENDS) | BROKE(RULE_FINITE) |
                    BROKE(RULE_CONSISTENT) | BROKE(RULE_NOT_NAN) | BROKE(RULE_MONOTONIC);
  suite->advisory =
      BROKE(RULE_ROUNDING) | BROKE(RULE_SPURIOUS_OVERFLOW) | BROKE(RULE_NAN_PROPAGATION);
  return PARSE_OK;
}

const struct descriptor lerp_operations[] = {
    {
        .name = "lerp",
        .paper = "P0811",
        .place = 30,
        .parse = parse,
        .operand_names = {"a", "b", "t"},
        .catalogue = FLOAT_TYPES,
        .opcode = OP_LERP,
        .answer = lerp_answer,
        .judge = lerp_judge,
        .specify = lerp_specify,
        .specify_order = lerp_specify_order,
        .wordings = wordings,
        .follows_mode = true,
        .out_of_order = lerp_out_of_order,
        .approximation = &approximation,
        .recipe = lerp_recipe,
        .corners = lerp_corners,
        .compact_family = lerp_tenths,
        .screens = SCREENS_LERP,
        .has_slow_screen = true,
        .spelling = {"", "std::lerp", "__cpp_lib_interpolate", NULL},
    },
    {0},
};
