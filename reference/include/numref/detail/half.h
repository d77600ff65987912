/* SPDX-License-Identifier: MIT */
/* binary16 and bfloat16, computed in float.
 *
 * Shifted left by `shift` bits, the magnitude of either is a float with the same subnormal border:
 * bfloat16 (16) is the value itself, and binary16 (13) the value times 2^-112. */
#ifndef NUMREF_DETAIL_HALF_H
#define NUMREF_DETAIL_HALF_H

#include <numref/detail/float_bits.h>

enum { numref_shift_f16_ = 13, numref_shift_bf16_ = 16 };

/* The 16-bit format's infinity, shifted. */
static inline uint32_t numref_half_infinity_(int shift) {
  return (UINT32_C(0x7fff) << shift) & UINT32_C(0x7f800000);
}

static inline float numref_half_widen_(uint16_t bits, int shift) {
  if (shift == numref_shift_bf16_) return numref_from_bits_f32_((uint32_t)bits << shift);
  uint32_t magnitude = (uint32_t)(bits & 0x7fff) << shift;
  magnitude |= magnitude >= numref_half_infinity_(shift) ? UINT32_C(0x7f800000) : 0;
  return numref_from_bits_f32_((uint32_t)(bits & 0x8000) << 16 | magnitude);
}

/* The value without the scale. */
static inline float numref_half_value_(uint16_t bits, int shift) {
  return numref_half_widen_(bits, shift) *
         (float)numref_power_(shift == numref_shift_f16_ ? 112 : 0);
}

/* x, which has the scale, rounded to the 16-bit format, in the current mode. */
static inline uint16_t numref_half_narrow_(float x, int shift) {
  uint32_t bits = numref_bits_f32_(x), sign = bits & UINT32_C(0x80000000), magnitude = bits ^ sign;
  uint32_t infinity = numref_half_infinity_(shift), quiet = UINT32_C(0x400000);
  /* Whatever overflows rounds as the float just under the 16-bit infinity does. */
  uint32_t kept = magnitude < infinity || shift == numref_shift_bf16_ ? magnitude : infinity - 1;
  kept = magnitude >= UINT32_C(0x7f800000) ? infinity : kept;
  kept |= magnitude > UINT32_C(0x7f800000) ? quiet : 0;
  /* The hardware rounds. The last bit kept and the bits dropped become the fraction of a float in
   * [1, 2); adding 2^shift pushes out the dropped ones, and leaves 0, 1 or 2 in the last places. A
   * carry from there runs into the exponent, as it should. */
  uint32_t tail = kept & ((UINT32_C(2) << shift) - 1);
  float sum = numref_from_bits_f32_(sign | UINT32_C(127) << 23 | tail) +
              numref_from_bits_f32_(sign | (uint32_t)(127 + shift) << 23);
  uint32_t rounded = ((kept - tail) >> shift) + (numref_bits_f32_(numref_stored_f32_(sum)) & 3);
  return (uint16_t)(sign >> 16 | rounded);
}

#endif
