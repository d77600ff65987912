/* SPDX-License-Identifier: MIT */
/* Conversions to and from float, double and long double, for any radix. For each type this gives
 *
 *   numref_scaled_to_float(x)               correctly rounded, in the current rounding mode
 *   numref_scaled_from_float(to, x)         exact, then truncated; the result must fit
 *   numref_scaled_q_from_float(to, x, rounding, overflow)
 *
 * They use only exact steps and one rounding. A float's bits are read only if it has the precision
 * and the range of IEEE binary32 or binary64. */
#ifndef NUMREF_FIXED_REAL_H
#define NUMREF_FIXED_REAL_H

#include "convert.h"
#include <float.h>

/* x87 registers keep excess precision until a value is stored. */
#if FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 16
#define NUMREF_EXCESS_PRECISION_ false
#define NUMREF_NARROWED_
#else
#define NUMREF_EXCESS_PRECISION_ true
#define NUMREF_NARROWED_ volatile
#endif

/* As numref_rounds_away_, in the current floating-point mode. Floats from 2^23 are one apart, so
 * the hardware is given the same decision to make. */
static inline bool numref_mode_rounds_away_(bool negative, bool odd, bool half, bool sticky) {
  float sign = negative ? -1.0F : 1.0F;
  volatile float whole = sign * (odd ? 8388609.0F : 8388608.0F);
  volatile float sum = whole + sign * ((half ? 0.5F : 0.0F) + (sticky ? 0.25F : 0.0F));
  return sum != whole;
}

/* Rounds x to a float's precision. Leaves the significand in *significand, and returns the binary
 * exponent of its last place, which is at least `least`. */
static inline int64_t numref_significand_(struct numref_big_ *significand, struct numref_scaled x,
                                          int digits, int least) {
  int odd = x.format.radix, exponent = x.format.exponent;
  int64_t place = (int64_t)numref_take_twos_(&odd) * exponent;
  /* Enough low zeros that the quotient has more than `digits` bits. */
  int64_t zeros = digits + 1 + (exponent < 0 && odd > 1 ? numref_span_(odd, exponent) : 0);
  numref_big_set_(significand, numref_magnitude_(x));
  numref_exact_scale_(significand, 2, zeros, odd, exponent);
  place -= zeros;
  int64_t last = numref_larger_(place + numref_big_length_(significand) - digits, least);
  numref_big_shift_down_(significand, numref_larger_(last - place - 1, 0));
  uint32_t low = numref_big_limb_(significand, 0);
  bool away = numref_mode_rounds_away_(numref_negative_(x), low & 2, low & 1, significand->sticky);
  numref_big_shift_down_(significand, 1);
  numref_big_mul_(significand, 1, away);
  return last;
}

/* The same in radix 2, where the significand is no longer than the rep. */
NUMREF_FOLD_ int32_t numref_binary_significand_(numref_rep *significand, bool negative,
                                                int32_t place, int digits, int least) {
  numref_rep x = *significand;
  bool half = false, sticky = false;
  for (; x && (place < least || (digits < NUMREF_REP_BITS && x >> digits)); place++, x >>= 1) {
    sticky |= half;
    half = x & 1;
  }
  if (place < least) {
    sticky |= half;
    half = false;
    place = least;
  }
  *significand = x + numref_mode_rounds_away_(negative, x & 1, half, sticky);
  return place;
}

/* The rep in a binary format of an IEEE float, from its bits; the caller wraps it. */
NUMREF_FOLD_ numref_rep numref_from_ieee_(uint64_t bits, int width, int digits,
                                          struct numref_format to, enum numref_rounding rounding,
                                          enum numref_overflow overflow) {
  const int last_field = (1 << (width - digits)) - 1, bias = last_field / 2;
  const uint64_t leading_bit = (uint64_t)1 << (digits - 1);
  bool negative = bits >> (width - 1);
  int field = (int)(bits >> (digits - 1)) & last_field;
  uint64_t fraction = bits & (leading_bit - 1);
  if (field == last_field)
    return fraction ? 0 : negative ? numref_least_(to) : numref_greatest_(to);
  int place = (field ? field : 1) - bias - (digits - 1);
  return numref_scale_binary_(field ? fraction | leading_bit : fraction, digits, negative,
                              place - to.exponent, to, rounding, overflow);
}

#define NUMREF_F_ float
#define NUMREF_N_(name) name##_float
#define NUMREF_P_(name) name##_float_
#define NUMREF_LIMIT_(name) FLT_##name
#include "real_template.h"

#define NUMREF_F_ double
#define NUMREF_N_(name) name##_double
#define NUMREF_P_(name) name##_double_
#define NUMREF_LIMIT_(name) DBL_##name
#include "real_template.h"

#if NUMREF_LONG_DOUBLE_
#define NUMREF_F_ long double
#define NUMREF_N_(name) name##_long_double
#define NUMREF_P_(name) name##_long_double_
#define NUMREF_LIMIT_(name) LDBL_##name
#include "real_template.h"
#endif

#endif
