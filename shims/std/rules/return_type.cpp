// The result has the operands' type, with no promotion.
#include "rule.hpp"
#ifndef NUMCERT_PROBE

// A call that is refused is for the rule on constraints to report.
template <class Op, class R, class... T>
constexpr bool gives = !accepts<Op, T...> || returns<Op, R, T...>;
#define BINARY(name, T) \
  static_assert(gives<op::name, T, T, T>, #name "(" #T ", " #T ") must return " #T);

#if defined(OP_SATURATION)
#define CAST(To, From)                                  \
  static_assert(gives<op::saturate_cast<To>, To, From>, \
                "saturate_cast<" #To ">(" #From ") must return " #To);
#define CASES(T) EACH_SATURATING(BINARY, T) CAST(T, int) CAST(unsigned char, T)
EACH_INTEGER(CASES)

#elif defined(OP_MIDPOINT)
#define CASES(T) BINARY(midpoint, T)
EACH_ARITHMETIC(CASES)
CASES(int *)
CASES(const char *)

#elif defined(OP_LERP)
#define CASES(T) static_assert(returns<op::lerp, T, T, T, T>, "lerp of " #T " must return " #T);
EACH_FLOAT(CASES)
#endif
#endif
