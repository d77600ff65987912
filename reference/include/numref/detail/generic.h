/* SPDX-License-Identifier: MIT */
/* What the type-generic names are made of: _Generic in C, overloads in C++.
 *
 * A list of types calls X(stem, type, tag, suffix) for each. The tag names the C type and the
 * suffix the typed function that serves it: long and long long are two types, but may share _i64.
 */
#ifndef NUMREF_DETAIL_GENERIC_H
#define NUMREF_DETAIL_GENERIC_H

#include <float.h>
#include <numref/detail/config.h>

/* Whether float and double are IEEE binary32 and binary64, as they may not be on AVR. */
#if FLT_RADIX == 2 && FLT_MANT_DIG == 24 && DBL_MANT_DIG == 53
#define NUMREF_HAS_FLOATS 1
#else
#define NUMREF_HAS_FLOATS 0
#endif

NUMREF_ASSERT_(SHRT_MAX == INT16_MAX && LLONG_MAX == INT64_MAX,
               "numref needs a 16-bit short and a 64-bit long long");
#if INT_MAX == INT16_MAX
#define NUMREF_INT_(letter) letter##16
#else
#define NUMREF_INT_(letter) letter##32
#endif
#if LONG_MAX == INT32_MAX
#define NUMREF_LONG_(letter) letter##32
#else
#define NUMREF_LONG_(letter) letter##64
#endif
#if NUMREF_HAS_INT128
#define NUMREF_INT128S_(X, stem) \
  X(stem, numref_i128, _int128, _i128) X(stem, numref_u128, _uint128, _u128)
#else
#define NUMREF_INT128S_(X, stem)
#endif

/* clang-format off */
#define NUMREF_INTEGERS_(X, stem)                  \
  X(stem, signed char, _schar, _i8)                \
  X(stem, unsigned char, _uchar, _u8)              \
  X(stem, short, _short, _i16)                     \
  X(stem, unsigned short, _ushort, _u16)           \
  X(stem, int, _int, NUMREF_INT_(_i))              \
  X(stem, unsigned, _uint, NUMREF_INT_(_u))        \
  X(stem, long, _long, NUMREF_LONG_(_i))           \
  X(stem, unsigned long, _ulong, NUMREF_LONG_(_u)) \
  X(stem, long long, _llong, _i64)                 \
  X(stem, unsigned long long, _ullong, _u64)       \
  NUMREF_INT128S_(X, stem)
/* clang-format on */

#ifdef __cplusplus

/* The name of the function for one C type. */
#define NUMREF_OVERLOAD_(stem, tag) stem

#else

#define NUMREF_OVERLOAD_(stem, tag) stem##tag##_
#define NUMREF_CHOICE_(stem, T, tag, suffix) , T : stem##tag##_
#define NUMREF_SELECT_(TYPES, stem, x) _Generic((x)TYPES(NUMREF_CHOICE_, stem))

/* A number above zero for each listed type, and `other` for the rest. x is not evaluated. */
#define NUMREF_ENUMERATOR_(stem, T, tag, suffix) , stem##tag##_
enum {
  numref_code_no_integer_ NUMREF_INTEGERS_(NUMREF_ENUMERATOR_, numref_code),
  numref_code_char_
};
#define NUMREF_CODE_(TYPES, x, other) \
  _Generic((x)TYPES(NUMREF_CHOICE_, numref_code), default : other)

#endif
#endif
