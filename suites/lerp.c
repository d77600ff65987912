/* P0811: lerp. */
#include "suites/generate/floats.h"
#include "suites/name.h"

#define CLAUSE "P0811, [c.math.lerp]"
#define QUALITY "beyond " CLAUSE

static const struct rule_wording wordings[] = {
    {RULE_VALUE,
     "the result is within 4(epsilon M + the least subnormal) of a + t(b - a), where "
     "M = |a| + |t|(|a| + |b|)",
     "numcert's reading of " CLAUSE},
    {RULE_EXACT_ENDS, "with finite ends, t = 0 gives a and t = 1 gives b", CLAUSE},
    {RULE_FINITE, "with finite ends, t from 0 to 1 gives a finite result", CLAUSE},
    {RULE_CONSISTENT, "equal finite ends and a finite t give a", CLAUSE},
    {RULE_NOT_NAN, "with finite ends, neither a finite t nor an infinite t with a != b gives NaN",
     CLAUSE},
    {RULE_MONOTONIC, "results are ordered as t is, in the direction from a to b", CLAUSE},
    {RULE_ROUNDING, "the result is a + t(b - a), correctly rounded", QUALITY},
    {RULE_SPURIOUS_OVERFLOW, "a representable answer is not returned as infinity", QUALITY},
    {RULE_NAN_PROPAGATION, "a NaN operand gives NaN", QUALITY},
    {RULE_COUNT, NULL, NULL},
};

const struct family lerp_family = {"P0811",      lerp_answer, lerp_judge, lerp_recipe,
                                   SCREENS_LERP, wordings,    true};

enum parse_status lerp_parse(struct name *name, struct suite *suite) {
  struct type type;
  if (name->count != 2) return name_refuse(name, "lerp takes one type");
  if (!name_type(name, 1, &type)) return PARSE_REFUSED;
  if (!type_is_float(type)) return name_refuse(name, "lerp is for float types");
  suite_of_one_type(suite, OP_LERP, 3, type);
  suite->family = &lerp_family;
  suite->required = BROKE(RULE_VALUE) | BROKE(RULE_EXACT_ENDS) | BROKE(RULE_FINITE) |
                    BROKE(RULE_CONSISTENT) | BROKE(RULE_NOT_NAN) | BROKE(RULE_MONOTONIC);
  suite->advisory =
      BROKE(RULE_ROUNDING) | BROKE(RULE_SPURIOUS_OVERFLOW) | BROKE(RULE_NAN_PROPAGATION);
  return PARSE_OK;
}
