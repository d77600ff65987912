/* SPDX-License-Identifier: MIT */
/* The cheap test of lerp for double: about 75 bits of the result, and a bound on their error.
 *
 * It holds in every rounding mode. Contraction changes nothing that matters: the one product that
 * must not change is exact, or an explicit FMA. It is not used under excess precision. */
#ifndef NUMREF_DETAIL_LERP_DOUBLE_H
#define NUMREF_DETAIL_LERP_DOUBLE_H

#include <numref/detail/float_bits.h>

/* x + y - sum + extra, where sum is x + y rounded (2Sum). In any rounding mode, a rounded sum less
 * its greater term is exact. So y_part or x_part is, and the two parts add up to `sum`. What they
 * leave of x and y is below 2^-50 |sum|, and adding it up errs by 2^-100 |sum| + 2^-51 |extra|. */
NUMREF_INLINE_ double numref_sum_error_(double x, double y, double sum, double extra) {
  NUMREF_IN_ORDER_
  double y_part = sum - x, x_part = sum - y_part;
  return (x - x_part) + ((y - y_part) + extra);
}

/* t * (b - a) as the result plus *tail, where |*tail| < 2^-23 |result| and the error is
 * below 2^-73 |result|. Subnormals add less than 2^-590, while |t| and |b - a| are below 2^500. */
NUMREF_INLINE_ double numref_step_(double a, double b, double t, double *tail) {
  NUMREF_IN_ORDER_
  double span = b - a;
#if NUMREF_FMA_
  double head = NUMREF_FUSED_(__builtin_fma)(t, span, 0.0);
  *tail = NUMREF_FUSED_(__builtin_fma)(t, numref_sum_error_(b, -a, span, -0.0),
                                       NUMREF_FUSED_(__builtin_fma)(t, span, -head));
  return head;
#else
  /* The top 26 bits of each: their product is exact, and each rest is below 2^-25 of the whole. */
  const uint64_t top = UINT64_MAX << 27;
  double t_top = numref_from_bits_f64_(numref_bits_f64_(t) & top);
  double span_top = numref_from_bits_f64_(numref_bits_f64_(span) & top);
  *tail = t_top * numref_sum_error_(b, -a, span, span - span_top) + (t - t_top) * span;
  return t_top * span_top;
#endif
}

/* Sets *result to lerp and returns zero, unless the result is too near a rounding boundary, or an
 * operand is huge or not finite.
 *
 * sum + rest misses the exact value by less than 2^-71 (|a| + |step|) + 2^-590, the rounding of
 * rest +- margin included. So that value lies between the two sums that are compared, before their
 * last rounding, as sum + rest does; and rounding is monotonic. */
NUMREF_INLINE_ uint64_t numref_lerp_try_f64_(double a, double b, double t, double *result) {
  NUMREF_IN_ORDER_
  double tail, step = numref_step_(a, b, t, &tail);
  double sum = a + step, rest = numref_sum_error_(a, step, sum, tail);
  *result = sum + rest;
  double margin = (numref_abs_(a) + numref_abs_(step)) * numref_power_(-70) + numref_power_(-580);
  uint64_t low = numref_bits_f64_(sum + (rest - margin)),
           high = numref_bits_f64_(sum + (rest + margin));
  /* A directed mode would hide an overflow, so the operands are bounded instead: the exponent field
   * carries into the sign's place from 2^500 up. GCC vectorises no comparison here for SSE2. */
  uint64_t size = numref_bits_f64_(numref_abs_(a) + numref_abs_(b - a) + numref_abs_(t));
  return (low ^ high) | ((size >> 52) + (2048 - 1023 - 500)) >> 11;
}

#endif
