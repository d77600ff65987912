/* SPDX-License-Identifier: MIT */
/* Between the formats of 64 bits and more and the numbers of soft.h. */
#ifndef NUMREF_DETAIL_SOFT_FORMATS_H
#define NUMREF_DETAIL_SOFT_FORMATS_H

#include <numref/detail/float_bits.h>
#include <numref/detail/soft.h>

/* A float's fields. The significand stands at the top of high:low, its leading bit included. */
struct numref_fields_ {
  uint64_t high, low;
  int32_t biased_exponent;
  bool negative;
};

NUMREF_INLINE_ struct numref_soft_ numref_soft_from_(struct numref_fields_ x, int32_t bias) {
  int32_t exponent = (x.biased_exponent ? x.biased_exponent : 1) - bias;
  struct numref_soft_ soft = {{0, 0, x.low, x.high}, exponent, x.negative};
  if (!NUMREF_LIKELY_(x.high >> 63)) numref_soft_normalise_(&soft);
  return soft;
}

/* Whether the current mode rounds a magnitude up, given its last bit kept, the first bit dropped
 * and whether any other is set, as the three bits of `tail`. The hardware is asked: at 2^23 a
 * float's last place is 1, so the same three bits are rounded the same way. */
static inline bool numref_rounds_up_(unsigned tail, bool negative) {
  int32_t sign = negative ? -1 : 1;
  volatile float kept = (float)(sign * (INT32_C(0x800000) + (int32_t)(tail >> 2)));
  volatile float sum = kept + (float)(sign * (int32_t)(tail & 3)) / 4;
  return sum != kept;
}

/* x, normalised and not zero, rounded in the current mode to `digits` bits (at most 113). */
NUMREF_INLINE_ struct numref_fields_ numref_soft_round_(struct numref_soft_ x, int digits,
                                                        int32_t bias) {
  if (x.exponent > bias) { /* overflow rounds as a number just under 2^(bias + 1) does */
    x.word[0] = x.word[1] = x.word[2] = x.word[3] = UINT64_MAX;
    x.exponent = bias;
  }
  if (x.exponent < 1 - bias) numref_soft_shift_(&x, 1 - bias - x.exponent);
  struct numref_fields_ result = {0, 0, x.exponent + bias, x.negative};

  /* Leave the significand in the two low words, with two more bits below it. */
  numref_soft_shift_(&x, 254 - digits);
  uint64_t carry = 0, up = numref_rounds_up_((unsigned)(x.word[0] & 7), x.negative);
  uint64_t low = numref_add_carry_(x.word[0] >> 2 | x.word[1] << 62, up, &carry);
  uint64_t high = (x.word[1] >> 2) + carry;

  int spare = 128 - digits;
  result.high = spare >= 64 ? low << (spare & 63) : high << spare | low >> (-spare & 63);
  result.low = spare >= 64 ? 0 : low << spare;
  if (digits >= 64 ? high >> (digits & 63) : low >> digits) { /* carried to the next power of 2 */
    result.high = UINT64_C(1) << 63;
    result.biased_exponent++;
  }
  if (!(result.high >> 63)) result.biased_exponent = 0;
  return result;
}

NUMREF_INLINE_ struct numref_soft_ numref_unpack_f64_(double x) {
  uint64_t bits = numref_bits_f64_(x);
  int32_t exponent = (int32_t)(bits >> 52 & 0x7ff);
  struct numref_fields_ fields = {(uint64_t)(exponent != 0) << 63 | bits << 12 >> 1, 0, exponent,
                                  bits >> 63 != 0};
  return numref_soft_from_(fields, 1023);
}

NUMREF_INLINE_ double numref_pack_f64_(struct numref_soft_ x) {
  struct numref_fields_ fields = numref_soft_round_(x, 53, 1023);
  return numref_from_bits_f64_((uint64_t)fields.negative << 63 |
                               (uint64_t)fields.biased_exponent << 52 | fields.high << 1 >> 12);
}

#if NUMREF_HAS_F80
NUMREF_INLINE_ struct numref_soft_ numref_unpack_f80_(long double x) {
  uint64_t significand;
  uint16_t top;
  numref_copy_(&significand, &x, 8);
  numref_copy_(&top, (const unsigned char *)&x + 8, 2);
  struct numref_fields_ fields = {significand, 0, top & 0x7fff, top >> 15 != 0};
  return numref_soft_from_(fields, 16383);
}

NUMREF_INLINE_ long double numref_pack_f80_(struct numref_soft_ x) {
  struct numref_fields_ fields = numref_soft_round_(x, 64, 16383);
  uint64_t words[2] = {fields.high,
                       (uint64_t)fields.negative << 15 | (uint64_t)fields.biased_exponent};
  long double result;
  numref_copy_(&result, words, sizeof result);
  return result;
}
#endif

#if NUMREF_HAS_F128
/* Which of a binary128's two words holds the exponent. */
static inline int numref_high_word_(void) {
  numref_f128 one = 1;
  uint64_t first;
  numref_copy_(&first, &one, sizeof first);
  return first == 0;
}

NUMREF_INLINE_ struct numref_soft_ numref_unpack_f128_(numref_f128 x) {
  uint64_t words[2];
  numref_copy_(words, &x, sizeof words);
  uint64_t high = words[numref_high_word_()], low = words[!numref_high_word_()];
  int32_t exponent = (int32_t)(high >> 48 & 0x7fff);
  struct numref_fields_ fields = {(uint64_t)(exponent != 0) << 63 | high << 16 >> 1 | low >> 49,
                                  low << 15, exponent, high >> 63 != 0};
  return numref_soft_from_(fields, 16383);
}

NUMREF_INLINE_ numref_f128 numref_pack_f128_(struct numref_soft_ x) {
  struct numref_fields_ fields = numref_soft_round_(x, 113, 16383);
  uint64_t words[2] = {0, 0};
  words[numref_high_word_()] = (uint64_t)fields.negative << 63 |
                               (uint64_t)fields.biased_exponent << 48 | fields.high << 1 >> 16;
  words[!numref_high_word_()] = fields.high << 49 | fields.low >> 15;
  numref_f128 result;
  numref_copy_(&result, words, sizeof result);
  return result;
}
#endif

#endif
