/* SPDX-License-Identifier: MIT */
/* Correctly rounded lerp for float and the 16-bit formats, computed in double.
 *
 * No product of two floats overflows or underflows in double, and each has at most 48 bits. The
 * arguments below assume only that an operation is exact when its result fits 53 bits, and within
 * 2^-52 of it otherwise. So they hold in every rounding mode, with or without FMA or x87. */
#ifndef NUMREF_DETAIL_LERP_NARROW_H
#define NUMREF_DETAIL_LERP_NARROW_H

#include <numref/detail/half.h>

/* An estimate of lerp, and the bits of two floats that it and the right result lie between. Bits
 * tell the zeros apart. An operand that is not finite makes one of the two NaN.
 *
 * The three roundings in `sum`, and the one in sum +- margin, each err by about 2^-52 of
 * |a| + |step| at most, half the margin in all. So the exact value lies between the two numbers
 * that are rounded to float, as `sum` does, and rounding is monotonic. */
NUMREF_INLINE_ float numref_lerp_estimate_(float a, float b, float t, uint32_t *low,
                                           uint32_t *high) {
  NUMREF_IN_ORDER_
  double from = (double)a, step = (double)t * ((double)b - from), sum = from + step;
  double margin = (numref_abs_(from) + numref_abs_(step)) * numref_power_(-49);
  *low = numref_bits_f32_(numref_stored_f32_((float)(sum - margin)));
  *high = numref_bits_f32_(numref_stored_f32_((float)(sum + margin)));
  return numref_stored_f32_((float)sum);
}

/* Sets *result to lerp and returns zero, unless the result is too near a rounding boundary. It has
 * no branch, for the sake of loops. */
NUMREF_INLINE_ uint32_t numref_lerp_try_f32_(float a, float b, float t, float *result) {
  uint32_t low, high;
  *result = numref_lerp_estimate_(a, b, t, &low, &high);
  uint32_t is_nan = ((low & INT32_MAX) + UINT32_C(0x7fffff)) >> 31;
  return (low ^ high) | is_nan;
}

/* A choice that stays free of branches, so that loops over the exact path are vectorised. */
NUMREF_INLINE_ double numref_choose_(bool first, double x, double y) {
  uint64_t mask = 0 - (uint64_t)first;
  return numref_from_bits_f64_((numref_bits_f64_(x) & mask) | (numref_bits_f64_(y) & ~mask));
}

NUMREF_INLINE_ double numref_with_sign_(double magnitude, double sign) {
  return numref_from_bits_f64_(numref_bits_f64_(magnitude) | (numref_bits_f64_(sign) >> 63 << 63));
}

NUMREF_INLINE_ void numref_order_(double *x, double *y) {
  double first = *x, second = *y;
  bool swap = numref_abs_(first) < numref_abs_(second);
  *x = swap ? second : first;
  *y = swap ? first : second;
}

/* For the values of floats: a double that rounds to 24 bits or fewer as v = a + tb - ta does.
 *
 * Lemma. Add up to four numbers of 48 bits in order of falling magnitude. Each partial sum is a
 * multiple of the 48th bit of its latest term, so it is exact unless it is over 16 times that term,
 * and then what is left cannot cancel it. So the total has the right sign, and a relative error
 * below 2^-50. */
NUMREF_INLINE_ double numref_lerp_proxy_(double a, double b, double t) {
  NUMREF_IN_ORDER_
  double x = a, y = t * b, z = -t * a;
  numref_order_(&x, &y);
  numref_order_(&y, &z);
  numref_order_(&x, &y);

  /* Every rounding boundary has at most 25 bits. `grid` is such a number, and by the lemma v lies
   * strictly between its two neighbours. */
  const uint64_t unit = UINT64_C(1) << 28;
  NUMREF_STORED_ double sum = x + y + z;
  uint64_t grid_bits = (numref_bits_f64_(sum) + unit / 2) & (0 - unit);
  double grid = numref_from_bits_f64_(grid_bits), minus_grid = -grid;

  /* The lemma again gives the sign of v - grid. The first two terms commute. If |grid| < |z|, then
   * x + y + z was exact, and grid and x + y - grid are small multiples of z's 48th bit: exact too.
   */
  numref_order_(&y, &minus_grid);
  double rest = x + y + minus_grid + z;

  /* Move off `grid` to v's side, by far less than the distance to its neighbour. */
  double moved = grid + numref_with_sign_(numref_abs_(grid) * numref_power_(-40), rest);
  /* For an exact zero the plain formula gives the sign, once nothing in it is rounded. */
  double zero = a + numref_choose_(a == 0, t * (b - a), -a);
  return numref_choose_(grid == 0, zero, numref_choose_(rest == 0, grid, moved));
}

/* An infinite operand stands as 2^500. Any result that it has a share in is then above 2^350, and
 * no other is above 2^258. This is the limit that lerp_exact_typed.h spells out. */
NUMREF_INLINE_ double numref_bounded_(double x) {
  double huge = numref_power_(500);
  return numref_choose_(numref_abs_(x) > huge, numref_with_sign_(huge, x), x);
}

/* The proxy for any floats. NaN passes through every step. */
NUMREF_INLINE_ double numref_lerp_any_(double a, double b, double t) {
  double proxy = numref_lerp_proxy_(numref_bounded_(a), numref_bounded_(b), numref_bounded_(t));
  double infinity = numref_with_sign_(numref_from_bits_f64_(UINT64_C(0x7ff) << 52), proxy);
  return numref_choose_(numref_abs_(proxy) > numref_power_(300), infinity, proxy);
}

/* It takes the floats as doubles, so that a caller need not keep both forms. */
NUMREF_OUTLINE_ float numref_lerp_exact_f32_(double a, double b, double t) {
  bool finite = numref_abs_(a + b + t) <= DBL_MAX;
  return numref_stored_f32_(
      (float)(NUMREF_LIKELY_(finite) ? numref_lerp_proxy_(a, b, t) : numref_lerp_any_(a, b, t)));
}

/* lerp on the bits of a 16-bit format. The ends keep the scale of half.h, and t loses it. */
static inline uint16_t numref_lerp_half_(uint16_t a, uint16_t b, uint16_t t, int shift) {
  float from = numref_half_widen_(a, shift), to = numref_half_widen_(b, shift);
  float weight = numref_half_value_(t, shift);
#ifndef __AVX512F__ /* where a loop over the rest is vectorised, and a branch would prevent that \
                     */
  /* Rounding twice does harm only where the first rounding gives a tie of the second. */
  const uint32_t tie = UINT32_C(1) << (shift - 1);
  float near;
  if (NUMREF_LIKELY_(!numref_lerp_try_f32_(from, to, weight, &near) &&
                     (numref_bits_f32_(near) & (2 * tie - 1)) != tie))
    return numref_half_narrow_(near, shift);
#endif
  double proxy = numref_lerp_any_((double)from, (double)to, (double)weight);
  /* Go through float by rounding to odd, which the second rounding cannot tell from exact. */
  float rounded = numref_stored_f32_((float)proxy);
  uint32_t bits = numref_bits_f32_(rounded) - (numref_abs_((double)rounded) > numref_abs_(proxy));
  return numref_half_narrow_(numref_from_bits_f32_(bits | ((double)rounded != proxy)), shift);
}

#endif
