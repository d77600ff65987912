/* Every binary operator on every pair of 8-bit reps, from no gap in exponents to the widest that an
 * int allows. Built once for each PART, so that the parts compile side by side. */
#include "fixed_offer.h"

#define SIGNS(offer, op, e, f)                                                              \
  offer(op, F(i8, e), F(i8, f)) offer(op, F(i8, e), F(u8, f)) offer(op, F(u8, e), F(i8, f)) \
      offer(op, F(u8, e), F(u8, f))
#define SOME_GAPS(offer, op) \
  SIGNS(offer, op, -4, -4) SIGNS(offer, op, -7, -3) SIGNS(offer, op, 2, -5)
#define GAPS(offer, op) SOME_GAPS(offer, op) SIGNS(offer, op, -1, 0) SIGNS(offer, op, 12, -18)

#if !defined(PART) || PART == 1
GAPS(VALUE, add)
GAPS(VALUE, sub)
SOME_GAPS(VALUE, mul)
SOME_GAPS(VALUE, div)
SOME_GAPS(VALUE, mod)
GAPS(VALUE, and)
GAPS(VALUE, or)
GAPS(VALUE, xor)
#endif

#if !defined(PART) || PART == 2
GAPS(TEST, eq)
GAPS(TEST, ne)
GAPS(TEST, lt)
GAPS(TEST, le)
GAPS(TEST, gt)
GAPS(TEST, ge)
#endif
