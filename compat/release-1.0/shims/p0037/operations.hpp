// Each operation as a user would write it. The prefix keeps clear of the keywords and, or, xor,
// not.
#ifndef P0037_OPERATIONS_HPP
#define P0037_OPERATIONS_HPP

#include "adapter.hpp"

#define UNARY(op, text, expression)                                            \
  struct op {                                                                  \
    static constexpr const char *name = text;                                  \
    template <class A> static auto apply(const A &a) -> decltype(expression) { \
      return expression;                                                       \
    }                                                                          \
  };
#define BINARY(op, text, ...)                                            \
  struct op {                                                            \
    static constexpr const char *name = text;                            \
    template <class A, class B>                                          \
    static auto apply(const A &a, const B &b) -> decltype(__VA_ARGS__) { \
      return __VA_ARGS__;                                                \
    }                                                                    \
  };
#define ASSIGN(op, text, symbol)                                             \
  struct op {                                                                \
    static constexpr const char *name = text;                                \
    template <class A, class B>                                              \
    static auto apply(A a, const B &b) -> decltype(void(a symbol b), A(a)) { \
      a symbol b;                                                            \
      return a;                                                              \
    }                                                                        \
  };

namespace numcert_p0037 {

UNARY(op_pos, "pos", +a)
UNARY(op_neg, "neg", -a)
UNARY(op_not, "not", ~a)
UNARY(op_lnot, "lnot", !a)
UNARY(op_sqrt, "sqrt", sqrt(a))

BINARY(op_add, "add", a + b)
BINARY(op_sub, "sub", a - b)
BINARY(op_mul, "mul", (a * b))
BINARY(op_div, "div", a / b)
BINARY(op_mod, "mod", a % b)
BINARY(op_and, "and", (a & b))
BINARY(op_or, "or", a | b)
BINARY(op_xor, "xor", a ^ b)
BINARY(op_eq, "eq", a == b)
BINARY(op_ne, "ne", a != b)
BINARY(op_lt, "lt", a < b)
BINARY(op_le, "le", a <= b)
BINARY(op_gt, "gt", a > b)
BINARY(op_ge, "ge", a >= b)
BINARY(op_shl, "shl", a << b)
BINARY(op_shr, "shr", a >> b)

ASSIGN(op_add_assign, "add_assign", +=)
ASSIGN(op_sub_assign, "sub_assign", -=)
ASSIGN(op_mul_assign, "mul_assign", *=)
ASSIGN(op_div_assign, "div_assign", /=)
ASSIGN(op_mod_assign, "mod_assign", %=)
ASSIGN(op_and_assign, "and_assign", &=)
ASSIGN(op_or_assign, "or_assign", |=)
ASSIGN(op_xor_assign, "xor_assign", ^=)

template <class To>
UNARY(op_convert, "convert", static_cast<To>(a))

#ifdef NUMCERT_P0037_FRACTION
template <class To>
BINARY(op_fraction_to, "fraction", static_cast<To>(NUMCERT_P0037_FRACTION(a, b)))
#ifdef NUMCERT_P0037_DEDUCE
BINARY(op_fraction, "fraction", NUMCERT_P0037_DEDUCE(NUMCERT_P0037_FRACTION(a, b)))
#endif
#endif

} // namespace numcert_p0037

#undef UNARY
#undef BINARY
#undef ASSIGN

#endif
