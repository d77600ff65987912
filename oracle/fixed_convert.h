/* P0037's conversions, which its operators use too. */
#ifndef ORACLE_FIXED_CONVERT_H
#define ORACLE_FIXED_CONVERT_H

#include "oracle/exact.h"

/* False outside the domain. */
bool fixed_convert(struct type from, bits value, struct type to, bits *converted);
rule_set fixed_convert_judge(struct type from, bits value, struct type to, bits answer, bits got);

#endif
