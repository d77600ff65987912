// A call of div_sat with a zero divisor is not a constant expression.
#include "rule.hpp"
#if !defined(NUMCERT_PROBE) && defined(OP_DIV_SAT)

template <class T, int dividend, bool = (op::div_sat::call(T(dividend), T(0)), true)>
constexpr bool is_constant(int) {
  return true;
}
template <class T, int dividend> constexpr bool is_constant(long) { return false; }

#define CASE(T, dividend)                     \
  static_assert(!is_constant<T, dividend>(0), \
                "div_sat(" #dividend ", 0) must not be a constant expression, for " #T);
#define CASES(T) CASE(T, 0) CASE(T, 1)
EACH_INTEGER(CASES)
#endif
