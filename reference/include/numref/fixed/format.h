/* SPDX-License-Identifier: MIT */
/* Formats and values of the plain layer. Here and throughout, a name that ends in an underscore is
 * private. */
#ifndef NUMREF_FIXED_FORMAT_H
#define NUMREF_FIXED_FORMAT_H

#include "../detail/config.h"

/* Formats are nearly always constants. NUMREF_FOLD_ functions are inlined so that their tests of
 * a format vanish; NUMREF_COLD_ ones hold large buffers, and stay out of their callers' frames. */
#if NUMREF_BUILTINS_ && defined(__OPTIMIZE__)
#define NUMREF_FOLD_ __attribute__((always_inline)) static inline
#ifdef __clang__
#define NUMREF_COLD_ __attribute__((noinline, unused)) static
#else
#define NUMREF_COLD_ __attribute__((noinline, noclone, unused)) static
#endif
#else
#define NUMREF_FOLD_ static inline
#define NUMREF_COLD_ static inline
#endif

/* Holds any rep, sign-extended: cast to and from the rep's own type. */
#if NUMREF_HAS_INT128
#define NUMREF_REP_BITS 128
typedef numref_u128 numref_rep;
typedef numref_i128 numref_signed_rep_;
#else
#define NUMREF_REP_BITS 64
typedef uint64_t numref_rep;
typedef int64_t numref_signed_rep_;
#endif

struct numref_format {
  int bits; /* 2 to NUMREF_REP_BITS; P0037's operators take 8, 16, 32, 64 or NUMREF_REP_BITS */
  bool is_signed;
  int exponent; /* between INT_MIN / 2 and INT_MAX / 2, both excluded */
  int radix;    /* 2 or more */
};

/* The number rep * radix^exponent. */
struct numref_scaled {
  numref_rep rep;
  struct numref_format format;
};

enum numref_rounding {
  NUMREF_ROUND_TRUNC,     /* toward zero */
  NUMREF_ROUND_FLOOR,     /* toward -infinity */
  NUMREF_ROUND_HALF_UP,   /* to nearest, ties toward +infinity */
  NUMREF_ROUND_HALF_AWAY, /* to nearest, ties away from zero */
  NUMREF_ROUND_HALF_EVEN, /* to nearest, ties to an even rep */
  NUMREF_ROUND_CEIL,      /* toward +infinity */
  NUMREF_ROUND_ODD,       /* to the neighbour with an odd rep */
  NUMREF_ROUND_HALF_DOWN  /* to nearest, ties toward -infinity */
};

enum numref_overflow {
  NUMREF_OVERFLOW_SAT,     /* the nearest limit */
  NUMREF_OVERFLOW_WRAP,    /* the low bits */
  NUMREF_OVERFLOW_UNDEF,   /* the caller promises that the result fits */
  NUMREF_OVERFLOW_SAT_NAN0 /* as SAT, and NaN converts to 0 */
};

/* In C an enumerator is a plain int. These types, which promote to int, let profile.h tell the two
 * kinds apart. */
#ifndef __cplusplus
#define NUMREF_ROUND_TRUNC ((unsigned char)NUMREF_ROUND_TRUNC)
#define NUMREF_ROUND_FLOOR ((unsigned char)NUMREF_ROUND_FLOOR)
#define NUMREF_ROUND_HALF_UP ((unsigned char)NUMREF_ROUND_HALF_UP)
#define NUMREF_ROUND_HALF_AWAY ((unsigned char)NUMREF_ROUND_HALF_AWAY)
#define NUMREF_ROUND_HALF_EVEN ((unsigned char)NUMREF_ROUND_HALF_EVEN)
#define NUMREF_ROUND_CEIL ((unsigned char)NUMREF_ROUND_CEIL)
#define NUMREF_ROUND_ODD ((unsigned char)NUMREF_ROUND_ODD)
#define NUMREF_ROUND_HALF_DOWN ((unsigned char)NUMREF_ROUND_HALF_DOWN)
#define NUMREF_OVERFLOW_SAT ((short)NUMREF_OVERFLOW_SAT)
#define NUMREF_OVERFLOW_WRAP ((short)NUMREF_OVERFLOW_WRAP)
#define NUMREF_OVERFLOW_UNDEF ((short)NUMREF_OVERFLOW_UNDEF)
#define NUMREF_OVERFLOW_SAT_NAN0 ((short)NUMREF_OVERFLOW_SAT_NAN0)
#endif
#define NUMREF_SATURATES_(overflow) \
  ((overflow) == NUMREF_OVERFLOW_SAT || (overflow) == NUMREF_OVERFLOW_SAT_NAN0)

NUMREF_FOLD_ struct numref_format numref_format_make(int bits, bool is_signed, int exponent,
                                                     int radix) {
  struct numref_format format = {bits, is_signed, exponent, radix};
  return format;
}

