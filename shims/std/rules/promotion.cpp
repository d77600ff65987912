// lerp of mixed arguments works in the widest of their types, where an integer counts as a double.
#include "rule.hpp"
#if !defined(NUMCERT_PROBE) && defined(OP_LERP)

#define TYPE(R, A, B, T) \
  static_assert(returns<op::lerp, R, A, B, T>, "lerp(" #A ", " #B ", " #T ") must return " #R);
#define EACH_PLACE(R, Odd, Rest) \
  TYPE(R, Odd, Rest, Rest) TYPE(R, Rest, Odd, Rest) TYPE(R, Rest, Rest, Odd)
EACH_PLACE(double, double, float)
EACH_PLACE(double, int, float)
EACH_PLACE(double, int, double)
EACH_PLACE(long double, long double, float)
EACH_PLACE(long double, long double, int)
TYPE(double, int, int, int)
TYPE(double, short, unsigned, long long)

#define VALUE(right, ...)                                                  \
  static_assert(CONSTANT_AND_TRUE(op::lerp::call(__VA_ARGS__) == (right)), \
                "lerp(" #__VA_ARGS__ ") == " #right " in a constant expression");
VALUE(0.5, 0, 1, 0.5)
VALUE(0x1.0000000001p0, 0.0F, 0x1.0000000001p0, 1.0F)
VALUE(16777217.0, 16777217, 0.0F, 0.0F)
#endif
