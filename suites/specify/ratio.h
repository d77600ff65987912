/* Exact fixed-point values as formulas, and their rounding. */
#ifndef SUITES_SPECIFY_RATIO_H
#define SUITES_SPECIFY_RATIO_H

#include "formula/whole.h"

/* Two whole numbers; the denominator may have either sign. */
struct ratio {
  term numerator, denominator;
};

static inline struct ratio ratio_of_whole(term x) { return (struct ratio){x, whole_of_int(1)}; }
/* Multiplies by radix^exponent. A radix of 0 is a plain integer's. */
struct ratio ratio_scale(struct ratio x, int radix, int exponent);
/* Whether ratio_in_steps takes these types. */
bool ratio_can_convert(struct type from, struct type to);
/* A finite value in steps of the type `to`. A float far outside that type's range, or far under one
 * step, gives a smaller ratio that rounds, wraps and overflows in the same way. */
struct ratio ratio_in_steps(struct type from, term value, struct type to);

/* Each gives a whole number. ROUND_FAITHFUL gives the floor. */
term ratio_round(struct ratio x, enum rounding rounding);
/* For a ratio that is not negative, and whose denominator is a positive constant. */
term ratio_round_root(struct ratio x, enum rounding rounding);

#endif
