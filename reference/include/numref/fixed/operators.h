/* SPDX-License-Identifier: MIT */
/* P0037's operators in the plain layer. Each result carries the format that the paper gives it. */
#ifndef NUMREF_FIXED_OPERATORS_H
#define NUMREF_FIXED_OPERATORS_H

#include "convert.h"

/* Integer promotion, which leaves the value alone. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_pos(struct numref_scaled x) {
  if (x.format.bits < 32)
    x.format = numref_format_make(32, true, x.format.exponent, x.format.radix);
  return x;
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_neg(struct numref_scaled x) {
  return numref_scaled_make(0 - x.rep, numref_scaled_pos(x).format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_not(struct numref_scaled x) {
  return numref_scaled_make(~x.rep, numref_scaled_pos(x).format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_shl(struct numref_scaled x, int count) {
  return numref_scaled_make(x.rep << count, numref_scaled_pos(x).format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_shr(struct numref_scaled x, int count) {
  numref_rep rep = numref_negative_(x) ? ~(~x.rep >> count) : x.rep >> count;
  return numref_scaled_make(rep, numref_scaled_pos(x).format);
}

/* The product of the distinct primes of a and b. */
static inline int numref_common_radix_(int a, int b) {
  int64_t rest = (int64_t)a * b, radix = 1;
  for (int64_t prime = 2; prime * prime <= rest; prime++) {
    if (rest % prime == 0) radix *= prime;
    while (rest % prime == 0) rest /= prime;
  }
  return (int)(radix * rest);
}

/* The value in a radix that has each of its own radix's primes just once, at the greatest exponent
 * that loses nothing for any rep. */
static inline struct numref_scaled numref_rebase_(struct numref_scaled x, int radix) {
  struct numref_format to = numref_scaled_pos(x).format;
  /* The greatest power of the new radix that divides the old, or the least that the old divides. */
  int power = 0, rest = to.radix;
  for (; to.exponent > 0 && rest % radix == 0; power++) rest /= radix;
  for (; to.exponent < 0 && rest > 1; power++) rest /= numref_common_radix_(rest, 1);
  to.exponent *= power;
  to.radix = radix;
  return numref_scaled_convert(to, x);
}

/* Brings both operands to one radix, and to the common type of their reps. */
NUMREF_FOLD_ void numref_common_(struct numref_scaled *a, struct numref_scaled *b) {
  if (a->format.radix != b->format.radix) {
    int radix = numref_common_radix_(a->format.radix, b->format.radix);
    *a = numref_rebase_(*a, radix);
    *b = numref_rebase_(*b, radix);
  }
  struct numref_format f = numref_scaled_pos(*a).format, g = numref_scaled_pos(*b).format;
  bool is_signed = f.bits == g.bits  ? f.is_signed && g.is_signed
                   : f.bits > g.bits ? f.is_signed
                                     : g.is_signed;
  int bits = f.bits > g.bits ? f.bits : g.bits;
  *a = numref_scaled_make(a->rep, numref_format_make(bits, is_signed, f.exponent, f.radix));
  *b = numref_scaled_make(b->rep, numref_format_make(bits, is_signed, g.exponent, g.radix));
}

/* Also brings both to the lesser exponent. Returns the gap that was closed. */
NUMREF_FOLD_ int numref_align_(struct numref_scaled *a, struct numref_scaled *b) {
  numref_common_(a, b);
  int gap = a->format.exponent - b->format.exponent;
  numref_rep power = numref_raise_((numref_rep)a->format.radix, gap < 0 ? -gap : gap);
  if (gap > 0)
    *a = numref_scaled_make(numref_low_product_(a->rep, power, b->format.bits), b->format);
  if (gap < 0)
    *b = numref_scaled_make(numref_low_product_(b->rep, power, a->format.bits), a->format);
  return gap < 0 ? -gap : gap;
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_add(struct numref_scaled a,
                                                    struct numref_scaled b) {
  numref_align_(&a, &b);
  return numref_scaled_make(a.rep + b.rep, a.format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_sub(struct numref_scaled a,
                                                    struct numref_scaled b) {
  numref_align_(&a, &b);
  return numref_scaled_make(a.rep - b.rep, a.format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_or(struct numref_scaled a, struct numref_scaled b) {
  numref_align_(&a, &b);
  return numref_scaled_make(a.rep | b.rep, a.format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_xor(struct numref_scaled a,
                                                    struct numref_scaled b) {
  numref_align_(&a, &b);
  return numref_scaled_make(a.rep ^ b.rep, a.format);
}

/* Radix 2 only. The scaled operand's low bits are zero, so the shift back is exact. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_and(struct numref_scaled a,
                                                    struct numref_scaled b) {
  int gap = numref_align_(&a, &b);
  a.format.exponent += gap;
  return numref_scaled_shr(numref_scaled_make(a.rep & b.rep, a.format), gap);
}

/* -1, 0 or 1 by the paper's rule: aligned, then compared in the common type of the reps. */
NUMREF_FOLD_ int numref_scaled_cmp_aligned(struct numref_scaled a, struct numref_scaled b) {
  numref_align_(&a, &b);
  if (numref_negative_(a) != numref_negative_(b)) return numref_negative_(a) ? -1 : 1;
  return (a.rep > b.rep) - (a.rep < b.rep);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_mul(struct numref_scaled a,
                                                    struct numref_scaled b) {
  numref_common_(&a, &b);
  a.format.exponent += b.format.exponent;
  return numref_scaled_make(numref_low_product_(a.rep, b.rep, a.format.bits), a.format);
}

NUMREF_FOLD_ numref_rep numref_rep_quotient_(struct numref_scaled a, numref_rep divisor) {
  return numref_ratio_(a.format.is_signed, a.format.bits, a.rep, 1, divisor, true, 0, a.format,
                       NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_UNDEF);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_div(struct numref_scaled a,
                                                    struct numref_scaled b) {
  numref_common_(&a, &b);
  a.format.exponent -= b.format.exponent;
  return numref_scaled_make(numref_rep_quotient_(a, b.rep), a.format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_mod(struct numref_scaled a,
                                                    struct numref_scaled b) {
  numref_common_(&a, &b);
  numref_rep multiple = numref_low_product_(numref_rep_quotient_(a, b.rep), b.rep, a.format.bits);
  return numref_scaled_make(a.rep - multiple, a.format);
}

#endif
