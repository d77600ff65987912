/* f16, bf16 and f32 in float and double lanes. Kernels run in round-to-nearest, with contraction
 * off, and reach the other modes by looking at what was rounded away. */
#ifndef SUITES_SCREENS_NARROW_H
#define SUITES_SCREENS_NARROW_H

#include "suites/screens/kernel.h"

#include <math.h>

/* A format is known by its precision. */
enum format { BF16 = 8, F16 = 11, F32 = 24 };

/* Fields and bit patterns of float32, and how a 16-bit float's lie against them. */
enum {
  F32_FRACTION_BITS = 23,
  F32_FRACTION = 0x7fffff,
  F32_MAGNITUDE = 0x7fffffff,
  F32_BIAS = 127,
  F16_BIAS = 15,
  HALF_SHIFT = 16, /* from the sign of a 16-bit float to that of a float32 */
  F16_FEWER_DIGITS = F32 - F16,
  F16_REBIAS = F32_BIAS - F16_BIAS /* what a normal number's exponent field gains in float32 */
};
#define F16_LEAST_SUBNORMAL 0x1p-24f

/* Calls a TEMPLATE with the type's format as a constant first argument. */
#define BY_FORMAT(type, function, ...)                    \
  ((type).precision == F32   ? function(F32, __VA_ARGS__) \
   : (type).precision == F16 ? function(F16, __VA_ARGS__) \
                             : function(BF16, __VA_ARGS__))

TEMPLATE size_t size_of(enum format f) { return f == F32 ? 4 : 2; }
TEMPLATE uint32_t sign_of(enum format f) { return f == F32 ? SIGN_32 : SIGN_32 >> HALF_SHIFT; }
TEMPLATE uint32_t binade_of(enum format f) { return 1u << (f - 1); }
TEMPLATE uint32_t infinity_of(enum format f) { return sign_of(f) - binade_of(f); }
TEMPLATE uint32_t one_of(enum format f) { return sign_of(f) / 2 - binade_of(f); }
TEMPLATE uint32_t nan_of(enum format f) { return infinity_of(f) + binade_of(f) / 2; }
TEMPLATE int32_t magnitude_of(enum format f, uint32_t x) { return (int32_t)(x & (sign_of(f) - 1)); }
TEMPLATE int32_t rank_of(enum format f, uint32_t x) {
  return x & sign_of(f) ? -magnitude_of(f, x) : magnitude_of(f, x);
}

TEMPLATE uint32_t float_at(enum format f, const void *array, size_t i) {
  return get(array, size_of(f), i);
}

/* Conditions are masks of all ones or none, which vectorise where C's && and || do not. */
TEMPLATE int32_t mask(bool condition) { return condition ? -1 : 0; }
TEMPLATE int32_t is_nan(enum format f, uint32_t x) {
  return mask(magnitude_of(f, x) > (int32_t)infinity_of(f));
}
TEMPLATE int32_t is_finite(enum format f, uint32_t x) {
  return mask(magnitude_of(f, x) < (int32_t)infinity_of(f));
}
TEMPLATE int32_t mark_if(int32_t condition, enum rule rule) { return condition & 1 << rule; }

#define REINTERPRET(name, To, From) \
  TEMPLATE To name(From from) {     \
    To to;                          \
    memcpy(&to, &from, sizeof to);  \
    return to;                      \
  }
REINTERPRET(as_float, float, uint32_t)
REINTERPRET(float_bits, uint32_t, float)
REINTERPRET(as_double, double, uint64_t)
REINTERPRET(double_bits, uint64_t, double)

TEMPLATE float widen(enum format f, uint32_t x) {
  if (f == F32) return as_float(x);
  if (f == BF16) return as_float(x << HALF_SHIFT);
  int32_t magnitude = magnitude_of(f, x);
  /* Twice the rebias takes a field of all ones to all ones. */
  const uint32_t rebias = F16_REBIAS << F32_FRACTION_BITS;
  bool non_finite = magnitude >= (int32_t)infinity_of(f);
  uint32_t normal = ((uint32_t)magnitude << F16_FEWER_DIGITS) + (non_finite ? 2 * rebias : rebias);
  uint32_t subnormal = float_bits((float)magnitude * F16_LEAST_SUBNORMAL);
  uint32_t sign = (x & sign_of(f)) << HALF_SHIFT;
  return as_float((magnitude < (int32_t)binade_of(f) ? subnormal : normal) | sign);
}

