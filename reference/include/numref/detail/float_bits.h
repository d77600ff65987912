/* SPDX-License-Identifier: MIT */
/* Floats as bits, and the few operations that would otherwise come from libc and libm. */
#ifndef NUMREF_DETAIL_FLOAT_BITS_H
#define NUMREF_DETAIL_FLOAT_BITS_H

#include <numref/detail/float_types.h>

#define NUMREF_BIT_CAST_(name, To, From) \
  static inline To name(From from) {     \
    To to;                               \
    numref_copy_(&to, &from, sizeof to); \
    return to;                           \
  }
NUMREF_BIT_CAST_(numref_bits_f32_, uint32_t, float)
NUMREF_BIT_CAST_(numref_bits_f64_, uint64_t, double)
NUMREF_BIT_CAST_(numref_from_bits_f32_, float, uint32_t)
NUMREF_BIT_CAST_(numref_from_bits_f64_, double, uint64_t)
#if NUMREF_HAS_F16
NUMREF_BIT_CAST_(numref_bits_f16_, uint16_t, numref_f16)
NUMREF_BIT_CAST_(numref_from_bits_f16_, numref_f16, uint16_t)
#endif
#undef NUMREF_BIT_CAST_

/* 2^exponent, in the normal range. C++ has hexadecimal floats only from C++17. */
static inline double numref_power_(int exponent) {
  return numref_from_bits_f64_((uint64_t)(exponent + 1023) << 52);
}

/* x without any excess precision. Only a store is sure to drop it, in every compiler mode. */
#if NUMREF_EXCESS_
#define NUMREF_STORED_ volatile
#else
#define NUMREF_STORED_
#endif
static inline float numref_stored_f32_(float x) {
  NUMREF_STORED_ float stored = x;
  return stored;
}

static inline double numref_abs_(double x) {
#if NUMREF_BUILTINS_
  return __builtin_fabs(x);
#else
  return numref_from_bits_f64_(numref_bits_f64_(x) & INT64_MAX);
#endif
}

#endif
