/* Q arithmetic: each rounding and overflow on small reps, and samples of the wide ones. */
#include "q_offer.h"

EACH_OVERFLOW(Q_SUM, TRUNC, add, F(i8, -7))
EACH_OVERFLOW(Q_SUM, FLOOR, sub, F(i8, -7))
EACH_OVERFLOW(Q_SUM, HALF_EVEN, add, F(u8, -4))
EACH_OVERFLOW(Q_SUM, HALF_UP, sub, R(u8, -1, 10))
Q_SUM(add, F(i32, -16), HALF_AWAY, SAT)
Q_SUM(sub, F(i32, -16), HALF_AWAY, SAT)
Q_SUM(sub, F(u32, -16), TRUNC, SAT)
Q_SUM(add, F(i64, -32), TRUNC, SAT)
Q_SUM(sub, F(i64, -32), TRUNC, SAT)
Q_SUM(add, F(u64, -32), TRUNC, SAT)
Q_SUM(sub, F(u64, -32), TRUNC, SAT)

#define PRODUCTS(op)                                 \
  EACH_ROUNDING(Q_PRODUCT, SAT, op, F(i8, -4))       \
  EACH_ROUNDING(Q_PRODUCT, WRAP, op, F(u8, -8))      \
  EACH_ROUNDING(Q_PRODUCT, UNDEF, op, R(i8, -1, 10)) \
  EACH_OVERFLOW(Q_PRODUCT, HALF_EVEN, op, F(i8, 2))  \
  Q_PRODUCT(op, F(i8, -140), FLOOR, WRAP)            \
  Q_PRODUCT(op, F(i32, -16), HALF_AWAY, SAT)         \
  Q_PRODUCT(op, F(i32, -31), FLOOR, SAT)             \
  Q_PRODUCT(op, F(u32, -32), HALF_UP, WRAP)          \
  Q_PRODUCT(op, F(i64, -32), HALF_EVEN, SAT)         \
  Q_PRODUCT(op, F(u64, -70), TRUNC, SAT)             \
  Q_PRODUCT(op, R(i64, -4, 10), HALF_EVEN, UNDEF)
PRODUCTS(mul)
PRODUCTS(div)
OFFER_2("q.mul.i8e-7.faithful.sat", FIXED, F(i8, -7), F(i8, -7),
        numref_q_mul(a, b, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT))

EACH_ROUNDING(Q_SQRT, SAT, F(i16, -8))
EACH_ROUNDING(Q_SQRT, UNDEF, F(u16, 2))
EACH_OVERFLOW(Q_SQRT, HALF_UP, F(u8, -10))
Q_SQRT(F(i8, -201), FLOOR, WRAP)
Q_SQRT(R(i16, -3, 10), HALF_EVEN, SAT)
Q_SQRT(F(i64, -32), HALF_AWAY, SAT)
Q_SQRT(F(u64, 0), HALF_EVEN, WRAP)
OFFER_1("q.sqrt.u16e-16.faithful.sat", FIXED, F(u16, -16),
        numref_q_sqrt(a, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_SAT))
