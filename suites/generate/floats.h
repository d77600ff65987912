/* Built cases for floats of any format. */
#ifndef SUITES_GENERATE_FLOATS_H
#define SUITES_GENERATE_FLOATS_H

#include "suites/generate/segment.h"

void midpoint_float_recipe(const struct suite *suite, struct recipe *recipe);
void lerp_recipe(const struct suite *suite, struct recipe *recipe);

/* Fraction bits that tell: zero, all ones, one bit, a run of ones, short or random. */
bits draw_fraction(struct draw *draw, struct type type);
/* A finite float of either sign with such a fraction; the field is brought into range. */
bits draw_float_at(struct draw *draw, struct type type, int field);
/* The same, near 1, near either end of the range, or anywhere. */
bits draw_float(struct draw *draw, struct type type);
/* Some floats further on, stopping at the largest finite one. */
bits float_step(struct type type, bits x, i128 steps);
/* Each sign and exponent in turn as `index` counts up; returns what is left of the index. */
uint64_t float_by_exponent(struct draw *draw, struct type type, uint64_t index, bits *x);

#endif
