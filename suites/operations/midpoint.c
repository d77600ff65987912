/* P0811: midpoint of integers, pointers and floats. */
#include "suites/generate/corners.h"
#include "suites/generate/floats.h"
#include "suites/generate/integers.h"
#include "suites/generate/pointers.h"
#include "suites/name.h"
#include "suites/rule_formulas.h"

#include <string.h>

#define CLAUSE "P0811, [numeric.ops.midpoint]"
#define READING "numcert's reading of " CLAUSE

static const struct rule_wording integer_wordings[] = {
    {RULE_VALUE, "the result is half the sum, and an odd sum is rounded toward a", CLAUSE, false},
    {0},
};

static const struct rule_wording pointer_wordings[] = {
    {RULE_VALUE,
     "for elements i and j of a given size, the result is the byte offset of element "
     "i + (j - i)/2, the division truncated",
     CLAUSE, false},
    {0},
};

static const struct rule_wording float_wordings[] = {
    {RULE_NO_OVERFLOW, "finite operands give a finite result", CLAUSE, false},
    {RULE_ROUNDING, "the result is half the sum, correctly rounded", READING, false},
    {RULE_ROUNDING_TIE,
     "a tie between neighbours one least subnormal apart is correctly rounded too", READING, false},
    {RULE_ZERO_SIGN, "a zero result has the sign that IEEE addition gives it", "IEEE 754", false},
    {RULE_FLAGS, "finite operands raise neither overflow nor invalid", READING, false},
    {RULE_NON_FINITE, "an infinite or NaN operand gives what IEEE (a + b)/2 gives",
     "IEEE 754; unspecified in C++ (LWG 4614)", false},
    {0},
};

static bool names_pointers(const struct name *name) { return strcmp(name->part[1], "ptr") == 0; }

/* This one comes first, so it refuses what none of the three can read. */
static enum parse_status parse_integers(struct name *name, struct suite *suite) {
  struct type type;
  if (name->count != 2) return name_refuse(name, "midpoint takes one type, or ptr");
  if (names_pointers(name)) return PARSE_UNKNOWN;
  if (!name_type(name, 1, &type)) return PARSE_REFUSED;
  if (type_is_fixed(type)) return name_refuse(name, "midpoint is for integer and float types");
  if (type_is_float(type)) return PARSE_UNKNOWN;
  suite_of_one_type(suite, 2, type);
  return PARSE_OK;
}

static enum parse_status parse_pointers(struct name *name, struct suite *suite) {
  if (!names_pointers(name)) return PARSE_UNKNOWN;
  suite_of_one_type(suite, 3, type_integer(true, 64));
  return PARSE_OK;
}

static enum parse_status parse_floats(struct name *name, struct suite *suite) {
  struct type type;
  if (!name_type(name, 1, &type)) return PARSE_REFUSED;
  suite_of_one_type(suite, 2, type);
  suite->required = BROKE(RULE_NO_OVERFLOW) | BROKE(RULE_ROUNDING);
  suite->advisory =
      BROKE(RULE_ROUNDING_TIE) | BROKE(RULE_ZERO_SIGN) | BROKE(RULE_FLAGS) | BROKE(RULE_NON_FINITE);
  return PARSE_OK;
}

#define MIDPOINT                                                            \
  .name = "midpoint", .paper = "P0811", .place = 20, .opcode = OP_MIDPOINT, \
  .spelling = {"", "std::midpoint", "__cpp_lib_interpolate", NULL}

const struct descriptor midpoint_operations[] = {
    {
        MIDPOINT,
        .parse = parse_integers,
        .operand_names = {"a", "b"},
        .catalogue = INTEGER_TYPES,
        .answer = midpoint_integer_answer,
        .specify = midpoint_integer_specify,
        .wordings = integer_wordings,
        .recipe = integer_recipe,
        .corners = usual_corners,
        .screens = SCREENS_INTEGER,
    },
    {
        MIDPOINT, .parse = parse_pointers, .operand_names = {"i", "j", "element size"},
        .catalogue = "ptr", .answer = midpoint_pointer_answer, .wordings = pointer_wordings,
        .takes_pointers = true, .recipe = pointer_recipe,
        .corners = no_corners, /* an index comes nowhere near the limits of its type */
    },
    {
        MIDPOINT,
        .parse = parse_floats,
        .operand_names = {"a", "b"},
        .catalogue = FLOAT_TYPES,
        .answer = midpoint_float_answer,
        .judge = midpoint_float_judge,
        .specify = midpoint_float_specify,
        .wordings = float_wordings,
        .follows_mode = true,
        .recipe = midpoint_float_recipe,
        .corners = usual_corners,
        .screens = SCREENS_MIDPOINT,
    },
    {0},
};
