// Everything in the synopsis is constexpr. What the class lacks is for its own suites to report.
#include "rule.hpp"

static_assert(std::is_constructible_v<fine, int> && std::is_constructible_v<double, fine>,
              "conversion from int and to double is not offered");
#ifndef NUMCERT_PROBE

// The first operand is 7, and a second one 2.
template <class Op, class A> constexpr double value_of() {
  return static_cast<double>(Op::apply(A(7)));
}
template <class Op, class A, class B> constexpr double value_of() {
  return static_cast<double>(Op::apply(A(7), B(2)));
}

// Asking so turns an expression that is not constant into a failed assertion that names the case.
template <class Op, class... T>
constexpr auto gives(double right, int)
    -> decltype(std::bool_constant<(value_of<Op, T...>(), true)>::value) {
  return value_of<Op, T...>() == right;
}
template <class Op, class... T> constexpr bool gives(double, long) { return false; }
template <class Op, class... T> constexpr bool holds(double right) {
  if constexpr (accepts<Op, T...>)
    return gives<Op, T...>(right, 0);
  else
    return true;
}

#define CASE(right, Op, ...)                   \
  static_assert(holds<Op, __VA_ARGS__>(right), \
                #Op "(" #__VA_ARGS__ ") must be " #right " in a constant expression");
#define WITH_INTEGERS(right, Op) CASE(right, Op, fine, coarse) CASE(right, Op, fine, int)
#define WITH_NUMBERS(right, Op) \
  WITH_INTEGERS(right, Op) CASE(right, Op, fine, double) CASE(right, Op, double, coarse)
#define WITH_ASSIGNMENT(CASES, right, Op) CASES(right, Op) CASES(right, Op##_assign)

CASE(7, op_convert<fine>, int)
CASE(7, op_convert<fine>, double)
CASE(7, op_convert<fine>, coarse)
CASE(7, op_convert<int>, fine)
CASE(7, op_convert<float>, fine)
WITH_INTEGERS(2, op_assign)
CASE(2, op_assign, fine, double)

CASE(7, op_pos, fine)
CASE(-7, op_neg, fine)
CASE(-7.0625, op_not, fine)
CASE(0, op_lnot, fine)

WITH_ASSIGNMENT(WITH_NUMBERS, 9, op_add)
WITH_ASSIGNMENT(WITH_NUMBERS, 5, op_sub)
WITH_ASSIGNMENT(WITH_NUMBERS, 14, op_mul)
WITH_ASSIGNMENT(WITH_NUMBERS, 3.5, op_div)
WITH_ASSIGNMENT(WITH_INTEGERS, 0, op_mod)
WITH_ASSIGNMENT(WITH_INTEGERS, 2, op_and)
WITH_ASSIGNMENT(WITH_INTEGERS, 7, op_or)
WITH_ASSIGNMENT(WITH_INTEGERS, 5, op_xor)
CASE(28, op_shl, fine, int)
CASE(28, op_shl_assign, fine, int)
CASE(1.75, op_shr, fine, int)
CASE(1.75, op_shr_assign, fine, int)

WITH_NUMBERS(0, op_eq)
WITH_NUMBERS(1, op_ne)
WITH_NUMBERS(0, op_lt)
WITH_NUMBERS(0, op_le)
WITH_NUMBERS(1, op_gt)
WITH_NUMBERS(1, op_ge)
#endif
