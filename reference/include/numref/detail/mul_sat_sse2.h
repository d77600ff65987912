/* SPDX-License-Identifier: MIT */
/* mul_sat on the lanes of an SSE2 register. */
#ifndef NUMREF_DETAIL_MUL_SAT_SSE2_H
#define NUMREF_DETAIL_MUL_SAT_SSE2_H

#include <emmintrin.h>

/* The products of bytes held in 16-bit lanes. Packing reads those as signed, so clamp them first.
 */
static inline __m128i numref_byte_products_(__m128i a, __m128i b) {
  __m128i product = _mm_mullo_epi16(a, b);
  return _mm_sub_epi16(product, _mm_subs_epu16(product, _mm_set1_epi16(255)));
}

static inline __m128i numref_mul_lanes_u8_(__m128i a, __m128i b) {
  __m128i low = _mm_set1_epi16(255);
  __m128i even = numref_byte_products_(_mm_and_si128(a, low), _mm_and_si128(b, low));
  __m128i odd = numref_byte_products_(_mm_srli_epi16(a, 8), _mm_srli_epi16(b, 8));
  return _mm_or_si128(even, _mm_slli_epi16(odd, 8));
}

static inline __m128i numref_mul_lanes_i8_(__m128i a, __m128i b) {
  /* Each byte goes to the top of a lane, so the high half of the product is the whole of it. */
  __m128i zero = _mm_setzero_si128();
  return _mm_packs_epi16(_mm_mulhi_epi16(_mm_unpacklo_epi8(zero, a), _mm_unpacklo_epi8(zero, b)),
                         _mm_mulhi_epi16(_mm_unpackhi_epi8(zero, a), _mm_unpackhi_epi8(zero, b)));
}

static inline __m128i numref_mul_lanes_u16_(__m128i a, __m128i b) {
  __m128i fits = _mm_cmpeq_epi16(_mm_mulhi_epu16(a, b), _mm_setzero_si128());
  return _mm_or_si128(_mm_mullo_epi16(a, b), _mm_xor_si128(fits, _mm_set1_epi16(-1)));
}

static inline __m128i numref_mul_lanes_i16_(__m128i a, __m128i b) {
  __m128i low = _mm_mullo_epi16(a, b), high = _mm_mulhi_epi16(a, b);
  return _mm_packs_epi32(_mm_unpacklo_epi16(low, high), _mm_unpackhi_epi16(low, high));
}

static inline __m128i numref_mul_lanes_u32_(__m128i a, __m128i b) {
  __m128 first =
      _mm_castsi128_ps(_mm_mul_epu32(_mm_shuffle_epi32(a, 0x50), _mm_shuffle_epi32(b, 0x50)));
  __m128 last =
      _mm_castsi128_ps(_mm_mul_epu32(_mm_shuffle_epi32(a, 0xfa), _mm_shuffle_epi32(b, 0xfa)));
  __m128i low = _mm_castps_si128(_mm_shuffle_ps(first, last, 0x88));
  __m128i high = _mm_castps_si128(_mm_shuffle_ps(first, last, 0xdd));
  __m128i fits = _mm_cmpeq_epi32(high, _mm_setzero_si128());
  return _mm_or_si128(low, _mm_xor_si128(fits, _mm_set1_epi32(-1)));
}

/* x, negated in the lanes where `sign` is all ones. */
static inline __m128i numref_negate_lanes_(__m128i x, __m128i sign) {
  return _mm_sub_epi32(_mm_xor_si128(x, sign), sign);
}

static inline __m128i numref_mul_lanes_i32_(__m128i a, __m128i b) {
  __m128i sign_a = _mm_srai_epi32(a, 31), sign_b = _mm_srai_epi32(b, 31),
          sign = _mm_xor_si128(sign_a, sign_b);
  __m128i magnitude =
      numref_mul_lanes_u32_(numref_negate_lanes_(a, sign_a), numref_negate_lanes_(b, sign_b));
  /* A magnitude above MAX is either out of range or exactly that of MIN: the limit both ways. */
  __m128i over = _mm_srai_epi32(magnitude, 31),
          limit = _mm_xor_si128(sign, _mm_set1_epi32(INT32_MAX));
  return _mm_or_si128(_mm_and_si128(over, limit),
                      _mm_andnot_si128(over, numref_negate_lanes_(magnitude, sign)));
}

#endif
