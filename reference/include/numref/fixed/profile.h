/* SPDX-License-Identifier: MIT */
/* Refuses a rounding where an overflow belongs, and the reverse. C++ does that by itself. */
#ifndef NUMREF_FIXED_PROFILE_H
#define NUMREF_FIXED_PROFILE_H

#include "format.h"

#ifndef __cplusplus
/* In Microsoft's C and in C23, a colon after "enum NAME" starts the enumeration's base type. */
typedef enum numref_rounding numref_rounding_;
typedef enum numref_overflow numref_overflow_;
#define NUMREF_HAS_TYPE_(x, T) _Generic((x), T : 1, default : 0)
/* Only a constant zero makes a null pointer, which takes the other branch's type. */
#define NUMREF_IS_CONSTANT_(x) \
  NUMREF_HAS_TYPE_(1 ? (void *)((intptr_t)(x)*0) : (int *)1, int *) /* NOLINT */
/* A plain integer may be compatible with both enumerations, and then passes for either. */
#define NUMREF_IS_(x, Mark, Own, Other)                     \
  ((NUMREF_HAS_TYPE_(x, Mark) && NUMREF_IS_CONSTANT_(x)) || \
   (NUMREF_HAS_TYPE_(x, Own) && !NUMREF_HAS_TYPE_(x, Other)))
#define NUMREF_IS_ROUNDING_(x) NUMREF_IS_(x, unsigned char, numref_rounding_, numref_overflow_)
#define NUMREF_IS_OVERFLOW_(x) NUMREF_IS_(x, short, numref_overflow_, numref_rounding_)
#define NUMREF_MISPLACED_ \
  "numref: a rounding and an overflow are confused; the rounding comes first"

/* A call whose last argument is an overflow, or a rounding. */
#define NUMREF_WITH_OVERFLOW_(function, ...)                                            \
  (NUMREF_REQUIRE_(!NUMREF_IS_ROUNDING_(NUMREF_LAST_(__VA_ARGS__)), NUMREF_MISPLACED_), \
   (function)(__VA_ARGS__))
#define NUMREF_WITH_ROUNDING_(function, ...)                                            \
  (NUMREF_REQUIRE_(!NUMREF_IS_OVERFLOW_(NUMREF_LAST_(__VA_ARGS__)), NUMREF_MISPLACED_), \
   (function)(__VA_ARGS__))

/* The commas of a compound literal make more arguments of a macro than the function has. */
/* clang-format off */
#define NUMREF_LAST_(...) NUMREF_DROP_(NUMREF_25TH_(__VA_ARGS__, 23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12, \
                                                    11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, ~), __VA_ARGS__)
#define NUMREF_25TH_(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, ...) y
#define NUMREF_DROP_(count, ...) NUMREF_JOIN_(NUMREF_DROP_, count, _, )(__VA_ARGS__)
#define NUMREF_DROP_1_(a, last) last
#define NUMREF_DROP_2_(a, ...) NUMREF_DROP_1_(__VA_ARGS__)
#define NUMREF_DROP_3_(a, ...) NUMREF_DROP_2_(__VA_ARGS__)
#define NUMREF_DROP_4_(a, ...) NUMREF_DROP_3_(__VA_ARGS__)
#define NUMREF_DROP_5_(a, ...) NUMREF_DROP_4_(__VA_ARGS__)
#define NUMREF_DROP_6_(a, ...) NUMREF_DROP_5_(__VA_ARGS__)
#define NUMREF_DROP_7_(a, ...) NUMREF_DROP_6_(__VA_ARGS__)
#define NUMREF_DROP_8_(a, ...) NUMREF_DROP_7_(__VA_ARGS__)
#define NUMREF_DROP_9_(a, ...) NUMREF_DROP_8_(__VA_ARGS__)
#define NUMREF_DROP_10_(a, ...) NUMREF_DROP_9_(__VA_ARGS__)
#define NUMREF_DROP_11_(a, ...) NUMREF_DROP_10_(__VA_ARGS__)
#define NUMREF_DROP_12_(a, ...) NUMREF_DROP_11_(__VA_ARGS__)
#define NUMREF_DROP_13_(a, ...) NUMREF_DROP_12_(__VA_ARGS__)
#define NUMREF_DROP_14_(a, ...) NUMREF_DROP_13_(__VA_ARGS__)
#define NUMREF_DROP_15_(a, ...) NUMREF_DROP_14_(__VA_ARGS__)
#define NUMREF_DROP_16_(a, ...) NUMREF_DROP_15_(__VA_ARGS__)
#define NUMREF_DROP_17_(a, ...) NUMREF_DROP_16_(__VA_ARGS__)
#define NUMREF_DROP_18_(a, ...) NUMREF_DROP_17_(__VA_ARGS__)
#define NUMREF_DROP_19_(a, ...) NUMREF_DROP_18_(__VA_ARGS__)
#define NUMREF_DROP_20_(a, ...) NUMREF_DROP_19_(__VA_ARGS__)
#define NUMREF_DROP_21_(a, ...) NUMREF_DROP_20_(__VA_ARGS__)
#define NUMREF_DROP_22_(a, ...) NUMREF_DROP_21_(__VA_ARGS__)
#define NUMREF_DROP_23_(a, ...) NUMREF_DROP_22_(__VA_ARGS__)
/* clang-format on */
#endif

#endif
