/* SPDX-License-Identifier: MIT */
/* Square roots, exact and then rounded once. The root of rep * radix^e, in the same format, has
 * the rep sqrt(rep * radix^-e). */
#ifndef NUMREF_FIXED_ROOT_H
#define NUMREF_FIXED_ROOT_H

#include "convert.h"

/* The floor of the root of *x, which is below 2^bits; leaves the remainder in *x. */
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

NUMREF_COLD_ numref_rep numref_exact_root_(numref_rep rep, struct numref_format f,
                                           enum numref_rounding rounding,
                                           enum numref_overflow overflow) {
  /* Twice the root is the root of four times the square, and flooring that first loses nothing. */
  struct numref_big_ rest, root;
  numref_big_set_(&rest, rep);
  numref_exact_scale_(&rest, 2, 2, f.radix, -(int64_t)f.exponent);
  numref_big_set_(&root, 0);
  /* As in numref_root_64_. The root's set bits lie above `bit`, so adding it is setting it. */
  for (int bit = (numref_big_length_(&rest) - 1) & ~1; bit >= 0; bit -= 2) {
    uint32_t mask = (uint32_t)1 << bit % 32;
    while (root.count <= bit / 32) root.limb[root.count++] = 0;
    root.limb[bit / 32] |= mask;
    bool fits = numref_big_take_(&rest, &root);
    root.limb[bit / 32] &= ~mask;
    numref_big_shift_down_(&root, 1);
    while (fits && root.count <= bit / 32) root.limb[root.count++] = 0;
    if (fits) root.limb[bit / 32] |= mask;
  }
  root.sticky = rest.sticky || rest.count > 0;
  root.lost = rest.lost;
  return numref_exact_finish_(&root, false, f, rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled
numref_root_(struct numref_scaled x, enum numref_rounding rounding, enum numref_overflow overflow) {
  struct numref_format f = x.format;
  int64_t room = f.bits - f.is_signed + numref_span_(f.radix, f.exponent);
  if (f.exponent > 0 || room > 64)
    return numref_scaled_make(numref_exact_root_(x.rep, f, rounding, overflow), f);
  uint64_t rest = (uint64_t)x.rep * (uint64_t)numref_raise_((numref_rep)f.radix, -f.exponent);
  uint64_t root = numref_root_64_(&rest, (int)room);
  /* (root + 1/2)^2 = root^2 + root + 1/4 is no integer, so there are no ties. */
  root += numref_rounds_away_(rounding, false, false, rest > root, rest != 0);
  return numref_scaled_make(overflow == NUMREF_OVERFLOW_SAT ? numref_fit_u64_(root, f) : root, f);
}

/* The floor of the root, in the format of x, which must not be negative. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_sqrt(struct numref_scaled x) {
  return numref_root_(x, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_WRAP);
}

#endif
