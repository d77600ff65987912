/* An exact rational result as its floor and its fraction, in 128-bit integers; and rounding it. */
#ifndef SUITES_SCREENS_SPLIT_H
#define SUITES_SCREENS_SPLIT_H

#include "suites/screens/scale.h"

/* Where a fraction lies, in quarters: any below a half counts as one, and any above it as three. */
enum place { ON_FLOOR = 0, BELOW_HALF = 1, ON_HALF = 2, ABOVE_HALF = 3 };

/* An exact result as its floor and the place of its fraction. A huge one, of 2^66 or more, keeps
 * only its sign and, unless it is inexact, its low bits. */
struct split {
  i128 floor;
  enum place place;
  int huge;
  bool lost;
};

/* The bit lengths that a numerator or a denominator may have: before its shift, and after it, when
 * twice a remainder must still fit. */
enum { MOST_FACTOR_BITS = 124, MOST_SHIFTED_BITS = 126 };

static inline i128 absolute(i128 n) { return n < 0 ? -n : n; }
static inline int length_of(i128 n) { return bit_length((u128)absolute(n)); }

/* The floor of n/d, for d > 0. */
static inline i128 divide(i128 n, i128 d) {
  bool is_power_of_two = !(d & (d - 1));
  if (is_power_of_two) return n >> (bit_length((u128)d) - 1);
  if (n != (int64_t)n || d != (int64_t)d) return n / d - (n % d < 0);
  return (int64_t)n / (int64_t)d - ((int64_t)n % (int64_t)d < 0);
}

/* n/d times the scale and 2^shift, for d > 0. False where 128 bits do not suffice. */
static inline bool split_of(i128 n, i128 d, struct scale scale, int shift, struct split *out) {
  *out = (struct split){0};
  if (n == 0) return true;
  /* Each is the length of a product, or one more. */
  int n_bits = length_of(n) + bit_length(scale.up - 1);
  int d_bits = bit_length((u128)d) + bit_length(scale.down - 1);
  if (n_bits > MOST_FACTOR_BITS || d_bits > MOST_FACTOR_BITS) return false;
  n *= scale.up;
  d *= scale.down;
  shift += scale.shift;
  if (shift > 0 && n_bits + shift > MOST_SHIFTED_BITS) {
    enum { SURELY_HUGE_GAP = 69 }; /* lengths so far apart give a quotient of 2^66 or more */
    if (n_bits + shift - d_bits < SURELY_HUGE_GAP) return false;
    out->floor = shift >= 128 ? 0 : (i128)((u128)n << shift);
    out->huge = n < 0 ? -1 : 1;
    out->lost = d != 1;
    return true;
  }
  if (shift < 0 && d_bits - shift > MOST_SHIFTED_BITS) {
    enum { SURELY_TINY_GAP = 4 }; /* lengths so far apart give a quotient below 1/2 */
    if (d_bits - shift - n_bits < SURELY_TINY_GAP) return false;
    out->floor = n < 0 ? -1 : 0;
    out->place = n < 0 ? ABOVE_HALF : BELOW_HALF;
    return true;
  }
  if (shift > 0) n = (i128)((u128)n << shift);
  if (shift < 0) d <<= -shift;
  out->floor = divide(n, d);
  u128 twice_rest = 2 * ((u128)n - (u128)out->floor * (u128)d);
  out->place = (twice_rest > 0) + (twice_rest >= (u128)d) + (twice_rest > (u128)d);
  return true;
}

static inline bool rounds_up(enum rounding rounding, struct split x) {
  enum { NEVER = ABOVE_HALF + 1 };
  /* The least place that rounds up: for a floor that is not negative, even and odd, and then for a
   * negative one. */
  static const int least_place[][2][2] = {
      [ROUND_TRUNC] = {{NEVER, NEVER}, {BELOW_HALF, BELOW_HALF}},
      [ROUND_FLOOR] = {{NEVER, NEVER}, {NEVER, NEVER}},
      [ROUND_HALF_UP] = {{ON_HALF, ON_HALF}, {ON_HALF, ON_HALF}},
      [ROUND_HALF_DOWN] = {{ABOVE_HALF, ABOVE_HALF}, {ABOVE_HALF, ABOVE_HALF}},
      [ROUND_HALF_AWAY] = {{ON_HALF, ON_HALF}, {ABOVE_HALF, ABOVE_HALF}},
      [ROUND_HALF_EVEN] = {{ABOVE_HALF, ON_HALF}, {ABOVE_HALF, ON_HALF}},
      [ROUND_FAITHFUL] = {{NEVER, NEVER}, {NEVER, NEVER}},
      [ROUND_CEILING] = {{BELOW_HALF, BELOW_HALF}, {BELOW_HALF, BELOW_HALF}},
      [ROUND_ODD] = {{BELOW_HALF, NEVER}, {BELOW_HALF, NEVER}},
  };
  bool negative = x.floor < 0, odd = x.floor & 1;
  return (int)x.place >= least_place[rounding][negative][odd];
}

static inline enum status fit(const struct fitting *fitting, struct type to, struct split x,
                              i128 *result) {
  if (x.huge && (to.width > 64 || (x.lost && fitting->wraps_all))) return STATUS_UNDECIDED;
  *result = x.floor + rounds_up(fitting->rounding, x);
  int beyond = x.huge ? x.huge : (*result > fitting->high) - (*result < fitting->low);
  if (beyond && fitting->wraps_all) *result = integer_value(to, (bits)*result & low_bits(to.width));
  if (!beyond || fitting->wraps_all) return STATUS_ANSWERED;
  *result = beyond < 0 ? fitting->low : fitting->high;
  return fitting->saturates ? STATUS_ANSWERED : STATUS_OUTSIDE;
}

#endif
