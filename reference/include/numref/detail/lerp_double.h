/* The cheap test of lerp for double: about 75 bits of the result, and a bound on their error.
 *
 * It holds in every rounding mode. Contraction changes nothing that matters: the one product that
 * must not change is exact, or an explicit FMA. It is not used under excess precision. */
#ifndef NUMREF_DETAIL_LERP_DOUBLE_H
#define NUMREF_DETAIL_LERP_DOUBLE_H

#include <numref/detail/float_bits.h>

/* x + y - sum, where sum is x + y rounded (2Sum). Exact to nearest, and otherwise within 2^-104 of
 * |sum|: Boldo, Graillat and Muller, "On the robustness of the 2Sum and Fast2Sum algorithms". */
NUMREF_INLINE_ double numref_sum_error_(double x, double y, double sum) {
  NUMREF_IN_ORDER_
  double y_part = sum - x, x_part = sum - y_part;
  return (x - x_part) + (y - y_part);
}

/* t * (span + span_error) as the result plus *tail, where |*tail| < 2^-23 |result| and the error is
 * below 2^-74 |result|. Subnormals add less than 2^-590, while |t| and |span| are below 2^500. */
NUMREF_INLINE_ double numref_product_(double t, double span, double span_error, double *tail) {
  NUMREF_IN_ORDER_
#if NUMREF_FMA_
  double head = __builtin_fma(t, span, 0);
  *tail = __builtin_fma(t, span_error, __builtin_fma(t, span, -head));
  return head;
#else
  /* The top 26 bits of each: their product is exact, and each rest is below 2^-25 of the whole. */
  const uint64_t top = UINT64_MAX << 27;
  double t_top = numref_from_bits_f64_(numref_bits_f64_(t) & top);
  double span_top = numref_from_bits_f64_(numref_bits_f64_(span) & top);
  *tail = t_top * (span - span_top + span_error) + (t - t_top) * span;
  return t_top * span_top;
#endif
}

/* Sets *result to lerp and returns true, unless the result is too near a rounding boundary, or an
 * operand is huge or not finite.
 *
 * sum + rest misses the exact value by less than 2^-73 (|a| + |step|) + 2^-590, the rounding of
 * rest +- margin included. So that value lies between the two sums that are compared, before their
 * last rounding, as sum + rest does; and rounding is monotonic. */
NUMREF_INLINE_ bool numref_lerp_try_f64_(double a, double b, double t, double *result) {
  NUMREF_IN_ORDER_
  double span = b - a, tail;
  double step = numref_product_(t, span, numref_sum_error_(b, -a, span), &tail);
  double sum = a + step, rest = numref_sum_error_(a, step, sum) + tail;
  double margin = (numref_abs_(a) + numref_abs_(step)) * numref_power_(-71) + numref_power_(-580);
  *result = sum + rest;
  /* A directed mode would hide an overflow, so the operands are bounded instead. */
  bool in_range = numref_abs_(a) + numref_abs_(span) + numref_abs_(t) < numref_power_(500);
  return in_range & (sum + (rest - margin) == sum + (rest + margin));
}

#endif
