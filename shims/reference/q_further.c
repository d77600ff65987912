/* Q arithmetic in one format: signs, means, shifts, and the roundings ceil and odd. */
#include "q_offer.h"

#define SIGN(op, T, rounding, overflow)                          \
  OFFER_1("q." #op NAME T PROFILE(rounding, overflow), FIXED, T, \
          numref_q_##op(a, NUMREF_OVERFLOW_##overflow))
#define MEAN(T, rounding, overflow)                                 \
  OFFER_2("q.mean" NAME T PROFILE(rounding, overflow), FIXED, T, T, \
          numref_q_mean(a, b, NUMREF_ROUND_##rounding))
#define SHIFT(op, T, Count, rounding, overflow)                                    \
  OFFER_2("q." #op NAME T NAME Count PROFILE(rounding, overflow), FIXED, T, Count, \
          numref_q_##op(a, b, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))

EACH_OVERFLOW(SIGN, FLOOR, neg, F(i16, -15))
EACH_OVERFLOW(SIGN, FLOOR, abs, F(i16, -15))
SIGN(neg, F(u8, -8), FLOOR, SAT)
SIGN(neg, F(i64, -63), FLOOR, SAT)
SIGN(abs, F(i64, -63), FLOOR, SAT)

ALL_ROUNDINGS(MEAN, SAT, F(i8, -7))
MEAN(F(u8, 0), CEIL, SAT)
MEAN(F(i32, -31), HALF_EVEN, SAT)
MEAN(F(u64, 0), ODD, SAT)

ALL_ROUNDINGS(SHIFT, SAT, shl, F(i8, -7), N(i8))
EACH_OVERFLOW(SHIFT, HALF_UP, shr, F(u8, 0), N(i8))
SHIFT(shl, F(i32, -31), N(i16), FLOOR, SAT)
SHIFT(shr, F(i32, -31), N(i32), HALF_UP, SAT)
SHIFT(shl, F(u64, 0), N(i64), HALF_EVEN, WRAP)
SHIFT(shr, F(i64, 0), N(u8), ODD, SAT)

#define NEW_ROUNDING(rounding)                    \
  Q_PRODUCT(mul, F(i8, -4), rounding, SAT)        \
  Q_PRODUCT(div, F(i8, -4), rounding, SAT)        \
  Q_PRODUCT(mul, F(i32, -31), rounding, SAT)      \
  Q_SQRT(F(i16, -8), rounding, SAT)               \
  Q_CONVERT(F(i8, -4), F(i16, -8), rounding, SAT) \
  Q_CONVERT(F(i32, -16), N(f64), rounding, SAT)
NEW_ROUNDING(CEIL)
NEW_ROUNDING(ODD)
