/* SPDX-License-Identifier: MIT */
/* midpoint (P0811): half the sum, without overflow.
 *
 *   T numref_midpoint_i32(T a, T b)   i8, u8 ... u128: an odd sum is rounded toward a
 *   T numref_midpoint_f32(T a, T b)   f16, bf16 (as bits) ... f128: correctly rounded
 *   void *numref_midpoint_ptr(const void *a, const void *b, size_t element_size)
 *   numref_midpoint(a, b)             any of these but bf16, and the character types
 *
 *   integers
 *       half the sum; an odd sum is rounded toward `a`
 *   pointers to elements i and j of one array, or one past its end
 *       element `i + (j - i) / 2`, truncated
 *   finite floats
 *       half the sum, rounded once in the current mode. A zero has the sign that IEEE addition
 *       gives it. Neither overflow nor invalid is ever raised
 *   an infinity or NaN
 *       as `(a + b) / 2`
 *
 * The typed function for pointers is `void *numref_midpoint_ptr(a, b, element_size)`. The
 * generic name returns the pointers' own type, or `void *` from a C compiler that has no
 * `typeof`. */
#ifndef NUMREF_MIDPOINT_H
#define NUMREF_MIDPOINT_H

#include <numref/detail/generic.h>

#define NUMREF_TEMPLATE_ <numref/detail/midpoint_integer.h>
#include <numref/detail/each_integer.h>

#if NUMREF_HAS_FLOATS
#include <numref/detail/midpoint_floats.h>
#else
#define NUMREF_FLOATS_(X, stem)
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