NUMREF_FOLD_ numref_rep numref_wrap_(numref_rep x, struct numref_format f) {
  if (f.bits == 8) return f.is_signed ? (numref_rep)(int8_t)x : (uint8_t)x;
  if (f.bits == 16) return f.is_signed ? (numref_rep)(int16_t)x : (uint16_t)x;
  if (f.bits == 32) return f.is_signed ? (numref_rep)(int32_t)x : (uint32_t)x;
  if (f.bits == 64) return f.is_signed ? (numref_rep)(int64_t)x : (uint64_t)x;
  if (f.bits < 64) {
    uint64_t top = (uint64_t)x << (64 - f.bits);
    return f.is_signed ? (numref_rep)((int64_t)top >> (64 - f.bits)) : top >> (64 - f.bits);
  }
  int spare = NUMREF_REP_BITS - f.bits;
  return f.is_signed ? (numref_rep)((numref_signed_rep_)(x << spare) >> spare)
                     : x << spare >> spare;
}

/* The value with the low bits of `rep`: P0037's from_rep. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_make(numref_rep rep, struct numref_format format) {
  struct numref_scaled x = {numref_wrap_(rep, format), format};
  return x;
}

NUMREF_FOLD_ numref_rep numref_greatest_(struct numref_format f) {
  return ~(numref_rep)0 >> (NUMREF_REP_BITS - f.bits + f.is_signed);
}

NUMREF_FOLD_ numref_rep numref_least_(struct numref_format f) {
  return f.is_signed ? ~numref_greatest_(f) : 0;
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_max(struct numref_format format) {
  return numref_scaled_make(numref_greatest_(format), format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_min(struct numref_format format) {
  return numref_scaled_make(numref_least_(format), format);
}

NUMREF_FOLD_ bool numref_top_bit_(numref_rep x) { return (numref_signed_rep_)x < 0; }

NUMREF_FOLD_ bool numref_negative_(struct numref_scaled x) {
  return x.format.is_signed && numref_top_bit_(x.rep);
}

NUMREF_FOLD_ numref_rep numref_magnitude_(struct numref_scaled x) {
  return numref_negative_(x) ? 0 - x.rep : x.rep;
}

/* A number of bits s with radix^|n| <= 2^s; the least such for radix 2. */
NUMREF_FOLD_ int64_t numref_span_(int radix, int64_t n) {
  int bits = radix <= 16 ? 1 + (radix > 2) + (radix > 4) + (radix > 8)
                         : 8 + 8 * (radix > 256) + 16 * ((uint32_t)(radix - 1) >> 16 != 0);
  return bits * (n < 0 ? -n : n);
}

/* The low bits of base^n, for 0 <= n < 128. Unrolled, since a loop does not fold at -O2. */
NUMREF_FOLD_ numref_rep numref_raise_(numref_rep base, int n) {
  if (base == 2) return (numref_rep)(n < NUMREF_REP_BITS) << (n & (NUMREF_REP_BITS - 1));
  numref_rep p2 = base * base, p4 = p2 * p2, p8 = p4 * p4, p16 = p8 * p8, p32 = p16 * p16;
  return (n & 1 ? base : 1) * (n & 2 ? p2 : 1) * (n & 4 ? p4 : 1) * (n & 8 ? p8 : 1) *
         (n & 16 ? p16 : 1) * (n & 32 ? p32 : 1) * (n & 64 ? p32 * p32 : 1);
}

/* Whether to add one to a truncated magnitude. `half` says that at least half a unit was cut off,
 * and `sticky` that the part cut off was neither zero nor exactly half. */
#define NUMREF_ROUNDS_AWAY_(rounding, negative, odd, half, sticky)            \
  ((rounding) == NUMREF_ROUND_FLOOR       ? (negative) & ((half) | (sticky))  \
   : (rounding) == NUMREF_ROUND_CEIL      ? ((half) | (sticky)) & !(negative) \
   : (rounding) == NUMREF_ROUND_ODD       ? ((half) | (sticky)) & !(odd)      \
   : (rounding) == NUMREF_ROUND_HALF_UP   ? (half) & ((sticky) | !(negative)) \
   : (rounding) == NUMREF_ROUND_HALF_DOWN ? (half) & ((sticky) | (negative))  \
   : (rounding) == NUMREF_ROUND_HALF_EVEN ? (half) & ((sticky) | (odd))       \
                                          : (half) & ((rounding) == NUMREF_ROUND_HALF_AWAY))
NUMREF_FOLD_ bool numref_rounds_away_(enum numref_rounding rounding, bool negative, bool odd,
                                      bool half, bool sticky) {
  return NUMREF_ROUNDS_AWAY_(rounding, negative, odd, half, sticky);
}

#endif
