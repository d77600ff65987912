/* The fixed-point suites with 2^32 inputs, which the standard level exhausts. */
#include "fixed_offer.h"

VALUE(add, F(i16, -8), F(i16, -4))
VALUE(sub, F(i16, -3), F(i16, -15))
VALUE(mul, F(i16, -8), F(i16, -15))
VALUE(div, F(i16, -5), F(i16, -3))
VALUE(mod, F(i16, -5), F(i16, -3))
TEST(lt, F(i16, -8), F(i16, -12))
CONVERT(N(f32), F(i32, -16))
CONVERT(F(i32, -16), N(f32))
CONVERT(F(i16, -4), F(i32, -16))
