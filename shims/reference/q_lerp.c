/* Q interpolation, the rounding half-down, and conversions that give 0 for NaN. */
#include "q_offer.h"

#define LERP(T, Fraction, rounding, overflow)                                               \
  OFFER_3("q.lerp" NAME T NAME Fraction PROFILE(rounding, overflow), FIXED, T, T, Fraction, \
          numref_q_lerp(a, b, c, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))

LERP(F(u8, 0), F(u8, -8), HALF_UP, SAT)
LERP(F(i16, -15), F(i16, -14), HALF_DOWN, SAT)
LERP(F(i32, -16), F(u16, -16), FLOOR, SAT)
LERP(F(i32, -31), F(i32, -30), HALF_EVEN, WRAP)
LERP(F(i64, -32), F(i64, -62), TRUNC, SAT)
LERP(F(u64, 0), F(u32, -32), CEIL, UNDEF)

Q_PRODUCT(mul, F(i8, -4), HALF_DOWN, SAT)
Q_PRODUCT(div, F(i8, -4), HALF_DOWN, SAT)
Q_PRODUCT(mul, F(i32, -31), HALF_DOWN, SAT)
Q_SQRT(F(i16, -8), HALF_DOWN, SAT)
Q_CONVERT(F(i8, -4), F(i16, -8), HALF_DOWN, SAT)
Q_CONVERT(F(i32, -16), N(f64), HALF_DOWN, SAT_NAN0)
Q_CONVERT(N(i64), N(f64), TRUNC, SAT_NAN0)
