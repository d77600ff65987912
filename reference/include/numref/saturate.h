/* SPDX-License-Identifier: MIT */
/* Saturating arithmetic (P0543): the exact result, clamped to the range of the type.
 *
 *   T numref_add_sat_i16(T a, T b), and sub, mul, div; for i8, u8 ... i128, u128
 *   TO numref_saturate_cast_u8_i32(FROM x), for every pair of them
 *   numref_add_sat(a, b), and sub, mul, div; numref_saturate_cast(T, x)
 *
 * Division truncates, and its divisor must not be zero. */
#ifndef NUMREF_SATURATE_H
#define NUMREF_SATURATE_H

#include <numref/detail/generic.h>

/* Before version 21, Clang promotes narrow operands of these builtins and saturates as int. */
#if NUMREF_BUILTINS_ && defined(__clang__) && !defined(__apple_build_version__) && \
    __clang_major__ >= 21
#define NUMREF_ELEMENTWISE_ 1
#else
#define NUMREF_ELEMENTWISE_ 0
#endif

#define NUMREF_TEMPLATE_ <numref/detail/saturate_typed.h>
#include <numref/detail/each_integer.h>

#define NUMREF_BINARY_(stem, T, tag, suffix)              \
  static inline T NUMREF_OVERLOAD_(stem, tag)(T a, T b) { \
    return NUMREF_JOIN_(stem, suffix, , )(a, b);          \
  }

#ifdef __cplusplus
extern "C++" {
#endif
NUMREF_INTEGERS_(NUMREF_BINARY_, numref_add_sat)
NUMREF_INTEGERS_(NUMREF_BINARY_, numref_sub_sat)
NUMREF_INTEGERS_(NUMREF_BINARY_, numref_mul_sat)
NUMREF_INTEGERS_(NUMREF_BINARY_, numref_div_sat)
#undef NUMREF_BINARY_

#ifdef __cplusplus

/* A better match than any overload that would convert an operand. */
template <class A, class B> void numref_add_sat(A, B) = delete;
template <class A, class B> void numref_sub_sat(A, B) = delete;
template <class A, class B> void numref_mul_sat(A, B) = delete;
template <class A, class B> void numref_div_sat(A, B) = delete;

template <class T> struct numref_integer_;
#define NUMREF_TRAITS_(stem, T, tag, suffix)                    \
  template <> struct numref_integer_<T> { typedef T type; };    \
  static inline T stem##_(T x, size_t size, bool is_signed) {   \
    return NUMREF_JOIN_(stem, suffix, _, )(x, size, is_signed); \
  }
NUMREF_INTEGERS_(NUMREF_TRAITS_, numref_clamp)
#undef NUMREF_TRAITS_

template <class To, class From, class = typename numref_integer_<From>::type>
static inline typename numref_integer_<To>::type numref_saturate_cast_(From x) {
  return static_cast<To>(numref_clamp_(x, sizeof(To), static_cast<To>(-1) < 1));
}
}
#define numref_saturate_cast(T, ...) numref_saturate_cast_<decltype(static_cast<T>(0))>(__VA_ARGS__)

#else

#define NUMREF_SATURATING_(stem, a, b)                                                            \
  (NUMREF_REQUIRE_(NUMREF_CODE_(NUMREF_INTEGERS_, a, 0) == NUMREF_CODE_(NUMREF_INTEGERS_, b, -1), \
                   #stem " takes two integers of one type, and neither bool nor plain char"),     \
   NUMREF_SELECT_(NUMREF_INTEGERS_, stem, a)(a, b))
#define numref_add_sat(a, b) NUMREF_SATURATING_(numref_add_sat, a, b)
#define numref_sub_sat(a, b) NUMREF_SATURATING_(numref_sub_sat, a, b)
#define numref_mul_sat(a, b) NUMREF_SATURATING_(numref_mul_sat, a, b)
#define numref_div_sat(a, b) NUMREF_SATURATING_(numref_div_sat, a, b)

#define NUMREF_CLAMP_(stem, T, tag, suffix) , T : NUMREF_JOIN_(stem, suffix, _, )
#define numref_saturate_cast(T, x)                                                             \
  (NUMREF_REQUIRE_(NUMREF_CODE_(NUMREF_INTEGERS_, (T)0, 0) > 0 &&                              \
                       NUMREF_CODE_(NUMREF_INTEGERS_, x, 0) > 0,                               \
                   "numref_saturate_cast converts integers, and neither bool nor plain char"), \
   (T) _Generic((x)NUMREF_INTEGERS_(NUMREF_CLAMP_, numref_clamp))(x, sizeof(T), (T)-1 < 1))

#endif
#endif
