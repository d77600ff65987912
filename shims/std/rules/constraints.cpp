// Overload resolution takes the types that the wording names, and refuses the others.
#include "rule.hpp"
#ifndef NUMCERT_PROBE

enum enumeration : int {};
using function = void();

#define TAKES(name, T)                                     \
  static_assert(!offered::name || accepts<op::name, T, T>, \
                #name "(" #T ", " #T ") must be accepted");
#define REFUSES(name, A, B) \
  static_assert(!accepts<op::name, A, B>, #name "(" #A ", " #B ") must be refused");

#if defined(OP_SATURATION)
#define TAKES_CAST(To, From)                                                     \
  static_assert(!offered::saturate_cast || accepts<op::saturate_cast<To>, From>, \
                "saturate_cast<" #To ">(" #From ") must be accepted");
#define REFUSES_CAST(To, From)                         \
  static_assert(!accepts<op::saturate_cast<To>, From>, \
                "saturate_cast<" #To ">(" #From ") must be refused");
#define TAKEN(T) EACH_SATURATING(TAKES, T) TAKES_CAST(T, int) TAKES_CAST(int, T)
#define REFUSED(T) EACH_SATURATING(REFUSES, T, T) REFUSES_CAST(T, int) REFUSES_CAST(int, T)
EACH_INTEGER(TAKEN)
EACH_CHARACTER(REFUSED)
REFUSED(bool)
REFUSED(double)
REFUSED(enumeration)
EACH_SATURATING(REFUSES, int, unsigned)
EACH_SATURATING(REFUSES, short, int)
EACH_SATURATING(REFUSES, long, long long)

#elif defined(OP_MIDPOINT)
#define TAKEN(T) TAKES(midpoint, T)
#define REFUSED(T) REFUSES(midpoint, T, T)
EACH_ARITHMETIC(TAKEN)
TAKEN(int *)
TAKEN(const char *)
REFUSED(bool)
REFUSED(enumeration)
REFUSED(void *)
REFUSED(const void *)
REFUSED(function *)
REFUSES(midpoint, int, unsigned)
REFUSES(midpoint, short, int)
REFUSES(midpoint, float, double)
REFUSES(midpoint, int *, long *)
#endif
#endif
