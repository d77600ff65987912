/* SPDX-License-Identifier: MIT */
/* Array forms of the functions that compilers vectorise badly in a plain loop.
 *
 *   void numref_mul_sat_array_i16(T *out, const T *a, const T *b, size_t count)
 *   void numref_div_sat_array_i16(T *out, const T *a, const T *b, size_t count)
 *   void numref_lerp_array_f32(T *out, const T *a, const T *b, const T *t, size_t count)
 *
 * The results are those of the scalar functions. `out` may be one of the operands, but must not
 * otherwise overlap them. Division may raise the floating-point flag for an inexact result.
 *
 * The products are for `i8` to `u32`, the quotients for `i8` to `u16`, and lerp for `f32` and
 * `f64`. On x86-64 and AArch64 the division is done in `float`, and is exact in every rounding
 * mode. No divisor may be zero. */
#ifndef NUMREF_ARRAY_H
#define NUMREF_ARRAY_H

#include <numref/saturate.h>

/* From AVX2 on, the compilers' own loops are the faster. The intrinsics' header needs a libc. */
#if NUMREF_BUILTINS_ && defined(__SSE2__) && !defined(__AVX2__) && __STDC_HOSTED__
#define NUMREF_SSE2_LANES_ 1
#include <numref/detail/mul_sat_sse2.h>
#else
#define NUMREF_SSE2_LANES_ 0
#endif

#define NUMREF_TEMPLATE_ <numref/detail/mul_sat_array.h>
#include <numref/detail/each_integer.h>

/* These vector units divide floats, and none divides integers. */
#if NUMREF_BUILTINS_ && (defined(__SSE2_MATH__) || (defined(__aarch64__) && defined(__ARM_NEON)))
#define NUMREF_FLOAT_LANES_ 1
#else
#define NUMREF_FLOAT_LANES_ 0
#endif

#define NUMREF_TEMPLATE_ <numref/detail/div_sat_array.h>
#include <numref/detail/each_integer.h>

#if NUMREF_HAS_FLOATS
#include <numref/lerp.h>
#define NUMREF_TEMPLATE_ <numref/detail/lerp_array.h>
#include <numref/detail/each_float.h>
#endif

#endif
