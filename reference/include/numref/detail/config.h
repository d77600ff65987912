/* SPDX-License-Identifier: MIT */
/* The version, and what numref takes from the compiler. NUMREF_PORTABLE turns all of that off. */
#ifndef NUMREF_DETAIL_CONFIG_H
#define NUMREF_DETAIL_CONFIG_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NUMREF_VERSION_MAJOR 1
#define NUMREF_VERSION_MINOR 2
#define NUMREF_VERSION_PATCH 3
#define NUMREF_VERSION "1.2.3"

#if !defined(NUMREF_PORTABLE) && (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 5))
#define NUMREF_BUILTINS_ 1
#define NUMREF_LIKELY_(condition) __builtin_expect(!!(condition), 1)
#define NUMREF_INLINE_ __attribute__((always_inline)) static inline
#else
#define NUMREF_BUILTINS_ 0
#define NUMREF_LIKELY_(condition) (condition)
#define NUMREF_INLINE_ static inline
#endif

/* Unless it optimises, GCC emits every static function that is not inline, used or not. */
#if NUMREF_BUILTINS_ && defined(__OPTIMIZE__)
#define NUMREF_OUTLINE_ __attribute__((noinline, unused)) static
#else
#define NUMREF_OUTLINE_ static inline
#endif

/* 32-bit Arm's SSAT and USAT, and its QADD and QSUB. Clang announces them for the first Thumb
 * instruction set too, which has none. */
#if NUMREF_BUILTINS_ && defined(__arm__) && (defined(__clang__) || __GNUC__ >= 10) && \
    defined(__ARM_FEATURE_SAT) && (!defined(__thumb__) || defined(__thumb2__))
#define NUMREF_ARM_SAT_ 1
#else
#define NUMREF_ARM_SAT_ 0
#endif
#if NUMREF_ARM_SAT_ && defined(__ARM_FEATURE_DSP)
#define NUMREF_ARM_DSP_ 1
#else
#define NUMREF_ARM_DSP_ 0
#endif

/* Keeps Clang from turning a conditional move back into a branch. */
#if NUMREF_BUILTINS_ && defined(__clang__)
#define NUMREF_UNPREDICTABLE_(condition) __builtin_unpredictable(condition)
#else
#define NUMREF_UNPREDICTABLE_(condition) (condition)
#endif

/* Before SSE4.1, vectors have no signed product of 32-bit lanes. Clang still vectorises a loop of
 * widened products, which is then slower than one that tests the overflow flag. */
#if NUMREF_BUILTINS_ && defined(__clang__) && defined(__x86_64__) && !defined(__SSE4_1__)
#define NUMREF_SLOW_SIGNED_LANES_ 1
#else
#define NUMREF_SLOW_SIGNED_LANES_ 0
#endif

#if NUMREF_BUILTINS_ && defined(__SIZEOF_INT128__)
#define NUMREF_HAS_INT128 1
__extension__ typedef __int128 numref_i128;
__extension__ typedef unsigned __int128 numref_u128;
#else
#define NUMREF_HAS_INT128 0
#endif

/* With general registers only, Clang for x86-64 refuses any function that has a long double. No
 * macro says so, but then the vector registers are gone too. */
#if defined(__clang__) && defined(__x86_64__) && !defined(__SSE__) && !defined(__MMX__)
#define NUMREF_LONG_DOUBLE_ 0
#define NUMREF_WIDEST_ double
#else
#define NUMREF_LONG_DOUBLE_ 1
#define NUMREF_WIDEST_ long double
#endif

#ifdef __cplusplus
#define NUMREF_ASSERT_ static_assert
#else
#define NUMREF_ASSERT_ _Static_assert
#endif

/* A static assertion as an expression of C. */
#define NUMREF_REQUIRE_(condition, message) \
  (void)sizeof(struct {                     \
    _Static_assert(condition, message);     \
    char unused;                            \
  })

#define NUMREF_GLUE_(a, b, c, d) a##b##c##d
#define NUMREF_JOIN_(a, b, c, d) NUMREF_GLUE_(a, b, c, d)

/* C leaves these two to the implementation; C++20 and every compiler in use agree on them. */
NUMREF_ASSERT_(-3 >> 1 == -2, "numref needs >> to keep the sign");
NUMREF_ASSERT_((int8_t)UINT8_MAX == -1, "numref needs conversions to signed types to wrap");

#if NUMREF_ARM_SAT_
/* x clamped to 8 or 16 bits. The instruction takes its width as a literal. */
NUMREF_INLINE_ int32_t numref_arm_clamp_(int32_t x, int bits, bool is_signed) {
  if (is_signed)
    return bits == 8 ? (int32_t)__builtin_arm_ssat(x, 8) : (int32_t)__builtin_arm_ssat(x, 16);
  return bits == 8 ? (int32_t)__builtin_arm_usat(x, 8) : (int32_t)__builtin_arm_usat(x, 16);
}
#endif

/* The builtin would be a call of memcpy unless it is optimised. */
NUMREF_INLINE_ void numref_copy_(void *to, const void *from, size_t size) {
#if NUMREF_BUILTINS_ && defined(__OPTIMIZE__)
  __builtin_memcpy(to, from, size);
#else
  for (size_t i = 0; i < size; i++) ((unsigned char *)to)[i] = ((const unsigned char *)from)[i];
#endif
}

#endif
