/* P0811: midpoint of integers, pointers and floats. */
#include "suites/generate/floats.h"
#include "suites/generate/integers.h"
#include "suites/generate/pointers.h"
#include "suites/name.h"

#include <string.h>

#define CLAUSE "P0811, [numeric.ops.midpoint]"
#define READING "numcert's reading of " CLAUSE

static const struct rule_wording integer_wordings[] = {
    {RULE_VALUE, "the result is half the sum, and an odd sum is rounded toward a", CLAUSE},
    {RULE_COUNT, NULL, NULL},
};

static const struct rule_wording pointer_wordings[] = {
    {RULE_VALUE,
     "for elements i and j of a given size, the result is the byte offset of element "
     "i + (j - i)/2, the division truncated",
     CLAUSE},
    {RULE_COUNT, NULL, NULL},
};

static const struct rule_wording float_wordings[] = {
    {RULE_NO_OVERFLOW, "finite operands give a finite result", CLAUSE},
    {RULE_ROUNDING, "the result is half the sum, correctly rounded", READING},
    {RULE_ROUNDING_TIE,
     "a tie between neighbours one least subnormal apart is correctly rounded too", READING},
    {RULE_ZERO_SIGN, "a zero result has the sign that IEEE addition gives it", "IEEE 754"},
    {RULE_FLAGS, "finite operands raise neither overflow nor invalid", READING},
    {RULE_NON_FINITE, "an infinite or NaN operand gives what IEEE (a + b)/2 gives",
     "IEEE 754; unspecified in C++ (LWG 4614)"},
    {RULE_COUNT, NULL, NULL},
};

const struct family midpoint_integer_family = {
    "P0811",         midpoint_integer_answer, NULL, integer_recipe,
    SCREENS_INTEGER, integer_wordings,        false};
const struct family midpoint_pointer_family = {
    "P0811", midpoint_pointer_answer, NULL, pointer_recipe, SCREENS_NONE, pointer_wordings, false};
const struct family midpoint_float_family = {"P0811",
                                             midpoint_float_answer,
                                             midpoint_float_judge,
                                             midpoint_float_recipe,
                                             SCREENS_MIDPOINT,
                                             float_wordings,
                                             true};

enum parse_status midpoint_parse(struct name *name, struct suite *suite) {
  if (name->count != 2) return name_refuse(name, "midpoint takes one type, or ptr");
  suite->required = BROKE(RULE_VALUE);
  if (strcmp(name->part[1], "ptr") == 0) {
    suite_of_one_type(suite, OP_MIDPOINT, 3, type_integer(true, 64));
    suite->family = &midpoint_pointer_family;
    return PARSE_OK;
  }
  struct type type;
  if (!name_type(name, 1, &type)) return PARSE_REFUSED;
  if (type_is_fixed(type)) return name_refuse(name, "midpoint is for integer and float types");
  suite_of_one_type(suite, OP_MIDPOINT, 2, type);
  suite->family = type_is_float(type) ? &midpoint_float_family : &midpoint_integer_family;
  if (type_is_float(type)) {
    suite->required = BROKE(RULE_NO_OVERFLOW) | BROKE(RULE_ROUNDING);
    suite->advisory = BROKE(RULE_ROUNDING_TIE) | BROKE(RULE_ZERO_SIGN) | BROKE(RULE_FLAGS) |
                      BROKE(RULE_NON_FINITE);
  }
  return PARSE_OK;
}
