/* The tests' own answers, by MPFR, and operands that make them hard to get. */
#ifndef TESTS_REFERENCE_EXACT_H
#define TESTS_REFERENCE_EXACT_H

#include "formats.h"

#include <mpfr.h>

/* x has at least 113 bits of precision. */
void decode(const struct format *format, mpfr_t x, struct bits bits);
/* x rounded to the format. */
struct bits encode(const struct format *format, const mpfr_t x, int mode);
/* The next value of the format above (direction 1) or below (-1). Infinities and NaN stay. */
struct bits neighbour(const struct format *format, struct bits bits, int direction);

/* Each sets one result for each mode. exact_lerp returns false for a zero that comes from an
 * infinite operand, whose sign is not promised. */
bool exact_lerp(const struct format *format, const struct bits *operands, struct bits *results);
void exact_midpoint(const struct format *format, const struct bits *operands, struct bits *results);

/* Sets a, b and t. */
void hard_case(const struct format *format, uint64_t *seed, struct bits *operands);

static inline int bias_of(const struct format *format) {
  return (1 << (format->exponent_bits - 1)) - 1;
}

#endif
