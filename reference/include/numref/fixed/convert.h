/* SPDX-License-Identifier: MIT */
/* Conversions between formats, and from fractions: exact, then rounded once. An integer is a
 * format with exponent 0. */
#ifndef NUMREF_FIXED_CONVERT_H
#define NUMREF_FIXED_CONVERT_H

#include "exact.h"
#include "machine.h"

NUMREF_FOLD_ int64_t numref_larger_(int64_t a, int64_t b) { return a > b ? a : b; }

NUMREF_FOLD_ int64_t numref_within_(int64_t n, int64_t least, int64_t greatest) {
  return n < least ? least : n > greatest ? greatest : n;
}

NUMREF_FOLD_ bool numref_is_binary_(struct numref_format f) { return f.radix == 2 || !f.exponent; }

/* The radix that two formats share. One with exponent 0 goes with any radix. */
NUMREF_FOLD_ int numref_shared_radix_(struct numref_format f, struct numref_format g) {
  return f.exponent ? f.radix : g.radix;
}

/* The low bits of a * b, multiplied no wider than `bits` needs. */
NUMREF_FOLD_ numref_rep numref_low_product_(numref_rep a, numref_rep b, int bits) {
  if (bits <= 32) return (uint32_t)((uint32_t)a * (uint32_t)b);
  if (bits <= 64) return (uint64_t)((uint64_t)a * (uint64_t)b);
  return a * b;
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_convert(struct numref_format to,
                                                          struct numref_scaled x,
                                                          enum numref_rounding rounding,
                                                          enum numref_overflow overflow) {
  struct numref_format from = x.format;
  /* At exponent 0 the radix plays no part. */
  if (from.exponent == 0) from.radix = to.radix;
  struct numref_format work = to;
  if (to.exponent == 0) work.radix = from.radix;
  bool one_radix = from.radix == work.radix;
  int n = from.exponent - to.exponent;
  bool is_binary = one_radix && from.radix == 2;
  /* Only the first bit that is cut off decides this rounding, and without the rest its bias has
   * room. */
  if (is_binary && rounding == NUMREF_ROUND_HALF_UP && from.bits % 32 == 0 && n < -1 &&
      n > -from.bits) {
    x.rep = numref_ratio_(from.is_signed, from.bits, x.rep, 1, 0, false, n + 1, work,
                          NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_UNDEF);
    from.bits += n + 1;
    n = -1;
  }
  int64_t span = numref_span_(from.radix, n);
  /* Scaling down needs room for the divisor, and rounding to nearest one bit for its bias. */
  bool nearest = (rounding >= NUMREF_ROUND_HALF_UP && rounding <= NUMREF_ROUND_HALF_EVEN) ||
                 rounding == NUMREF_ROUND_HALF_DOWN;
  int64_t room = n >= 0 ? from.bits + span
                        : numref_larger_(from.bits + (nearest && from.radix == 2), span + 2);
  numref_rep rep;
  if (one_radix && n >= 0 && n < 128 && !NUMREF_SATURATES_(overflow)) {
    rep = numref_low_product_(x.rep, numref_raise_((numref_rep)from.radix, n), to.bits);
  } else if (one_radix && room <= NUMREF_REP_BITS) {
    rep = numref_ratio_(from.is_signed, room, x.rep, 1, 0, false, n, work, rounding, overflow);
  } else if (is_binary) {
    rep = numref_scale_binary_(numref_magnitude_(x), from.bits, numref_negative_(x), n, to,
                               rounding, overflow);
  } else {
    rep = numref_exact_ratio_(numref_magnitude_(x), 1, 1, numref_negative_(x), from.radix,
                              from.exponent, to, rounding, overflow);
  }
  return numref_scaled_make(rep, to);
}

/* P0037's conversion: truncates toward zero, and wraps a value too wide for the target. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_convert(struct numref_format to,
                                                        struct numref_scaled x) {
  return numref_scaled_q_convert(to, x, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_WRAP);
}

/* The quotient of two reps, whatever their exponents, in the format `to`. */
NUMREF_FOLD_ struct numref_scaled numref_quotient_(struct numref_scaled n, struct numref_scaled d,
                                                   struct numref_format to,
                                                   enum numref_rounding rounding,
                                                   enum numref_overflow overflow) {
  bool is_signed = n.format.is_signed || d.format.is_signed;
  int64_t span = numref_span_(to.radix, to.exponent);
  /* One more bit holds an unsigned rep in a signed type, or the least value over -1. */
  int64_t room = numref_larger_(n.format.bits + (to.exponent < 0 ? span : 0),
                                d.format.bits + (to.exponent > 0 ? span : 0)) +
                 is_signed;
  numref_rep rep = room <= NUMREF_REP_BITS
                       ? numref_ratio_(is_signed, room, n.rep, 1, d.rep, true, -to.exponent, to,
                                       rounding, overflow)
                       : numref_exact_ratio_(numref_magnitude_(n), 1, numref_magnitude_(d),
                                             numref_negative_(n) != numref_negative_(d), to.radix,
                                             0, to, rounding, overflow);
  return numref_scaled_make(rep, to);
}

/* P0037's conversion from fractional{n, d}, truncated. n and d have exponent 0, and d is not 0. */
NUMREF_FOLD_ struct numref_scaled
numref_scaled_fraction(struct numref_format to, struct numref_scaled n, struct numref_scaled d) {
  return numref_quotient_(n, d, to, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_WRAP);
}

#endif
