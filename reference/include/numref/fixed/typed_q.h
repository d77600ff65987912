/* SPDX-License-Identifier: MIT */
/* Q arithmetic on typed values. Each macro calls the plain function of the like name. */
#ifndef NUMREF_FIXED_TYPED_Q_H
#define NUMREF_FIXED_TYPED_Q_H

#include "typed_convert.h"

/* These have the type of their first operand. */
#define numref_q_add(a, b, overflow) \
  NUMREF_BIND_2_(NUMREF_Q_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, numref_scaled_q_add, overflow)
#define numref_q_sub(a, b, overflow) \
  NUMREF_BIND_2_(NUMREF_Q_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, numref_scaled_q_sub, overflow)
#define numref_q_mean(a, b, rounding) \
  NUMREF_BIND_2_(NUMREF_Q_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, numref_scaled_q_mean, rounding)
#define numref_q_mul(a, b, rounding, overflow)                                                     \
  NUMREF_BIND_2_(NUMREF_Q_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, numref_scaled_q_mul, rounding, \
                 overflow)
#define numref_q_div(a, b, rounding, overflow)                                                     \
  NUMREF_BIND_2_(NUMREF_Q_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, numref_scaled_q_div, rounding, \
                 overflow)
#define numref_q_sqrt(x, rounding, overflow) \
  NUMREF_BIND_(NUMREF_ROOT_, NUMREF_A_FIXED_, x, rounding, overflow)
#define numref_q_neg(x, overflow) \
  NUMREF_BIND_(NUMREF_Q_1_, NUMREF_A_FIXED_, x, numref_scaled_q_neg, overflow)
#define numref_q_abs(x, overflow) \
  NUMREF_BIND_(NUMREF_Q_1_, NUMREF_A_FIXED_, x, numref_scaled_q_abs, overflow)
#define numref_q_shl(x, count, rounding, overflow) \
  NUMREF_BIND_(NUMREF_Q_1_, NUMREF_A_FIXED_, x, numref_scaled_q_shl, count, rounding, overflow)
#define numref_q_shr(x, count, rounding, overflow) \
  NUMREF_BIND_(NUMREF_Q_1_, NUMREF_A_FIXED_, x, numref_scaled_q_shr, count, rounding, overflow)
#define numref_q_mac(t, a, b, rounding, overflow) \
  NUMREF_BIND_3_(NUMREF_Q_3_, t, a, b, numref_scaled_q_mac_to, rounding, overflow)
#define numref_q_msu(t, a, b, rounding, overflow) \
  NUMREF_BIND_3_(NUMREF_Q_3_, t, a, b, numref_scaled_q_msu_to, rounding, overflow)
#define numref_q_lerp(a, b, t, rounding, overflow) \
  NUMREF_BIND_3_(NUMREF_Q_LERP_, a, b, t, rounding, overflow)

/* These have the fixed-point type T. */
#define numref_q_add_to(T, a, b, rounding, overflow)                        \
  NUMREF_BIND_2_(NUMREF_Q_2_TO_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, T, \
                 numref_scaled_q_add_to, rounding, overflow)
#define numref_q_sub_to(T, a, b, rounding, overflow)                        \
  NUMREF_BIND_2_(NUMREF_Q_2_TO_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, T, \
                 numref_scaled_q_sub_to, rounding, overflow)
#define numref_q_mean_to(T, a, b, rounding, overflow)                       \
  NUMREF_BIND_2_(NUMREF_Q_2_TO_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, T, \
                 numref_scaled_q_mean_to, rounding, overflow)
#define numref_q_mul_to(T, a, b, rounding, overflow)                        \
  NUMREF_BIND_2_(NUMREF_Q_2_TO_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, T, \
                 numref_scaled_q_mul_to, rounding, overflow)
#define numref_q_div_to(T, a, b, rounding, overflow)                        \
  NUMREF_BIND_2_(NUMREF_Q_2_TO_, NUMREF_A_FIXED_, a, NUMREF_A_FIXED_, b, T, \
                 numref_scaled_q_div_to, rounding, overflow)
#define numref_q_sqrt_to(T, x, rounding, overflow) \
  NUMREF_BIND_(NUMREF_Q_1_TO_, NUMREF_A_FIXED_, x, T, numref_scaled_q_sqrt_to, rounding, overflow)
#define numref_q_neg_to(T, x, rounding, overflow) \
  NUMREF_BIND_(NUMREF_Q_1_TO_, NUMREF_A_FIXED_, x, T, numref_scaled_q_neg_to, rounding, overflow)
#define numref_q_abs_to(T, x, rounding, overflow) \
  NUMREF_BIND_(NUMREF_Q_1_TO_, NUMREF_A_FIXED_, x, T, numref_scaled_q_abs_to, rounding, overflow)
#define numref_q_shl_to(T, x, count, rounding, overflow)                                           \
  NUMREF_BIND_(NUMREF_Q_SHIFT_TO_, NUMREF_A_FIXED_, x, T, numref_scaled_q_shl_to, count, rounding, \
               overflow)
