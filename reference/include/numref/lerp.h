/* SPDX-License-Identifier: MIT */
/* Linear interpolation (P0811).
 *
 *   T numref_lerp_f32(T a, T b, T t)        a + t(b - a), rounded once in the current mode
 *   T numref_lerp_fast_f32(T a, T b, T t)   every property that P0811 requires, but a few roundings
 *   numref_lerp(a, b, t), numref_lerp_fast(a, b, t)
 *
 * for f16, bf16 (as bits), f32, f64, f80 and f128. The proofs are in the headers included below.
 *
 * For operands that are not finite, numref_lerp gives:
 *
 *   any NaN
 *       NaN
 *   t is 0, or a == b
 *       `a`
 *   t is 1
 *       `b`
 *   otherwise
 *       the infinity that the formula tends to, or zero midway between opposite infinities
 *
 * `numref_lerp` first tries a cheap computation, and keeps the result if an error bound shows
 * that it is correctly rounded. Otherwise it takes an exact path. Each proof stands beside its
 * code, in `numref/detail/`.
 *
 * For each format, the cheap computation and then the exact path are:
 *
 *   f16, bf16 (none)
 *       three exact terms in `double`, added in order of size (`lerp_narrow.h`)
 *   f32
 *       the formula in `double`, with an error bound (`lerp_narrow.h`); as for `f16`
 *   f64 (a sum of two doubles, with an error bound (lerp_double.h))
 *       256-bit integers, rounded to odd (`lerp_exact.h`)
 *   f80, f128 (none)
 *       as for `f64`
 *
 * The cheap computation fails for results at or very near a rounding boundary. When rounding to
 * nearest those are the ties, and in the other modes they are the exactly representable results. */
#ifndef NUMREF_LERP_H
#define NUMREF_LERP_H

#include <numref/detail/lerp_double.h>
#include <numref/detail/lerp_exact.h>
#include <numref/detail/lerp_narrow.h>

static inline float numref_lerp_f32(float a, float b, float t) {
  const uint32_t infinity = UINT32_C(0x7f800000);
  uint32_t low, high;
  float result = numref_lerp_estimate_(a, b, t, &low, &high);
  if (NUMREF_LIKELY_(low == high && low << 1 <= infinity << 1)) return result;
  return numref_lerp_exact_f32_((double)a, (double)b, (double)t);
}

static inline double numref_lerp_f64(double a, double b, double t) {
#if !NUMREF_EXCESS_
  double result;
  if (NUMREF_LIKELY_(!numref_lerp_try_f64_(a, b, t, &result))) return result;
#endif
  return numref_lerp_exact_f64_(a, b, t);
}

#if NUMREF_HAS_F80
static inline long double numref_lerp_f80(long double a, long double b, long double t) {
  return numref_lerp_exact_f80_(a, b, t);
}
#endif

#if NUMREF_HAS_F128
static inline numref_f128 numref_lerp_f128(numref_f128 a, numref_f128 b, numref_f128 t) {
  return numref_lerp_exact_f128_(a, b, t);
}
#endif

#define NUMREF_TEMPLATE_ <numref/detail/lerp_fast.h>
#include <numref/detail/each_float.h>

static inline uint16_t numref_lerp_bf16(uint16_t a, uint16_t b, uint16_t t) {
  return numref_lerp_half_(a, b, t, numref_shift_bf16_);
}

/* In the 16-bit formats, rounding the fast float result keeps every required property. */
static inline uint16_t numref_lerp_fast_half_(uint16_t a, uint16_t b, uint16_t t, int shift) {
  float result = numref_lerp_fast_f32(numref_half_widen_(a, shift), numref_half_widen_(b, shift),
                                      numref_half_value_(t, shift));
  return numref_half_narrow_(result, shift);
}

static inline uint16_t numref_lerp_fast_bf16(uint16_t a, uint16_t b, uint16_t t) {
  return numref_lerp_fast_half_(a, b, t, numref_shift_bf16_);
}

#if NUMREF_HAS_F16
static inline numref_f16 numref_lerp_f16(numref_f16 a, numref_f16 b, numref_f16 t) {
  return numref_from_bits_f16_(numref_lerp_half_(numref_bits_f16_(a), numref_bits_f16_(b),
                                                 numref_bits_f16_(t), numref_shift_f16_));
}

static inline numref_f16 numref_lerp_fast_f16(numref_f16 a, numref_f16 b, numref_f16 t) {
  return numref_from_bits_f16_(numref_lerp_fast_half_(numref_bits_f16_(a), numref_bits_f16_(b),
                                                      numref_bits_f16_(t), numref_shift_f16_));
}
#endif

#ifdef __cplusplus
extern "C++" {
#endif
#define NUMREF_TERNARY_(stem, T, tag, suffix)                  \
  static inline T NUMREF_OVERLOAD_(stem, tag)(T a, T b, T t) { \
    return NUMREF_JOIN_(stem, suffix, , )(a, b, t);            \
  }
NUMREF_FLOATS_(NUMREF_TERNARY_, numref_lerp)
NUMREF_FLOATS_(NUMREF_TERNARY_, numref_lerp_fast)
#undef NUMREF_TERNARY_

#ifdef __cplusplus
/* A better match than any overload that would convert an operand. */
template <class A, class B, class T> void numref_lerp(A, B, T) = delete;
template <class A, class B, class T> void numref_lerp_fast(A, B, T) = delete;
}
#else
#define NUMREF_LERP_(stem, a, b, t)                                                               \
  (NUMREF_REQUIRE_(NUMREF_CODE_(NUMREF_FLOATS_, a, 0) == NUMREF_CODE_(NUMREF_FLOATS_, b, -1) &&   \
                       NUMREF_CODE_(NUMREF_FLOATS_, a, 0) == NUMREF_CODE_(NUMREF_FLOATS_, t, -1), \
                   #stem " takes three operands of one floating type"),                           \
   NUMREF_SELECT_(NUMREF_FLOATS_, stem, a)(a, b, t))
#define numref_lerp(a, b, t) NUMREF_LERP_(numref_lerp, a, b, t)
#define numref_lerp_fast(a, b, t) NUMREF_LERP_(numref_lerp_fast, a, b, t)
#endif

#endif
