/* SPDX-License-Identifier: MIT */
/* midpoint in each floating format: the part of midpoint.h that needs IEEE arithmetic. */
#include <numref/detail/half.h>
#if NUMREF_EXCESS_
#include <numref/detail/lerp_exact.h>
#endif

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
