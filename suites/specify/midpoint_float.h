/* The ways to compute the midpoint of two finite floats that its specification accepts. */
#ifndef SUITES_SPECIFY_MIDPOINT_FLOAT_H
#define SUITES_SPECIFY_MIDPOINT_FLOAT_H

#include "formula/term.h"

/* Where the guard holds, the value is correctly rounded. */
struct half_sum {
  term guard, value;
};
enum { HALF_SUMS = 6 };
void half_sums(struct type format, term a, term b, struct half_sum ways[HALF_SUMS]);
/* It needs no guard, for a format of up to 25 bits of precision. */
term half_sum_in_double(struct type format, term a, term b);

#endif
