/* SPDX-License-Identifier: MIT */
/* Binary floats with a 256-bit significand and no limit on the exponent, in integer arithmetic. */
#ifndef NUMREF_DETAIL_SOFT_H
#define NUMREF_DETAIL_SOFT_H

#include <numref/detail/config.h>

/* The value is (the words as one number, word[0] the least) * 2^(exponent - 255). Normalised means
 * that the top bit is set, or that the value is zero and has the exponent NUMREF_SOFT_ZERO_. */
struct numref_soft_ {
  uint64_t word[4];
  int32_t exponent;
  bool negative;
};
#define NUMREF_SOFT_ZERO_ (-INT32_C(1000000))

/* A 32-bit machine would call memcpy for an assignment. */
NUMREF_INLINE_ void numref_soft_copy_(struct numref_soft_ *to, const struct numref_soft_ *from) {
  to->word[0] = from->word[0];
  to->word[1] = from->word[1];
  to->word[2] = from->word[2];
  to->word[3] = from->word[3];
  to->exponent = from->exponent;
  to->negative = from->negative;
}

/* x is not zero. */
static inline int numref_leading_zeros_(uint64_t x) {
#if NUMREF_BUILTINS_
  return __builtin_clzll(x);
#else
  int count = 0;
  for (int step = 32; step; step /= 2)
    if (!(x << count >> (64 - step))) count += step;
  return count;
#endif
}

/* The low word of a * b + c + *carry, which always fits two words; the high one goes to *carry. */
static inline uint64_t numref_multiply_add_(uint64_t a, uint64_t b, uint64_t c, uint64_t *carry) {
#if NUMREF_HAS_INT128
  numref_u128 sum = (numref_u128)a * b + c + *carry;
  *carry = (uint64_t)(sum >> 64);
  return (uint64_t)sum;
#else
  uint64_t a0 = a & UINT32_MAX, a1 = a >> 32, b0 = b & UINT32_MAX, b1 = b >> 32;
  uint64_t low = a0 * b0 + (c & UINT32_MAX) + (*carry & UINT32_MAX);
  uint64_t first = a1 * b0 + (low >> 32) + (c >> 32);
  uint64_t second = a0 * b1 + (first & UINT32_MAX) + (*carry >> 32);
  *carry = a1 * b1 + (first >> 32) + (second >> 32);
  return second << 32 | (low & UINT32_MAX);
#endif
}

NUMREF_INLINE_ void numref_soft_normalise_(struct numref_soft_ *x) {
  uint64_t *word = x->word;
  if (!(word[0] | word[1] | word[2] | word[3])) {
    x->exponent = NUMREF_SOFT_ZERO_;
    return;
  }
  for (; !word[3]; x->exponent -= 64) {
    word[3] = word[2];
    word[2] = word[1];
    word[1] = word[0];
    word[0] = 0;
  }
  int count = numref_leading_zeros_(word[3]);
  word[3] = word[3] << count | word[2] >> 1 >> (63 - count);
  word[2] = word[2] << count | word[1] >> 1 >> (63 - count);
  word[1] = word[1] << count | word[0] >> 1 >> (63 - count);
  word[0] <<= count;
  x->exponent -= count;
}

/* Raises the exponent by count >= 0, rounding to odd: the last bit is set if any bit is lost. */
NUMREF_INLINE_ void numref_soft_shift_(struct numref_soft_ *x, int32_t count) {
  uint64_t *word = x->word, lost = 0;
  x->exponent += count;
  for (count = count < 256 ? count : 256; count >= 64; count -= 64) {
    lost |= word[0];
    word[0] = word[1];
    word[1] = word[2];
    word[2] = word[3];
    word[3] = 0;
  }
  lost |= word[0] << 1 << (63 - count);
  word[0] = word[0] >> count | word[1] << 1 << (63 - count) | (lost != 0);
  word[1] = word[1] >> count | word[2] << 1 << (63 - count);
  word[2] = word[2] >> count | word[3] << 1 << (63 - count);
  word[3] >>= count;
}

/* The exact product of two normalised numbers whose two low words are zero. */
NUMREF_INLINE_ struct numref_soft_ numref_soft_multiply_(const struct numref_soft_ *x,
                                                         const struct numref_soft_ *y) {
  struct numref_soft_ product;
  product.exponent = x->exponent + y->exponent + 1;
  product.negative = x->negative != y->negative;
  uint64_t *word = product.word;
  word[2] = word[3] = 0;
  word[0] = numref_multiply_add_(x->word[2], y->word[2], 0, &word[2]);
  word[1] = numref_multiply_add_(x->word[2], y->word[3], 0, &word[2]);
  word[1] = numref_multiply_add_(x->word[3], y->word[2], word[1], &word[3]);
  word[2] = numref_multiply_add_(x->word[3], y->word[3], word[2], &word[3]);
  numref_soft_normalise_(&product);
  return product;
}

/* One word of x + y + *carry. */
static inline uint64_t numref_add_carry_(uint64_t x, uint64_t y, uint64_t *carry) {
  uint64_t partial = x + y, sum = partial + *carry;
  *carry = (uint64_t)(partial < x) | (uint64_t)(sum < partial);
  return sum;
}

/* Sets x's words to y's plus x's, or minus them if `subtract`, modulo 2^256. */
NUMREF_INLINE_ void numref_soft_combine_(struct numref_soft_ *x, const uint64_t y[4],
                                         bool subtract) {
  uint64_t carry = subtract, flip = 0 - carry;
  x->word[0] = numref_add_carry_(x->word[0] ^ flip, y[0], &carry);
  x->word[1] = numref_add_carry_(x->word[1] ^ flip, y[1], &carry);
  x->word[2] = numref_add_carry_(x->word[2] ^ flip, y[2], &carry);
  x->word[3] = numref_add_carry_(x->word[3] ^ flip, y[3], &carry);
}

/* The normalised sum of two normalised numbers, rounded to odd in the place 253 bits below the top
 * of the greater. That one must end above this place: only the lesser may lose bits. */
NUMREF_INLINE_ struct numref_soft_ numref_soft_add_(const struct numref_soft_ *x,
                                                    const struct numref_soft_ *y) {
  static const uint64_t zero[4] = {0, 0, 0, 0};
  bool swap = x->exponent < y->exponent;
  struct numref_soft_ great, sum;
  numref_soft_copy_(&great, swap ? y : x);
  numref_soft_copy_(&sum, swap ? x : y);
  numref_soft_shift_(&great, 2); /* room for a carry and a sign */
  numref_soft_shift_(&sum, great.exponent - sum.exponent);
  numref_soft_combine_(&sum, great.word, sum.negative != great.negative);
  bool below_zero = sum.word[3] >> 63;
  if (below_zero) numref_soft_combine_(&sum, zero, true);
  sum.negative = great.negative != below_zero;
  numref_soft_normalise_(&sum);
  return sum;
}

#endif
