// The overflow and elementwise builtins in C++ constant expressions.
#include "cases.h"

#ifdef WITH_ELEMENTWISE
#ifndef __has_constexpr_builtin
#define __has_constexpr_builtin(name) 0 // NOLINT(bugprone-reserved-identifier)
#endif
static_assert(__has_constexpr_builtin(__builtin_elementwise_add_sat),
              "a constant __builtin_elementwise_add_sat is not offered");
#endif

#if !defined NUMCERT_PROBE && defined NUMCERT_CASES
template <class T> struct outcome {
  T value;
  bool overflows;
};

#define OVERFLOW(op)                                                   \
  template <class T> constexpr outcome<T> op(T a, T b) {               \
    outcome<T> result = {};                                            \
    result.overflows = __builtin_##op##_overflow(a, b, &result.value); \
    return result;                                                     \
  }
OVERFLOW(add)
OVERFLOW(sub)
OVERFLOW(mul)

// A front end may hold a value at the wrong width, which shows in only one of these comparisons.
template <class T, class Bits> constexpr bool is_same(T value, Bits answer) {
  return value == T(answer) && Bits(value) == Bits(T(answer));
}

#define FLAG(T, type, op, fits, a, b, answer, operands, answer_text) \
  static_assert(op((T)a, (T)b).overflows == !(fits),                 \
                CALL_TEXT(#op "_overflow", operands, type) " gives the wrong flag");
#define VALUE(T, type, op, is_inside, a, b, answer, operands, answer_text) \
  static_assert(is_same(op((T)a, (T)b).value, answer),                     \
                CALL_TEXT(#op "_overflow", operands, type) " must store " answer_text);
#define ELEMENTWISE(T, type, op, is_inside, a, b, answer, operands, answer_text)  \
  static_assert(is_same<T>(__builtin_elementwise_##op##_sat((T)a, (T)b), answer), \
                CALL_TEXT("elementwise_" #op "_sat", operands, type) " must give " answer_text);
#include NUMCERT_CASES
#endif
