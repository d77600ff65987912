/* Q arithmetic whose operands and result have different formats. */
#include "q_offer.h"

#define UNARY_TO(op, To, A, rounding, overflow)                          \
  OFFER_1("q." #op NAME To NAME A PROFILE(rounding, overflow), FIXED, A, \
          numref_q_##op##_to(TYPE To, a, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))
#define BINARY_TO(op, To, A, B, rounding, overflow)                                \
  OFFER_2("q." #op NAME To NAME A NAME B PROFILE(rounding, overflow), FIXED, A, B, \
          numref_q_##op##_to(TYPE To, a, b, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))
#define ACCUMULATE(op, T, A, B, rounding, overflow)                                  \
  OFFER_3("q." #op NAME T NAME A NAME B PROFILE(rounding, overflow), FIXED, A, B, T, \
          numref_q_##op(c, a, b, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))
#define ACCUMULATE_TO(op, To, A, B, T, rounding, overflow)                               \
  OFFER_3(                                                                               \
      "q." #op NAME To NAME A NAME B NAME T PROFILE(rounding, overflow), FIXED, A, B, T, \
      numref_q_##op##_to(TYPE To, c, a, b, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))

#define Q7 F(i8, -7)
#define Q15 F(i16, -15)
#define Q31 F(i32, -31)
#define Q63 F(i64, -63)

BINARY_TO(add, F(u8, 0), F(u8, 0), F(i8, 0), FLOOR, SAT)
BINARY_TO(add, Q15, Q31, Q15, HALF_UP, SAT)
BINARY_TO(sub, F(i8, -2), F(u8, -5), F(i8, 1), HALF_EVEN, WRAP)
BINARY_TO(sub, F(i64, 0), F(u64, 0), F(u64, 0), FLOOR, SAT)
BINARY_TO(mean, F(i8, -1), F(u8, -3), F(i8, 0), ODD, SAT)
BINARY_TO(mean, R(i8, -1, 10), R(u8, -2, 10), F(i8, 0), HALF_AWAY, SAT)
BINARY_TO(mul, Q15, Q7, Q7, FLOOR, SAT)
BINARY_TO(mul, Q31, Q31, Q15, HALF_UP, SAT)
BINARY_TO(mul, Q63, Q31, Q31, FLOOR, SAT)
BINARY_TO(div, Q15, Q7, F(u8, -4), TRUNC, SAT)
BINARY_TO(div, Q15, Q31, Q31, CEIL, SAT)
BINARY_TO(shl, F(u8, -2), F(i8, -4), N(i8), HALF_UP, SAT)
BINARY_TO(shr, Q15, Q31, N(u8), HALF_EVEN, SAT)
UNARY_TO(neg, F(i8, -2), F(u16, -8), CEIL, SAT)
UNARY_TO(abs, F(u16, 0), F(i16, 0), FLOOR, SAT)
UNARY_TO(sqrt, F(u8, -4), F(u16, -8), HALF_UP, SAT)
UNARY_TO(sqrt, Q31, F(u64, -62), FLOOR, SAT)

ACCUMULATE(mac, Q31, Q15, Q15, FLOOR, SAT)
ACCUMULATE(msu, Q31, Q15, Q15, FLOOR, SAT)
ACCUMULATE(mac, Q31, Q31, Q31, HALF_UP, SAT)
ACCUMULATE(msu, Q63, Q63, Q63, HALF_EVEN, WRAP)
ACCUMULATE_TO(mac, Q15, Q15, Q15, Q31, HALF_UP, SAT)
ACCUMULATE_TO(msu, Q15, Q15, F(u16, -16), Q31, ODD, WRAP)
