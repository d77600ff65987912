/* The compound assignments <<= and >>=. */
#include "fixed_offer.h"

#define SHIFTS(A, I) ASSIGN(shl, A, I) ASSIGN(shr, A, I)
SHIFTS(F(i8, -4), N(i8))
SHIFTS(F(u8, 2), N(u8))
SHIFTS(F(i64, -32), N(i32))
