/* SPDX-License-Identifier: MIT */
/* Which floating formats the target has, and how the compiler evaluates them. */
#ifndef NUMREF_DETAIL_FLOAT_TYPES_H
#define NUMREF_DETAIL_FLOAT_TYPES_H

#include <numref/detail/generic.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__NO_SIGNED_ZEROS__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || defined(_M_FP_FAST)
#error "numref's midpoint and lerp need IEEE arithmetic: compile this file without -ffast-math"
#endif
NUMREF_ASSERT_(NUMREF_HAS_FLOATS && sizeof 0.5 == 8,
               "numref needs float and double to be IEEE binary32 and binary64");

/* Clang announces -fassociative-math by no macro, so each function that depends on the order of
 * its operations begins with this. */
#if defined(__clang__) && __clang_major__ >= 12
#define NUMREF_IN_ORDER_ _Pragma("clang fp reassociate(off)")
#else
#define NUMREF_IN_ORDER_
#endif

/* Whether float or double expressions may be held with more precision than their type, as on x87.
 */
#if FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 16 || FLT_EVAL_METHOD == 32
#define NUMREF_EXCESS_ 0
#else
#define NUMREF_EXCESS_ 1
#endif

/* The builtin that is sure to give the instruction. Clang's usual one is a call of libm wherever
 * that may set errno. */
#if NUMREF_BUILTINS_ && defined(__clang__)
#if __has_builtin(__builtin_elementwise_fma)
#define NUMREF_FUSED_(usual) __builtin_elementwise_fma
#elif defined(__NO_MATH_ERRNO__) || defined(__gnu_linux__) || defined(__APPLE__)
#define NUMREF_FUSED_(usual) usual
#endif
#elif NUMREF_BUILTINS_
#define NUMREF_FUSED_(usual) usual
#endif

#if defined(NUMREF_FUSED_) && !NUMREF_EXCESS_ && \
    (defined(__FMA__) || defined(__aarch64__) || \
     (defined(__FP_FAST_FMA) && defined(__FP_FAST_FMAF)))
#define NUMREF_FMA_ 1
#else
#define NUMREF_FMA_ 0
#endif

/* Whatever the macro says, _Float16 needs SSE2 on x86, and before version 13 g++ has it nowhere
 * else. */
#if !defined(__SSE2__) && (defined(__i386__) || defined(__x86_64__) || \
                           (defined(__cplusplus) && !defined(__clang__) && __GNUC__ < 13))
#define NUMREF_MAY_HAVE_F16_ 0
#else
#define NUMREF_MAY_HAVE_F16_ 1
#endif
#if defined(__FLT16_MANT_DIG__) && NUMREF_MAY_HAVE_F16_
#define NUMREF_HAS_F16 1
__extension__ typedef _Float16 numref_f16;
#define NUMREF_F16S_(X, stem) X(stem, numref_f16, _float16, _f16)
#else
#define NUMREF_HAS_F16 0
#define NUMREF_F16S_(X, stem)
#endif

#if LDBL_MANT_DIG == 64 && (defined(__i386__) || defined(__x86_64__))
#define NUMREF_HAS_F80 1
#define NUMREF_LONG_DOUBLES_(X, stem) X(stem, long double, _ldouble, _f80)
#else
#define NUMREF_HAS_F80 0
#if LDBL_MANT_DIG == 53
#define NUMREF_LONG_DOUBLES_(X, stem) X(stem, long double, _ldouble, _f64)
#elif LDBL_MANT_DIG == 113
#define NUMREF_LONG_DOUBLES_(X, stem) X(stem, long double, _ldouble, _f128)
#else
#define NUMREF_LONG_DOUBLES_(X, stem)
#endif
#endif

/* NUMREF_QUADS_ lists the binary128 type that is distinct from long double, if there is one. */
#if LDBL_MANT_DIG == 113
#define NUMREF_HAS_F128 1
typedef long double numref_f128;
#if defined(__FLT128_MANT_DIG__) && !defined(__cplusplus) && !defined(__clang__)
__extension__ typedef _Float128 numref_quad_;
#define NUMREF_QUADS_(X, stem) X(stem, numref_quad_, _quad, _f128)
#else
#define NUMREF_QUADS_(X, stem)
#endif
#elif defined(__SIZEOF_FLOAT128__)
#define NUMREF_HAS_F128 1
__extension__ typedef __float128 numref_f128;
#define NUMREF_QUADS_(X, stem) X(stem, numref_f128, _quad, _f128)
#else
#define NUMREF_HAS_F128 0
#define NUMREF_QUADS_(X, stem)
#endif

/* clang-format off */
#define NUMREF_FLOATS_(X, stem)  \
  X(stem, float, _float, _f32)   \
  X(stem, double, _double, _f64) \
  NUMREF_F16S_(X, stem) NUMREF_LONG_DOUBLES_(X, stem) NUMREF_QUADS_(X, stem)
/* clang-format on */

#ifndef __cplusplus
enum { numref_code_no_float_ = numref_code_char_ NUMREF_FLOATS_(NUMREF_ENUMERATOR_, numref_code) };
#endif

#endif
