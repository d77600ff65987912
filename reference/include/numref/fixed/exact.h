/* SPDX-License-Identifier: MIT */
/* The general path: any radix and exponent, in big numbers. Values are carried at twice their
 * size, so that the lowest bit and the sticky flag decide the rounding. */
#ifndef NUMREF_FIXED_EXACT_H
#define NUMREF_FIXED_EXACT_H

#include "big.h"

/* Divides the factors of two out of *radix, and counts them. */
static inline int numref_take_twos_(int *radix) {
  int twos = 0;
  for (; *radix > 1 && *radix % 2 == 0; *radix /= 2) twos++;
  return twos;
}

/* x = floor(x * r^m * s^n). Every multiplication comes before any division. */
static inline void numref_exact_scale_(struct numref_big_ *x, int r, int64_t m, int s, int64_t n) {
  int64_t twos = numref_take_twos_(&r) * m;
  twos += numref_take_twos_(&s) * n;
  if (r == s) {
    m += n;
    n = 0;
  }
  if (m > 0) numref_big_power_(x, (uint32_t)r, m);
  if (n > 0) numref_big_power_(x, (uint32_t)s, n);
  if (twos > 0) numref_big_shift_up_(x, twos);
  if (twos < 0) numref_big_shift_down_(x, -twos);
  if (m < 0) numref_big_power_(x, (uint32_t)r, m);
  if (n < 0) numref_big_power_(x, (uint32_t)s, n);
}

static inline void numref_exact_twice_(struct numref_big_ *x, numref_rep magnitude) {
  numref_big_set_(x, magnitude);
  numref_big_mul_(x, 2, 0);
}

/* Halves a doubled magnitude and rounds it. Afterwards `sticky` says whether that was inexact. */
static inline void numref_exact_round_(struct numref_big_ *x, bool negative,
                                       enum numref_rounding rounding) {
  uint32_t low = numref_big_limb_(x, 0);
  bool away = numref_rounds_away_(rounding, negative, low & 2, low & 1, x->sticky);
  numref_big_shift_down_(x, 1);
  if (away) numref_big_mul_(x, 1, 1);
}

static inline bool numref_exact_fits_(const struct numref_big_ *x, numref_rep limit) {
  return !x->lost && x->count <= NUMREF_REP_LIMBS_ && numref_big_low_(x) <= limit;
}

/* The greatest magnitude that a format holds with one sign. */
NUMREF_FOLD_ numref_rep numref_limit_(bool negative, struct numref_format f) {
  return negative ? 0 - numref_least_(f) : numref_greatest_(f);
}

/* The rep for a doubled magnitude; the caller wraps it. */
NUMREF_FOLD_ numref_rep numref_exact_finish_(struct numref_big_ *x, bool negative,
                                             struct numref_format to, enum numref_rounding rounding,
                                             enum numref_overflow overflow) {
  numref_rep limit = numref_limit_(negative, to);
  numref_exact_round_(x, negative, rounding);
  numref_rep magnitude =
      NUMREF_SATURATES_(overflow) && !numref_exact_fits_(x, limit) ? limit : numref_big_low_(x);
  return negative ? 0 - magnitude : magnitude;
}

static inline void numref_exact_product_(struct numref_big_ *x, numref_rep a, numref_rep b) {
  int count = 0;
  for (int i = 0; b; i++, b >>= 32) {
    uint64_t carry = 0;
    count = i;
    for (numref_rep rest = a; rest; rest >>= 32, carry >>= 32) {
      carry += (uint64_t)(uint32_t)rest * (uint32_t)b + (i ? x->limb[count] : 0);
      x->limb[count++] = (uint32_t)carry;
    }
    x->limb[count++] = (uint32_t)carry;
  }
  x->count = count;
  x->lost = x->sticky = false;
  numref_big_trim_(x);
}

static inline numref_rep numref_ratio_in_(uint32_t *limbs, int room, numref_rep a, numref_rep b,
                                          numref_rep divisor, bool negative, int radix,
                                          int64_t exponent, struct numref_format to,
                                          enum numref_rounding rounding,
                                          enum numref_overflow overflow) {
  struct numref_big_ x;
  numref_big_place_(&x, limbs, room);
  numref_exact_product_(&x, a, b);
  numref_big_mul_(&x, 2, 0);
  numref_exact_scale_(&x, radix, exponent, to.radix, -(int64_t)to.exponent);
  if (divisor > UINT32_MAX) {
    numref_big_div_wide_(&x, divisor);
  } else if (divisor > 1) {
    numref_big_div_(&x, (uint32_t)divisor);
  }
  return numref_exact_finish_(&x, negative, to, rounding, overflow);
}
NUMREF_ROOMS_(numref_rep, numref_ratio, 1,
              (numref_rep a, numref_rep b, numref_rep divisor, bool negative, int radix,
               int64_t exponent, struct numref_format to, enum numref_rounding rounding,
               enum numref_overflow overflow),
              a, b, divisor, negative, radix, exponent, to, rounding, overflow)

/* The bits of a doubled product of reps, once it is scaled from a power of a radix to `to`. */
NUMREF_FOLD_ int64_t numref_scaled_bits_(int radix, int64_t exponent, struct numref_format to) {
  return 2 * NUMREF_REP_BITS + 2 + numref_span_(radix, exponent) +
         numref_span_(to.radix, to.exponent);
}

/* The rep in format `to` of a * b / divisor * radix^exponent, from magnitudes and a sign. */
NUMREF_FOLD_ numref_rep numref_exact_ratio_(numref_rep a, numref_rep b, numref_rep divisor,
                                            bool negative, int radix, int64_t exponent,
                                            struct numref_format to, enum numref_rounding rounding,
                                            enum numref_overflow overflow) {
  return NUMREF_ROOM_FOR_(numref_ratio, numref_scaled_bits_(radix, exponent, to))(
      a, b, divisor, negative, radix, exponent, to, rounding, overflow);
}

#endif
