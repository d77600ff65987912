/* SPDX-License-Identifier: MIT */
/* Square roots, exact and then rounded once. The root of rep * radix^e, in a format with the
 * exponent r, has the rep sqrt(rep * radix^(e - 2r)). */
#ifndef NUMREF_FIXED_ROOT_H
#define NUMREF_FIXED_ROOT_H

#include "convert.h"

/* The floor of the root of *x, which is below 2^bits; leaves the remainder in *x. */
#if NUMREF_BUILTINS_ && NUMREF_HAS_INT128 /* so the machine divides 64-bit numbers itself */
static inline uint64_t numref_root_64_(uint64_t *x, int bits) {
  if (*x == 0) return 0;
  /* Newton's steps, the first from a power of two. They are too great by at most 7%, 0.2%, 2^-19
   * and 2^-39 of the root, so the last gives the floor or one more. */
  int half = (64 - __builtin_clzll(*x)) / 2;
  uint64_t root = ((*x >> half) + ((uint64_t)1 << half)) / 2;
  root = (root + *x / root) / 2;
  root = (root + *x / root) / 2;
  if (bits > 36) root = (root + *x / root) / 2;
  if (root > UINT32_MAX) root = UINT32_MAX;
  root -= root * root > *x;
  *x -= root * root;
  return root;
}

/* The same for a number below 2^126. */
#define NUMREF_MACHINE_ROOT_BITS_ 126
static inline uint64_t numref_root_wide_(numref_rep *x) {
  uint64_t high = (uint64_t)(*x >> 64);
  int half = high ? (65 - __builtin_clzll(high)) / 2 : 0;
  uint64_t top = (uint64_t)(*x >> 2 * half);
  uint64_t root = numref_root_64_(&top, 64);
  if (half) {
    /* This start is too great by at most 2^-31 of the root, so one step leaves at most 1. */
    numref_rep start = (numref_rep)(root + 1) << half;
    root = (uint64_t)((start + *x / start) / 2);
    root -= (numref_rep)root * root > *x;
  }
  *x -= (numref_rep)root * root;
  return root;
}
#else
#define NUMREF_MACHINE_ROOT_BITS_ 64
static inline uint64_t numref_root_64_(uint64_t *x, int bits) {
  uint64_t root = 0, rest = *x;
  for (uint64_t bit = (uint64_t)1 << ((bits - 1) & ~1); bit; bit >>= 2) {
    uint64_t trial = root + bit, fits = 0 - (uint64_t)(rest >= trial);
    rest -= trial & fits;
    root = (root >> 1) + (bit & fits);
  }
  *x = rest;
  return root;
}
#endif

/* The rounded root of a number below 2^bits. (root + 1/2)^2 = root^2 + root + 1/4 is no integer, so
 * there are no ties. */
NUMREF_FOLD_ uint64_t numref_machine_root_(numref_rep square, int bits,
                                           enum numref_rounding rounding) {
#if NUMREF_MACHINE_ROOT_BITS_ > 64
  if (bits > 64) {
    uint64_t wide = numref_root_wide_(&square);
    return wide + numref_rounds_away_(rounding, false, wide & 1, square > wide, square != 0);
  }
#endif
  uint64_t rest = (uint64_t)square, root = numref_root_64_(&rest, bits);
  return root + numref_rounds_away_(rounding, false, root & 1, rest > root, rest != 0);
}

static inline numref_rep numref_root_in_(uint32_t *limbs, int room, numref_rep rep, int radix,
                                         int64_t scale, struct numref_format to,
                                         enum numref_rounding rounding,
                                         enum numref_overflow overflow) {
  /* Twice the root is the root of four times the square, and flooring that first loses nothing. */
  struct numref_big_ rest, root;
  numref_big_place_(&rest, limbs, room);
  numref_big_place_(&root, limbs + room, room);
  numref_big_set_(&rest, rep);
  numref_exact_scale_(&rest, 2, 2, radix, scale);
  numref_big_set_(&root, 0);
  /* Bit by bit. The root's set bits lie above `bit`, so adding it is setting it. */
  for (int bit = (numref_big_length_(&rest) - 1) & ~1; bit >= 0; bit -= 2) {
    uint32_t mask = (uint32_t)1 << bit % 32;
    numref_big_extend_(&root, bit / 32 + 1);
    root.limb[bit / 32] |= mask;
    bool fits = numref_big_take_(&rest, &root);
    root.limb[bit / 32] &= ~mask;
    numref_big_shift_down_(&root, 1);
    if (fits) numref_big_extend_(&root, bit / 32 + 1);
    if (fits) root.limb[bit / 32] |= mask;
  }
  root.sticky = rest.sticky || rest.count > 0;
  root.lost = rest.lost;
  return numref_exact_finish_(&root, false, to, rounding, overflow);
}
NUMREF_ROOMS_(numref_rep, numref_root, 2,
              (numref_rep rep, int radix, int64_t scale, struct numref_format to,
               enum numref_rounding rounding, enum numref_overflow overflow),
              rep, radix, scale, to, rounding, overflow)

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_sqrt_to(struct numref_format to,
                                                          struct numref_scaled x,
                                                          enum numref_rounding rounding,
                                                          enum numref_overflow overflow) {
  int radix = numref_shared_radix_(to, x.format);
  int64_t scale = x.format.exponent - 2 * (int64_t)to.exponent;
  int64_t room = x.format.bits - x.format.is_signed + numref_span_(radix, scale);
  if (scale < 0 || room > NUMREF_MACHINE_ROOT_BITS_)
    return numref_scaled_make(
        NUMREF_ROOM_FOR_(numref_root, room + 2)(x.rep, radix, scale, to, rounding, overflow), to);
  numref_rep square = x.rep * numref_raise_((numref_rep)radix, (int)scale);
  uint64_t root = numref_machine_root_(square, (int)room, rounding);
  return numref_scaled_make(NUMREF_SATURATES_(overflow) ? numref_fit_u64_(root, to) : root, to);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_sqrt(struct numref_scaled x,
                                                       enum numref_rounding rounding,
                                                       enum numref_overflow overflow) {
  return numref_scaled_q_sqrt_to(x.format, x, rounding, overflow);
}

/* The floor of the root, in the format of x, which must not be negative. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_sqrt(struct numref_scaled x) {
  return numref_scaled_q_sqrt(x, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_WRAP);
}

#endif
