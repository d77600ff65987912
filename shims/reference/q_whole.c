/* The Q suites with 2^32 inputs, which the standard level exhausts. */
#include "q_offer.h"

Q_SUM(add, F(i16, -15), TRUNC, SAT)
Q_PRODUCT(mul, F(i16, -15), HALF_UP, SAT)
Q_PRODUCT(mul, F(i16, -8), HALF_EVEN, WRAP)
Q_CONVERT(F(i16, -8), F(i32, -16), HALF_AWAY, SAT)