#define numref_q_shr_to(T, x, count, rounding, overflow)                                           \
  NUMREF_BIND_(NUMREF_Q_SHIFT_TO_, NUMREF_A_FIXED_, x, T, numref_scaled_q_shr_to, count, rounding, \
               overflow)
#define numref_q_mac_to(T, t, a, b, rounding, overflow) \
  NUMREF_BIND_3_(NUMREF_Q_3_TO_, t, a, b, T, numref_scaled_q_mac_to, rounding, overflow)
#define numref_q_msu_to(T, t, a, b, rounding, overflow) \
  NUMREF_BIND_3_(NUMREF_Q_3_TO_, t, a, b, T, numref_scaled_q_msu_to, rounding, overflow)

/* Converts a fixed-point, integer or floating value to the fixed-point or integer type T. */
#define numref_q_to(T, x, rounding, overflow) \
  NUMREF_BIND_(NUMREF_Q_TO_, NUMREF_A_VALUE_, x, T, rounding, overflow)

#define NUMREF_Q_TO_(x, T, rounding, overflow)                                     \
  _Static_assert(!NUMREF_IS_OVERFLOW_(rounding) && !NUMREF_IS_ROUNDING_(overflow), \
                 NUMREF_MISPLACED_);                                               \
  typedef __typeof__(T) numref_q_type_;                                            \
  _Static_assert(!NUMREF_IS_REAL_(*(numref_q_type_ *)0),                           \
                 "numref: use numref_fixed_to for a floating result");             \
  NUMREF_TO_(x, numref_q_type_, rounding, overflow)

#define NUMREF_Q_(a, b, function, ...)                                            \
  _Static_assert(NUMREF_SAME_FORMAT(a, b), "numref: Q operands need one format"); \
  NUMREF_MAKE_(__typeof__(a), function(NUMREF_SCALED_(a), NUMREF_SCALED_(b), __VA_ARGS__).rep)
#define NUMREF_Q_1_(x, function, ...) NUMREF_MAKE_(x, function(NUMREF_SCALED_(x), __VA_ARGS__).rep)
#define NUMREF_Q_3_(t, a, b, ...) NUMREF_Q_3_TO_(t, a, b, t, __VA_ARGS__)

#define NUMREF_SHARE_RADIX_(x, y) \
  (NUMREF_RADIX_OF(x) == NUMREF_RADIX_OF(y) || !NUMREF_EXPONENT_OF(x) || !NUMREF_EXPONENT_OF(y))
#define NUMREF_ONE_RADIX_(x, y, z)                                         \
  _Static_assert(NUMREF_SHARE_RADIX_(x, y) && NUMREF_SHARE_RADIX_(x, z) && \
                     NUMREF_SHARE_RADIX_(y, z),                            \
                 "numref: Q operands and their result need one radix")
#define NUMREF_Q_LERP_(a, b, t, ...) \
  NUMREF_ONE_RADIX_(a, b, t);        \
  NUMREF_Q_(a, b, numref_scaled_q_lerp, NUMREF_SCALED_(t), __VA_ARGS__)
#define NUMREF_Q_CALL_(T, function, ...) \
  NUMREF_MAKE_(T, function(NUMREF_FORMAT_OF_(numref_made_), __VA_ARGS__).rep)

#define NUMREF_Q_1_TO_(x, T, function, ...)         \
  NUMREF_TAKE_TYPE_(numref_to, NUMREF_A_FIXED_, T); \
  NUMREF_ONE_RADIX_(numref_to, x, x);               \
  NUMREF_Q_CALL_(numref_to, function, NUMREF_SCALED_(x), __VA_ARGS__)
#define NUMREF_Q_SHIFT_TO_(x, T, ...)                                                 \
  NUMREF_TAKE_TYPE_(numref_shifted, NUMREF_A_FIXED_, T);                              \
  _Static_assert(NUMREF_EXPONENT_OF(numref_shifted) == NUMREF_EXPONENT_(x) ||         \
                     (NUMREF_RADIX_OF(numref_shifted) == 2 && NUMREF_RADIX_(x) == 2), \
                 "numref: a shift to another exponent needs radix 2");                \
  NUMREF_Q_1_TO_(x, numref_shifted, __VA_ARGS__)
#define NUMREF_Q_2_TO_(a, b, T, function, ...)      \
  NUMREF_TAKE_TYPE_(numref_to, NUMREF_A_FIXED_, T); \
  NUMREF_ONE_RADIX_(numref_to, a, b);               \
  NUMREF_Q_CALL_(numref_to, function, NUMREF_SCALED_(a), NUMREF_SCALED_(b), __VA_ARGS__)
#define NUMREF_Q_3_TO_(t, a, b, T, function, ...)                                              \
  NUMREF_TAKE_TYPE_(numref_to, NUMREF_A_FIXED_, T);                                            \
  NUMREF_ONE_RADIX_(numref_to, a, b);                                                          \
  NUMREF_ONE_RADIX_(t, a, b);                                                                  \
  NUMREF_ONE_RADIX_(numref_to, t, t);                                                          \
  NUMREF_Q_CALL_(numref_to, function, NUMREF_SCALED_(t), NUMREF_SCALED_(a), NUMREF_SCALED_(b), \
                 __VA_ARGS__)

#endif
