// Each operation as a user would write it. The prefix keeps clear of the keywords and, or, xor,
// not.
#ifndef P0037_OPERATIONS_HPP
#define P0037_OPERATIONS_HPP

#include "adapter.hpp"

#define UNARY(op, text, expression)                                                      \
  struct op {                                                                            \
    static constexpr const char *name = text;                                            \
    template <class A> static constexpr auto apply(const A &a) -> decltype(expression) { \
      return expression;                                                                 \
    }                                                                                    \
  };
#define BINARY(op, text, ...)                                                      \
  struct op {                                                                      \
    static constexpr const char *name = text;                                      \
    template <class A, class B>                                                    \
    static constexpr auto apply(const A &a, const B &b) -> decltype(__VA_ARGS__) { \
      return __VA_ARGS__;                                                          \
    }                                                                              \
  };
#define ASSIGN(op, text, symbol)                                                       \
  struct op {                                                                          \
    static constexpr const char *name = text;                                          \
    template <class A, class B>                                                        \
    static constexpr auto apply(A a, const B &b) -> decltype(void(a symbol b), A(a)) { \
      a symbol b;                                                                      \
      return a;                                                                        \
    }                                                                                  \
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
ASSIGN(op_shl_assign, "shl_assign", <<=)
ASSIGN(op_shr_assign, "shr_assign", >>=)
ASSIGN(op_assign, "assign", =)

template <class...> struct list {};
using operators =
    list<op_pos, op_neg, op_not, op_lnot, op_sqrt, op_add, op_sub, op_mul, op_div, op_mod, op_and,
         op_or, op_xor, op_eq, op_ne, op_lt, op_le, op_gt, op_ge, op_shl, op_shr, op_add_assign,
         op_sub_assign, op_mul_assign, op_div_assign, op_mod_assign, op_and_assign, op_or_assign,
         op_xor_assign, op_shl_assign, op_shr_assign>;

template <class To>
UNARY(op_convert, "convert", static_cast<To>(a))

#ifdef NUMCERT_P0037_DEDUCE
constexpr bool has_deduction = true;
UNARY(op_deduce, "deduce", NUMCERT_P0037_DEDUCE(a))
#else
constexpr bool has_deduction = false;
#endif

#ifdef NUMCERT_P0037_FRACTION
constexpr bool has_fractions = true;
template <class To>
BINARY(op_fraction_to, "fraction", static_cast<To>(NUMCERT_P0037_FRACTION(a, b)))
#else
constexpr bool has_fractions = false;
template <class To> struct op_fraction_to;
#endif

#if defined(NUMCERT_P0037_FRACTION) && defined(NUMCERT_P0037_DEDUCE)
BINARY(op_fraction, "fraction", NUMCERT_P0037_DEDUCE(NUMCERT_P0037_FRACTION(a, b)))
#else
struct op_fraction;
#endif

} // namespace numcert_p0037

#undef UNARY
#undef BINARY
#undef ASSIGN

#endif
