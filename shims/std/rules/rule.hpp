// What the compile-time rules share. numcert compiles a rule with one of OP_ADD_SAT, OP_SUB_SAT,
// OP_MUL_SAT, OP_DIV_SAT, OP_SATURATE_CAST, OP_SATURATION (all five), OP_MIDPOINT and OP_LERP.
// With NUMCERT_PROBE as well, only the assertions of this file are left: that it is offered.
#ifndef NUMCERT_STD_RULE_HPP
#define NUMCERT_STD_RULE_HPP

#ifdef OP_LERP
#include "../cmath.hpp"
#else
#include "../numeric.hpp"
#endif

#include "offered.hpp"

#if defined(OP_ADD_SAT)
static_assert(offered::add_sat, "add_sat is not offered");
#elif defined(OP_SUB_SAT)
static_assert(offered::sub_sat, "sub_sat is not offered");
#elif defined(OP_MUL_SAT)
static_assert(offered::mul_sat, "mul_sat is not offered");
#elif defined(OP_DIV_SAT)
static_assert(offered::div_sat, "div_sat is not offered");
#elif defined(OP_SATURATE_CAST)
static_assert(offered::saturate_cast, "saturate_cast is not offered");
#elif defined(OP_SATURATION)
static_assert(offered::any_saturation, "[numeric.sat] is not offered");
#elif defined(OP_MIDPOINT)
static_assert(offered::midpoint, "midpoint is not offered");
#elif defined(OP_LERP)
static_assert(offered::lerp, "lerp is not offered");
#endif

// Extended integer types are the implementation's choice, so no rule names them.
#define EACH_SIGNED(X) X(signed char) X(short) X(int) X(long) X(long long)
#define EACH_UNSIGNED(X) \
  X(unsigned char) X(unsigned short) X(unsigned) X(unsigned long) X(unsigned long long)
#define EACH_INTEGER(X) EACH_SIGNED(X) EACH_UNSIGNED(X)
#ifdef __cpp_char8_t
#define EACH_CHARACTER(X) X(char) X(wchar_t) X(char8_t) X(char16_t) X(char32_t)
#else
#define EACH_CHARACTER(X) X(char) X(wchar_t) X(char16_t) X(char32_t)
#endif
#define EACH_FLOAT(X) X(float) X(double) X(long double)
#define EACH_ARITHMETIC(X) EACH_INTEGER(X) EACH_CHARACTER(X) EACH_FLOAT(X)

// X(name, ...) for each function of [numeric.sat.func].
#define EACH_SATURATING(X, ...) \
  X(add_sat, __VA_ARGS__) X(sub_sat, __VA_ARGS__) X(mul_sat, __VA_ARGS__) X(div_sat, __VA_ARGS__)

// Whether calling the lambda is a constant expression, and true. Asking so turns an expression
// that is not constant into a failed assertion, whose message names the case.
template <class F, bool value = F()()> constexpr bool holds(F, int) { return value; }
template <class F> constexpr bool holds(F, long) { return false; }
#define CONSTANT_AND_TRUE(...) holds([] { return __VA_ARGS__; }, 0)

#endif
