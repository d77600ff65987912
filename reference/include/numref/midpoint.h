/* SPDX-License-Identifier: MIT */
/* midpoint (P0811): half the sum, without overflow.
 *
 *   T numref_midpoint_i32(T a, T b)   i8, u8 ... u128: an odd sum is rounded toward a
 *   T numref_midpoint_f32(T a, T b)   f16, bf16 (as bits) ... f128: rounded once in the current
 * mode void *numref_midpoint_ptr(const void *a, const void *b, size_t element_size)
 *   numref_midpoint(a, b)             any of these but bf16, and the character types */
#ifndef NUMREF_MIDPOINT_H
#define NUMREF_MIDPOINT_H

#include <numref/detail/half.h>
#if NUMREF_EXCESS_
#include <numref/detail/lerp_exact.h>
#endif

#define NUMREF_TEMPLATE_ <numref/detail/midpoint_integer.h>
#include <numref/detail/each_integer.h>

#define NUMREF_TEMPLATE_ <numref/detail/midpoint_float.h>
#include <numref/detail/each_float.h>

/* Float has bits to spare below the 16-bit subnormals, so both halves are exact. Their sum is
 * rounded twice, which is harmless when the first precision is over twice the second plus one. */
static inline uint16_t numref_midpoint_half_(uint16_t a, uint16_t b, int shift) {
  NUMREF_IN_ORDER_
  float sum = numref_half_widen_(a, shift) * 0.5f + numref_half_widen_(b, shift) * 0.5f;
  return numref_half_narrow_(numref_stored_f32_(sum), shift);
}

static inline uint16_t numref_midpoint_bf16(uint16_t a, uint16_t b) {
  return numref_midpoint_half_(a, b, numref_shift_bf16_);
}

#if NUMREF_HAS_F16
static inline numref_f16 numref_midpoint_f16(numref_f16 a, numref_f16 b) {
  return numref_from_bits_f16_(
      numref_midpoint_half_(numref_bits_f16_(a), numref_bits_f16_(b), numref_shift_f16_));
}
#endif

/* a and b point into one array, or one past its end. Like strchr, this drops const. */
static inline void *numref_midpoint_ptr(const void *a, const void *b, size_t element_size) {
  ptrdiff_t size = (ptrdiff_t)element_size, count = ((const char *)b - (const char *)a) / size;
  const char *middle = (const char *)a + count / 2 * size;
  void *result;
  numref_copy_(&result, &middle, sizeof result);
  return result;
}

#include <numref/detail/midpoint_generic.h>

#endif
