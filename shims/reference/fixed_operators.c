/* Operators on mixed widths, signs and radixes, and with integers, constants and floats. */
#include "fixed_offer.h"

#define ARITHMETIC(offer, A, B) offer(add, A, B) offer(sub, A, B) offer(mul, A, B) offer(div, A, B)
#define MIXED(op, A, B) \
  OFFER_2("fixed." #op NAME A NAME B, FIXED, A, B, numref_fixed_mixed(numref_fixed_##op, a, b))
#define MIXED_TEST(op, A, B) \
  OFFER_2("fixed." #op NAME A NAME B, NUMBER, A, B, numref_fixed_mixed(numref_fixed_##op, a, b))
#define BY_CONSTANT(op, kind, A, value)             \
  OFFER_1("fixed." #op NAME A ".c" #value, kind, A, \
          numref_fixed_##op(a, numref_fixed_constant_radix(value, RADIX A)))
#define CONSTANT_BY(op, kind, value, A)             \
  OFFER_1("fixed." #op ".c" #value NAME A, kind, A, \
          numref_fixed_##op(numref_fixed_constant_radix(value, RADIX A), a))

/* Widths and signs. */
VALUE(mul, F(i16, -8), F(u8, -4))
VALUE(add, F(i8, -2), F(u16, 0))
VALUE(sub, F(u16, -12), F(i8, 3))
ARITHMETIC(VALUE, F(i32, -16), F(i32, -8))
ARITHMETIC(VALUE, F(u32, -4), F(i16, -12))
ARITHMETIC(VALUE, F(i64, -32), F(u32, -9))
ARITHMETIC(VALUE, F(i32, 5), F(u64, -20))
VALUE(mod, F(i32, -16), F(u32, -8))
VALUE(mod, F(i64, -32), F(i16, 2))
VALUE(and, F(i32, -16), F(u32, -8))
VALUE(and, F(i16, 4), F(i64, -7))
VALUE(or, F(u64, -3), F(i32, -11))
VALUE(xor, F(i64, -40), F(i64, -2))
TEST(eq, F(i32, -16), F(u16, -3))
TEST(ne, F(u64, -9), F(i8, 0))
TEST(lt, F(i32, -8), F(u32, -10))
TEST(le, F(i64, -32), F(i32, -16))
TEST(gt, F(u32, 3), F(i64, -1))
TEST(ge, F(i16, -15), F(u64, -15))

/* Other radixes. */
ARITHMETIC(VALUE, R(i8, -2, 10), R(u8, 1, 10))
ARITHMETIC(VALUE, R(i64, -2, 10), R(i32, -6, 10))
VALUE(add, R(u8, -3, 3), R(i8, 4, 3))
VALUE(sub, R(i32, -1, 256), R(u16, 1, 256))
VALUE(mod, R(i32, -2, 10), R(i32, -1, 10))
VALUE(xor, R(i8, -1, 10), R(i8, 0, 10))
TEST(le, R(i8, -1, 60), R(u8, 1, 60))
TEST(eq, R(i64, -4, 10), R(i32, -2, 10))

/* Two radixes. */
ARITHMETIC(MIXED, F(i8, -3), R(i8, -2, 10))
MIXED(add, F(i32, -4), R(i64, -2, 10))
MIXED(mul, R(i8, -2, 3), F(u8, 3))
MIXED(sub, R(u8, -1, 4), F(i8, -3))
MIXED(add, R(i8, 1, 12), R(i8, -1, 18))
MIXED(mod, R(i32, 2, 10), F(i16, -1))
MIXED_TEST(lt, R(i8, -1, 10), F(i8, -4))
MIXED_TEST(eq, R(u8, 1, 8), R(u8, -1, 16))

/* Integers and constants. */
ARITHMETIC(VALUE, F(i8, -4), N(u8))
VALUE(sub, N(i8), R(i8, -2, 10))
VALUE(div, N(i32), F(i32, -16))
VALUE(mul, F(i32, 0), N(u64))
VALUE(mod, R(i64, -2, 10), N(i32))
VALUE(and, N(u8), F(i8, -3))
VALUE(or, F(u8, 2), N(i8))
TEST(ge, F(i32, -8), N(i16))
TEST(eq, N(u8), F(u8, -2))
BY_CONSTANT(add, FIXED, F(i16, -8), 100)
BY_CONSTANT(sub, FIXED, F(u16, 0), -8)
BY_CONSTANT(mul, FIXED, R(i16, -2, 10), 1200)
BY_CONSTANT(mul, FIXED, F(i16, -4), 1095216660480)
BY_CONSTANT(add, FIXED, F(i16, -4), 4294967295)
BY_CONSTANT(div, FIXED, F(i16, -8), 12)
BY_CONSTANT(mod, FIXED, F(i16, -8), 7)
BY_CONSTANT(and, FIXED, F(u16, -4), 48)
BY_CONSTANT(lt, NUMBER, F(i16, -8), -8)
CONSTANT_BY(sub, FIXED, 100, F(i16, -8))
CONSTANT_BY(div, FIXED, -3000, R(i16, -1, 10))
CONSTANT_BY(ge, NUMBER, 0, F(i8, 3))

/* Floats. */
ARITHMETIC(TEST, F(i32, -16), N(f32))
TEST(sub, N(f32), F(u64, -40))
TEST(div, N(f32), R(i32, -2, 10))
TEST(lt, F(i32, -8), N(f32))
TEST(eq, N(f64), F(i64, -32))
#if FLT_EVAL_METHOD != 2 /* x87 rounds a double operation twice, whoever asks for it */
TEST(add, F(i64, -32), N(f64))
TEST(mul, N(f64), R(i64, -2, 10))
#endif
