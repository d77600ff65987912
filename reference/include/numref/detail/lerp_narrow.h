/* Correctly rounded lerp for float and the 16-bit formats, computed in double.
 *
 * No product of two floats overflows or underflows in double, and each has at most 48 bits. The
 * arguments below assume only that an operation is exact when its result fits 53 bits, and within
 * 2^-52 of it otherwise. So they hold in every rounding mode, with or without FMA or x87. */
#ifndef NUMREF_DETAIL_LERP_NARROW_H
#define NUMREF_DETAIL_LERP_NARROW_H

#include <numref/detail/half.h>
#include <numref/detail/lerp_exact.h>

/* Sets *result to lerp and returns true, unless the result is too near a rounding boundary.
 *
 * The three roundings in `sum`, and the one in sum +- margin, each err by about 2^-52 of
 * |a| + |step| at most, half the margin in all. So the exact value lies between the two numbers
 * that are rounded to float, as `sum` does, and rounding is monotonic. */
NUMREF_INLINE_ bool numref_lerp_try_f32_(float a, float b, float t, float *result) {
  NUMREF_IN_ORDER_
  double from = (double)a, step = (double)t * ((double)b - from), sum = from + step;
  double margin = (numref_abs_(from) + numref_abs_(step)) * numref_power_(-49);
  uint32_t low = numref_bits_f32_(numref_stored_f32_((float)(sum - margin)));
  uint32_t high = numref_bits_f32_(numref_stored_f32_((float)(sum + margin)));
  *result = numref_stored_f32_((float)sum);
  /* Bits tell the zeros apart. An operand that is not finite leaves no finite margin. */
  return (low == high) & (margin <= DBL_MAX);
}

NUMREF_INLINE_ void numref_order_(double *x, double *y) {
  double first = *x, second = *y;
  bool swap = numref_abs_(first) < numref_abs_(second);
  *x = swap ? second : first;
  *y = swap ? first : second;
}

/* For finite floats: a double that rounds to 24 bits or fewer as v = a + tb - ta does.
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
  double nudge = numref_abs_(grid) * numref_power_(-40);
  double moved = grid + numref_from_bits_f64_(numref_bits_f64_(nudge) |
                                              (numref_bits_f64_(rest) & ~(uint64_t)INT64_MAX));
  /* For an exact zero the plain formula gives the sign, once nothing in it is rounded. */
  double zero = a + (a == 0 ? t * (b - a) : -a);
  return grid == 0 ? zero : rest == 0 ? grid : moved;
}

static inline bool numref_all_finite_(float a, float b, float t) {
  return (int)numref_finite_f32_(a) & (int)numref_finite_f32_(b) & (int)numref_finite_f32_(t);
}

NUMREF_OUTLINE_ float numref_lerp_exact_f32_(float a, float b, float t) {
  if (!numref_all_finite_(a, b, t)) return numref_lerp_special_f32_(a, b, t);
  return numref_stored_f32_((float)numref_lerp_proxy_((double)a, (double)b, (double)t));
}

/* lerp on the bits of a 16-bit format. The ends keep the scale of half.h, and t loses it. */
static inline uint16_t numref_lerp_half_(uint16_t a, uint16_t b, uint16_t t, int shift) {
  float from = numref_half_widen_(a, shift), to = numref_half_widen_(b, shift);
  float weight = numref_half_value_(t, shift);
  if (!NUMREF_LIKELY_(numref_all_finite_(from, to, weight)))
    return numref_half_narrow_(numref_lerp_special_f32_(from, to, weight), shift);
  double proxy = numref_lerp_proxy_((double)from, (double)to, (double)weight);
  /* Go through float by rounding to odd, which the second rounding cannot tell from exact. */
  float rounded = numref_stored_f32_((float)proxy);
  uint32_t bits = numref_bits_f32_(rounded) - (numref_abs_((double)rounded) > numref_abs_(proxy));
  return numref_half_narrow_(numref_from_bits_f32_(bits | ((double)rounded != proxy)), shift);
}

#endif
