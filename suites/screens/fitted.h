/* Exact results that are scaled, rounded and made to fit, in 128-bit integers, for the screens that
 * take one case at a time. */
#ifndef SUITES_SCREENS_FITTED_H
#define SUITES_SCREENS_FITTED_H

#include "oracle/value.h"
#include "suites/screens/split.h"

#include <math.h>

/* The way from an exact result to a rep. */
struct destination {
  struct type type;
  struct scale scale;
  struct fitting fit;
};

/* Of n/d times 2^shift. */
static inline enum status fitted_ratio(const struct destination *to, i128 n, i128 d, int shift,
                                       i128 *result) {
  struct split x;
  if (d == 0) return STATUS_OUTSIDE;
  if (!split_of(d < 0 ? -n : n, absolute(d), to->scale, shift, &x)) return STATUS_UNDECIDED;
  return fit(&to->fit, to->type, x, result);
}

static inline enum status fitted_float(const struct destination *to, struct type from, bits x,
                                       i128 *result) {
  bool negative = x & sign_bit(from);
  if (to->fit.takes_nan && float_is_nan(from, x)) x = 0;
  if (!float_is_finite(from, x)) {
    *result = integer_value(to->type, negative ? integer_min(to->type) : integer_max(to->type));
    return to->fit.saturates && !float_is_nan(from, x) ? STATUS_ANSWERED : STATUS_OUTSIDE;
  }
  int field = float_field(from, x);
  bits leading = (bits)(field != 0) << (from.precision - 1);
  i128 significand = (i128)(leading | float_fraction(from, x));
  int shift = MAX(field, 1) - float_bias(from) - from.precision + 1;
  return fitted_ratio(to, negative ? -significand : significand, 1, shift, result);
}

/* The root of four times the value is twice the root, so its last bit is the half. */
static inline enum status fitted_root(const struct destination *to, i128 a, i128 *result) {
  struct split square;
  if (a < 0) return STATUS_OUTSIDE;
  if (!split_of(a, 1, to->scale, 2, &square) || square.huge) return STATUS_UNDECIDED;
  enum { MOST_SQUARE_BITS = 100 };
  if (square.floor >> MOST_SQUARE_BITS) return STATUS_UNDECIDED;
  i128 twice = (int64_t)sqrt((double)square.floor); /* below 2^50, so off by one at most */
  bool too_low = (twice + 1) * (twice + 1) <= square.floor;
  bool too_high = twice * twice > square.floor;
  twice += too_low - too_high;
  bool exact = square.place == ON_FLOOR && twice * twice == square.floor;
  int quarters = 2 * (int)(twice & 1) + !exact;
  struct split x = {.floor = twice / 2, .place = (enum place)quarters};
  return fit(&to->fit, to->type, x, result);
}

typedef enum status case_screen(const void *context, const bits x[3], i128 *result);

TEMPLATE unsigned screen_each_case(const struct operation *op, const struct block *block,
                                   case_screen *one_case, const void *context) {
  const struct type a = op->operand[0], b = op->operand[1], t = op->operand[2];
  size_t size = type_size(op->result);
  int arity = op->arity;
  unsigned any = 0;
  for (size_t i = 0; i < BLOCK; i++) {
    const bits x[3] = {value_load(a, block->in[0], i),
                       arity > 1 ? value_load(b, block->in[1], i) : 0,
                       arity > 2 ? value_load(t, block->in[2], i) : 0};
    i128 result = 0;
    enum status status = one_case(context, x, &result);
    put(*block, size, i, (uint64_t)result, (uint64_t)(result >> 64));
    block->status[i] = (uint8_t)status;
    any |= status;
  }
  return any;
}

#endif
