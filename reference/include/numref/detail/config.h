/* SPDX-License-Identifier: MIT */
/* The version, and what numref takes from the compiler. NUMREF_PORTABLE turns all of that off. */
#ifndef NUMREF_DETAIL_CONFIG_H
#define NUMREF_DETAIL_CONFIG_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NUMREF_VERSION_MAJOR 1
#define NUMREF_VERSION_MINOR 1
#define NUMREF_VERSION_PATCH 0
#define NUMREF_VERSION "1.1.0"

#if !defined(NUMREF_PORTABLE) && (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 5))
#define NUMREF_BUILTINS_ 1
#define NUMREF_LIKELY_(condition) __builtin_expect(!!(condition), 1)
#define NUMREF_INLINE_ __attribute__((always_inline)) static inline
#define NUMREF_OUTLINE_ __attribute__((noinline, unused)) static
#else
#define NUMREF_BUILTINS_ 0
#define NUMREF_LIKELY_(condition) (condition)
#define NUMREF_INLINE_ static inline
#define NUMREF_OUTLINE_ static inline
#endif

/* Keeps Clang from turning a conditional move back into a branch. */
#if NUMREF_BUILTINS_ && defined(__clang__)
#define NUMREF_UNPREDICTABLE_(condition) __builtin_unpredictable(condition)
#else
#define NUMREF_UNPREDICTABLE_(condition) (condition)
#endif

#if NUMREF_BUILTINS_ && defined(__SIZEOF_INT128__)
#define NUMREF_HAS_INT128 1
__extension__ typedef __int128 numref_i128;
__extension__ typedef unsigned __int128 numref_u128;
#else
#define NUMREF_HAS_INT128 0
#endif

#ifdef __cplusplus
#define NUMREF_ASSERT_ static_assert
#else
#define NUMREF_ASSERT_ _Static_assert
#endif

#define NUMREF_GLUE_(a, b, c, d) a##b##c##d
#define NUMREF_JOIN_(a, b, c, d) NUMREF_GLUE_(a, b, c, d)

/* C leaves these two to the implementation; C++20 and every compiler in use agree on them. */
NUMREF_ASSERT_(-3 >> 1 == -2, "numref needs >> to keep the sign");
NUMREF_ASSERT_((int8_t)UINT8_MAX == -1, "numref needs conversions to signed types to wrap");

#endif