/* Knuth's TwoSum: the result and *error add up to x + y exactly. */
TEMPLATE double two_sum(double x, double y, double *error) {
  double sum = x + y;
  double y_part = sum - x;
  double x_part = sum - y_part;
  *error = (x - x_part) + (y - y_part);
  return sum;
}

/* Rounds to odd a value that lies beside x, on the side that `rest` gives. The result then rounds
 * to any format two bits narrower as the value itself would. A NaN rest counts as none. */
TEMPLATE double to_odd(double x, double rest) {
  uint64_t pattern = double_bits(x);
  uint64_t toward_zero = (pattern ^ double_bits(rest)) >> 63;
  uint64_t odd = (pattern - toward_zero) | 1;
  return fabs(rest) > 0 ? as_double(odd) : x;
}

/* Whether the mode rounds a float of this sign away from zero, as 0 or 1. */
TEMPLATE uint32_t rounds_away(enum mode mode, uint32_t x) {
  uint32_t up = mode == MODE_UP, down = mode == MODE_DOWN;
  uint32_t positive = ~x >> 31, negative = x >> 31;
  return (up & positive) | (down & negative);
}

/* From float to 16 bits; x is exact, or rounded to odd, or a sum rounded to nearest in that mode.
 */
TEMPLATE uint32_t to_half(enum format f, uint32_t x, bool nearest, enum mode mode) {
  uint32_t magnitude = x & F32_MAGNITUDE;
  /* The result is `value` without its low `shift` bits. */
  uint32_t value = magnitude;
  uint32_t shift = HALF_SHIFT;
  if (f == F16) {
    /* Each binade below the normal ones loses one more digit. Thirteen down, a value is far under
     * half the least subnormal, and all that are smaller round alike. */
    const uint32_t least_normal = F16_REBIAS + 1, negligible = least_normal - 13;
    uint32_t field = magnitude >> F32_FRACTION_BITS;
    uint32_t leading = MIN(field, 1u) << F32_FRACTION_BITS;
    uint32_t normal = magnitude - (F16_REBIAS << F32_FRACTION_BITS);
    uint32_t significand = (magnitude & F32_FRACTION) | leading;
    value = field >= least_normal ? normal : significand;
    uint32_t capped = MIN(field, least_normal);
    shift = F16_FEWER_DIGITS + least_normal - MAX(capped, negligible);
  }
  uint32_t tail = (1u << shift) - 1;
  uint32_t away = rounds_away(mode, x);
  uint32_t odd = value >> shift & 1;
  uint32_t bias = nearest ? tail / 2 + odd : tail & -away;
  uint32_t rounded = (value + bias) >> shift;
  bool non_finite = magnitude >= infinity_of(F32);
  uint32_t limit = nearest || non_finite ? infinity_of(f) : infinity_of(f) - 1 + away;
  uint32_t sign = x >> HALF_SHIFT & sign_of(f);
  return MIN(rounded, limit) | sign;
}

/* Rounds x, which is exact or rounded to odd. NaN comes out as anything. */
TEMPLATE uint32_t narrow(enum format f, double x, bool nearest, enum mode mode) {
  float rounded = (float)x;
  if (f == F32 && nearest) return float_bits(rounded);
  /* The excess is 0 or at least 2^-400. Scaled up, it keeps its sign and stays nonzero in float. */
  const double clear_of_underflow = 0x1p400;
  float excess = (float)((fabs((double)rounded) - fabs(x)) * clear_of_underflow);
  uint32_t truncated = float_bits(rounded) - (excess > 0 ? 1u : 0u);
  uint32_t inexact = fabsf(excess) > 0 ? 1u : 0u;
  if (f == F32) return truncated + (inexact & rounds_away(mode, truncated));
  return to_half(f, truncated | inexact, nearest, mode);
}

#endif
