/* Conversions in every direction, and from fractions. */
#include "fixed_offer.h"

#define BOTH_WAYS(A, B) CONVERT(A, B) CONVERT(B, A)
#define FRACTION_TO(To, n, d)                                        \
  OFFER_2("fixed.fraction" NAME To "." #n "." #d, FIXED, N(n), N(d), \
          numref_fixed_fraction_to(TYPE To, a, b))
#define FRACTION(n, d) \
  OFFER_2("fixed.fraction." #n "." #d, FIXED, N(n), N(d), numref_fixed_fraction(a, b))

/* A 32-bit source would be exhausted, so those stand in fixed_whole.c. */
BOTH_WAYS(F(i8, -4), F(u8, -1))
BOTH_WAYS(F(i16, -15), F(i8, 2))
BOTH_WAYS(F(u16, -8), F(i64, -40))
BOTH_WAYS(F(i64, -32), F(u64, -3))
BOTH_WAYS(F(i16, -8), N(i8))
BOTH_WAYS(F(i64, -16), N(u64))
CONVERT(F(u64, -40), F(u16, 0))
CONVERT(F(i32, 20), F(i16, -20))
CONVERT(F(i32, -16), F(i64, -32))
CONVERT(F(i8, 100), F(i64, -100))
CONVERT(N(i32), F(i16, 3))
BOTH_WAYS(R(i16, -2, 10), R(i8, 1, 10))
BOTH_WAYS(R(i64, -2, 10), R(i64, -9, 10))
BOTH_WAYS(R(i16, -2, 10), N(i16))
BOTH_WAYS(R(i16, -2, 10), F(i16, -7))
BOTH_WAYS(R(i64, -6, 10), F(i64, -20))
CONVERT(R(u8, -2, 3), R(u16, -1, 256))

CONVERT(N(f32), F(i16, -15))
CONVERT(N(f32), F(u16, -160))
CONVERT(N(f32), F(i16, 120))
CONVERT(N(f32), F(i64, -32))
CONVERT(N(f32), F(u64, -190))
CONVERT(N(f32), R(i16, -2, 10))
CONVERT(N(f32), R(i16, -44, 10))
CONVERT(N(f32), R(i64, -7, 3))
BOTH_WAYS(N(f64), F(i64, -32))
BOTH_WAYS(N(f64), F(u64, 200))
BOTH_WAYS(N(f64), F(u16, -4))
BOTH_WAYS(N(f64), R(i64, -2, 10))
BOTH_WAYS(N(f64), R(i16, -200, 37))
CONVERT(F(i32, -16), N(f64))
#ifdef NUMCERT_LONG_DOUBLE
#if LDBL_MANT_DIG > 53
BOTH_WAYS(LONG_DOUBLE, F(i64, -32))
BOTH_WAYS(LONG_DOUBLE, R(u64, -9, 10))
#endif
#endif

FRACTION_TO(F(i16, -8), i8, i8)
FRACTION_TO(F(u8, -4), u8, i8)
FRACTION_TO(F(i8, 2), i8, u8)
FRACTION_TO(R(i32, -4, 10), i8, u8)
FRACTION_TO(F(i32, -16), i32, i32)
FRACTION_TO(F(i64, -70), i64, u64)
FRACTION_TO(R(i64, -2, 10), i64, i32)
FRACTION(i8, i8)
FRACTION(u8, i8)
FRACTION(i8, u8)
FRACTION(u8, u8)
FRACTION(i32, i32)
FRACTION(u32, i16)
FRACTION(i32, u32)
#if NUMREF_REP_BITS == 128
FRACTION(i64, i64)
FRACTION(u64, u32)
#endif
