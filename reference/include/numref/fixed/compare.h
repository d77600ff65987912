/* SPDX-License-Identifier: MIT */
/* The comparison that P0037 leaves open: exact for any signs, radixes and gap in exponents. */
#ifndef NUMREF_FIXED_COMPARE_H
#define NUMREF_FIXED_COMPARE_H

#include "convert.h"

/* Compares magnitudes, by converting the first to the scale of the second. */
static inline int numref_cmp_in_(uint32_t *limbs, int room, numref_rep a, struct numref_format from,
                                 numref_rep b, struct numref_format to) {
  struct numref_big_ x;
  numref_big_place_(&x, limbs, room);
  numref_big_set_(&x, a);
  numref_exact_scale_(&x, from.radix, from.exponent, to.radix, -(int64_t)to.exponent);
  if (x.lost || x.count > NUMREF_REP_LIMBS_) return 1;
  numref_rep whole = numref_big_low_(&x);
  return whole == b ? x.sticky : whole > b ? 1 : -1;
}
NUMREF_ROOMS_(int, numref_cmp, 1,
              (numref_rep a, struct numref_format from, numref_rep b, struct numref_format to), a,
              from, b, to)

/* -1, 0 or 1 as a is less than, equal to or greater than b. */
NUMREF_FOLD_ int numref_scaled_cmp(struct numref_scaled a, struct numref_scaled b) {
  struct numref_format f = a.format, g = b.format;
  int gap = f.exponent - g.exponent, up_a = gap > 0 ? gap : 0, up_b = gap < 0 ? -gap : 0;
  int64_t room = numref_larger_(f.bits + !f.is_signed + numref_span_(f.radix, up_a),
                                g.bits + !g.is_signed + numref_span_(g.radix, up_b));
  if (f.radix == g.radix && room <= NUMREF_REP_BITS) {
    numref_rep x = numref_low_product_(a.rep, numref_raise_((numref_rep)f.radix, up_a), (int)room);
    numref_rep y = numref_low_product_(b.rep, numref_raise_((numref_rep)f.radix, up_b), (int)room);
    if (room <= 32) return ((int32_t)x > (int32_t)y) - ((int32_t)x < (int32_t)y);
    if (room <= 64) return ((int64_t)x > (int64_t)y) - ((int64_t)x < (int64_t)y);
    return ((numref_signed_rep_)x > (numref_signed_rep_)y) -
           ((numref_signed_rep_)x < (numref_signed_rep_)y);
  }
  int sign = numref_negative_(a) ? -1 : 1;
  if (numref_negative_(a) != numref_negative_(b)) return sign;
  return sign * NUMREF_ROOM_FOR_(numref_cmp, numref_scaled_bits_(f.radix, f.exponent, g))(
                    numref_magnitude_(a), f, numref_magnitude_(b), g);
}

#endif
