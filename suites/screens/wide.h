/* What the screens that take one wide case at a time share. */
#ifndef SUITES_SCREENS_WIDE_H
#define SUITES_SCREENS_WIDE_H

#include "oracle/value.h"
#include "suites/screens/kernel.h"

TEMPLATE void put_value(const struct block *block, struct type type, size_t i, bits value) {
  bits pattern = value_encode(type, value);
  put(*block, type_size(type), i, (uint64_t)pattern, (uint64_t)(pattern >> 64));
}

/* A finite float is its significand in units of the last place of this exponent field. */
TEMPLATE int scale_field(struct type type, bits x) { return MAX(float_field(type, x), 1); }

TEMPLATE u128 significand_of(struct type type, bits x) {
  return float_magnitude(type, x) - ((u128)(scale_field(type, x) - 1) << (type.precision - 1));
}

/* Three places below a significand are enough to round a sum: the last says whether anything lay
 * beyond it. */
enum { GUARD_BITS = 3 };

/* x / 2^shift, with the last bit set if that is no integer. */
TEMPLATE u128 to_odd_place(u128 x, int shift) {
  shift = MIN(shift, MOST_WIDTH - 1);
  u128 kept = x >> shift;
  return kept | (kept << shift != x);
}

/* x / 2^shift, rounded. */
TEMPLATE u128 rounded(u128 x, int shift, bool negative, enum mode mode) {
  if (shift <= 0) return x << -shift;
  unsigned tail = (1u << shift) - 1;
  if (mode == MODE_NEAREST) return (x + tail / 2 + (x >> shift & 1)) >> shift;
  return (x + (mode == (negative ? MODE_DOWN : MODE_UP) ? tail : 0)) >> shift;
}

static inline rule_set leave_to_oracle(const struct operation *op, const struct block *block,
                                       const void *got, enum mode mode, uint16_t *marks) {
  (void)op, (void)block, (void)got, (void)mode;
  EACH_CASE(i) marks[i] = marks[i] ? MARK_UNDECIDED : 0;
  return MARK_UNDECIDED;
}

#endif
