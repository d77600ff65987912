// The functions are noexcept, but for midpoint of pointers, which has a precondition.
#include "rule.hpp"
#ifndef NUMCERT_PROBE

// A call that is refused is for the rule on constraints to report.
template <class Op, class... T> constexpr bool never_throws() {
  if constexpr (accepts<Op, T...>)
    return noexcept(Op::call(T()...));
  else
    return true;
}
#define BINARY(name, T) \
  static_assert(never_throws<op::name, T, T>(), #name "(" #T ", " #T ") must be noexcept");

#if defined(OP_SATURATION)
#define CAST(To, From)                                       \
  static_assert(never_throws<op::saturate_cast<To>, From>(), \
                "saturate_cast<" #To ">(" #From ") must be noexcept");
#define CASES(T) EACH_SATURATING(BINARY, T) CAST(T, int) CAST(unsigned char, T)
EACH_INTEGER(CASES)

#elif defined(OP_MIDPOINT)
#define CASES(T) BINARY(midpoint, T)
EACH_ARITHMETIC(CASES)

#elif defined(OP_LERP)
#define CASES(T) \
  static_assert(never_throws<op::lerp, T, T, T>(), "lerp of " #T " must be noexcept");
EACH_FLOAT(CASES)
#endif
#endif
