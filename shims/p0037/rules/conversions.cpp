// The constructors are implicit, and the conversion operators explicit.
#include "rule.hpp"
#ifndef NUMCERT_PROBE

#define FROM(T)                                                                                \
  static_assert(std::is_convertible_v<T, fine>, #T " must convert to fixed_point implicitly"); \
  static_assert(std::is_assignable_v<fine &, T>, #T " must be assignable to fixed_point");
#define NUMBER(T)                                                                     \
  FROM(T)                                                                             \
  static_assert(std::is_constructible_v<T, fine>, "fixed_point must convert to " #T); \
  static_assert(!std::is_convertible_v<fine, T>,                                      \
                "fixed_point must not convert to " #T " implicitly");

static_assert(std::is_default_constructible_v<fine>, "fixed_point must have a default constructor");
FROM(coarse)
NUMBER(short)
NUMBER(int)
NUMBER(unsigned)
NUMBER(long long)
NUMBER(float)
NUMBER(double)
NUMBER(long double)
#endif
