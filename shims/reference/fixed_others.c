/* Unary operators, shifts, roots, compound assignment and the exact comparison. */
#include "fixed_offer.h"

#define UNARY(op, kind, A) OFFER_1("fixed." #op NAME A, kind, A, numref_fixed_##op(a))
#define EACH_UNARY(A)  \
  UNARY(pos, FIXED, A) \
  UNARY(neg, FIXED, A) UNARY(not, FIXED, A) UNARY(lnot, NUMBER, A) UNARY(sqrt, FIXED, A)
#define SHIFTS(A, I) VALUE(shl, A, I) VALUE(shr, A, I)
#define SHIFT_BY(op, A, count) \
  OFFER_1("fixed." #op NAME A ".c" #count, FIXED, A, numref_fixed_##op##_constant(a, count))
#define EACH_ASSIGN(A, B) \
  ASSIGN(add, A, B)       \
  ASSIGN(sub, A, B)       \
  ASSIGN(mul, A, B)       \
  ASSIGN(div, A, B) ASSIGN(mod, A, B) ASSIGN(and, A, B) ASSIGN(or, A, B) ASSIGN(xor, A, B)

EACH_UNARY(F(i8, -4))
EACH_UNARY(F(u8, 3))
EACH_UNARY(F(u16, -15))
EACH_UNARY(R(i16, -2, 10))
EACH_UNARY(F(i64, -32))
UNARY(neg, FIXED, F(u64, -7))
UNARY(sqrt, FIXED, F(u64, 0))
UNARY(sqrt, FIXED, R(i64, -4, 10))

SHIFTS(F(i8, -4), N(i8))
SHIFTS(F(u8, 2), N(u8))
SHIFTS(R(i16, -2, 10), N(u8))
SHIFTS(F(u32, -16), N(i32))
SHIFTS(F(i64, -32), N(u8))
SHIFT_BY(shl, F(i8, -4), 3)
SHIFT_BY(shr, F(u8, 0), 3)
SHIFT_BY(shl, F(u16, -8), 40)
SHIFT_BY(shr, F(i64, -32), 7)

EACH_ASSIGN(F(i8, -4), F(u8, -2))
EACH_ASSIGN(F(u8, 1), F(i8, -3))
ASSIGN(add, F(i32, -16), F(i64, -24))
ASSIGN(mul, F(i32, -16), F(i16, -8))
ASSIGN(div, F(i64, -32), F(i32, -4))
ASSIGN(mul, R(i64, -2, 10), R(i32, -4, 10))
ASSIGN(sub, F(i8, -2), N(i8))
ASSIGN(add, N(i8), F(i8, -3))
ASSIGN(mul, F(i16, -8), N(f32))
ASSIGN(add, N(f32), F(i32, -16))

TEST(cmp, F(u8, 0), F(u8, 128))
TEST(cmp, F(i8, -4), F(u8, -1))
TEST(cmp, F(i8, 200), F(i8, -200))
TEST(cmp, R(i8, -1, 10), F(i8, -3))
TEST(cmp, R(u8, 2, 3), R(i8, -1, 3))
TEST(cmp, F(i32, -16), F(u32, -8))
TEST(cmp, F(i64, -70), F(u64, -3))
TEST(cmp, R(i64, -18, 10), F(i64, -60))
