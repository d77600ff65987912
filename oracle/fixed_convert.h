/* P0037's conversions, which its operators use too. */
#ifndef ORACLE_FIXED_CONVERT_H
#define ORACLE_FIXED_CONVERT_H

#include "oracle/exact.h"

/* False outside the domain. */
bool fixed_convert(struct type from, bits value, struct type to, bits *converted);
rule_set fixed_convert_judge(struct type from, bits value, struct type to, bits answer, bits got);

/* The ranks of the floats within 4 ulps of x, which is the tolerance for a radix other than 2. */
void ranks_near(struct type type, bits x, i128 *low, i128 *high);
/* Whether some float within 4 ulps of `value` converts to `got`, or is out of range. */
bool near_from_float(struct type from, bits value, struct type to, bits got);

#endif
