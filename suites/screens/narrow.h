/* f16, bf16 and f32 in float and double lanes. Kernels run in round-to-nearest, with contraction
 * off, and reach the other modes by looking at what was rounded away. */
#ifndef SUITES_SCREENS_NARROW_H
#define SUITES_SCREENS_NARROW_H

#include "suites/screens/kernel.h"

#include <math.h>

/* A format is known by its precision. */
enum format { BF16 = 8, F16 = 11, F32 = 24 };

/* Calls a TEMPLATE with the type's format as a constant first argument. */
#define BY_FORMAT(type, function, ...)                    \
  ((type).precision == F32   ? function(F32, __VA_ARGS__) \
   : (type).precision == F16 ? function(F16, __VA_ARGS__) \
                             : function(BF16, __VA_ARGS__))

TEMPLATE size_t size_of(enum format f) { return f == F32 ? 4 : 2; }
TEMPLATE uint32_t sign_of(enum format f) { return f == F32 ? 0x80000000u : 0x8000u; }
TEMPLATE uint32_t binade_of(enum format f) { return 1u << (f - 1); }
TEMPLATE uint32_t infinity_of(enum format f) { return sign_of(f) - binade_of(f); }
TEMPLATE uint32_t one_of(enum format f) { return sign_of(f) / 2 - binade_of(f); }
TEMPLATE uint32_t nan_of(enum format f) { return infinity_of(f) + binade_of(f) / 2; }
TEMPLATE int32_t magnitude_of(enum format f, uint32_t x) { return (int32_t)(x & (sign_of(f) - 1)); }
TEMPLATE int32_t rank_of(enum format f, uint32_t x) {
  return x & sign_of(f) ? -magnitude_of(f, x) : magnitude_of(f, x);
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
  if (f != F16) return as_float(f == F32 ? x : x << 16);
  int32_t magnitude = magnitude_of(f, x);
  uint32_t normal = ((uint32_t)magnitude << 13) + (magnitude >= 0x7c00 ? 224u << 23 : 112u << 23);
  uint32_t subnormal = float_bits((float)magnitude * 0x1p-24f);
  return as_float((magnitude < 0x400 ? subnormal : normal) | (x & 0x8000) << 16);
}

/* Knuth's TwoSum: the result and *error add up to x + y exactly. */
TEMPLATE double two_sum(double x, double y, double *error) {
  double sum = x + y, y_part = sum - x;
  *error = (x - (sum - y_part)) + (y - y_part);
  return sum;
}

/* Rounds to odd a value that lies beside x, on the side that `rest` gives. The result then rounds
 * to any format two bits narrower as the value itself would. A NaN rest counts as none. */
TEMPLATE double to_odd(double x, double rest) {
  uint64_t pattern = double_bits(x);
  uint64_t odd = (pattern - ((pattern ^ double_bits(rest)) >> 63)) | 1;
  return fabs(rest) > 0 ? as_double(odd) : x;
}

/* Whether the mode rounds a float of this sign away from zero, as 0 or 1. */
TEMPLATE uint32_t rounds_away(enum mode mode, uint32_t x) {
  uint32_t up = mode == MODE_UP, down = mode == MODE_DOWN;
  return (up & ~x >> 31) | (down & x >> 31);
}

/* From float to 16 bits; x is exact, or rounded to odd, or a sum rounded to nearest in that mode.
 */
TEMPLATE uint32_t to_half(enum format f, uint32_t x, bool nearest, enum mode mode) {
  uint32_t magnitude = x & 0x7fffffff, value = magnitude, shift = 16;
  if (f == F16) {
    uint32_t field = magnitude >> 23, leading = MIN(field, 1u) << 23;
    value = field > 112 ? magnitude - (112u << 23) : (magnitude & 0x7fffff) | leading;
    shift = 126 - MAX(MIN(field, 113u), 100u);
  }
  uint32_t tail = (1u << shift) - 1, away = rounds_away(mode, x);
  value = (value + (nearest ? tail / 2 + (value >> shift & 1) : tail & -away)) >> shift;
  uint32_t limit = nearest || magnitude >= 0x7f800000 ? infinity_of(f) : infinity_of(f) - 1 + away;
  return MIN(value, limit) | (x >> 16 & 0x8000);
}

/* Rounds x, which is exact or rounded to odd. NaN comes out as anything. */
TEMPLATE uint32_t narrow(enum format f, double x, bool nearest, enum mode mode) {
  float rounded = (float)x;
  if (f == F32 && nearest) return float_bits(rounded);
  /* The excess is 0 or at least 2^-400. Scaled up, it keeps its sign and stays nonzero in float. */
  float excess = (float)((fabs((double)rounded) - fabs(x)) * 0x1p400);
  uint32_t truncated = float_bits(rounded) - (excess > 0 ? 1u : 0u),
           inexact = fabsf(excess) > 0 ? 1u : 0u;
  if (f == F32) return truncated + (inexact & rounds_away(mode, truncated));
  return to_half(f, truncated | inexact, nearest, mode);
}

#endif
