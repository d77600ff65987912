/* SPDX-License-Identifier: MIT */
/* Exact products and sums of values in any formats of one radix, and their one rounding. */
#ifndef NUMREF_FIXED_TERMS_H
#define NUMREF_FIXED_TERMS_H

#include "convert.h"

/* A value or a product of two, which may be too wide for a rep. Its format has room for it. */
struct numref_term_ {
  struct numref_scaled low; /* all of it, if the format has at most NUMREF_REP_BITS */
  numref_rep factor[2];     /* of its magnitude */
  bool negative;
};

NUMREF_FOLD_ struct numref_term_ numref_term_of_(struct numref_scaled x) {
  struct numref_term_ term = {x, {numref_magnitude_(x), 1}, numref_negative_(x)};
  return term;
}

NUMREF_FOLD_ struct numref_term_ numref_product_term_(struct numref_scaled a,
                                                      struct numref_scaled b) {
  struct numref_format f = a.format, g = b.format;
  struct numref_format format =
      numref_format_make(f.bits + g.bits, f.is_signed || g.is_signed, f.exponent + g.exponent,
                         numref_shared_radix_(f, g));
  struct numref_term_ term = {{a.rep * b.rep, format},
                              {numref_magnitude_(a), numref_magnitude_(b)},
                              numref_negative_(a) != numref_negative_(b)};
  return term;
}

NUMREF_FOLD_ struct numref_term_ numref_negated_(struct numref_term_ x) {
  x.low.rep = 0 - x.low.rep;
  x.low.format.bits++;
  x.low.format.is_signed = true;
  x.negative = !x.negative;
  return x;
}

NUMREF_FOLD_ struct numref_scaled numref_round_term_(struct numref_format to, struct numref_term_ x,
                                                     enum numref_rounding rounding,
                                                     enum numref_overflow overflow) {
  struct numref_format f = x.low.format;
  if (f.bits <= NUMREF_REP_BITS) return numref_scaled_q_convert(to, x.low, rounding, overflow);
  return numref_scaled_make(numref_exact_ratio_(x.factor[0], x.factor[1], 1, x.negative, f.radix,
                                                f.exponent, to, rounding, overflow),
                            to);
}

/* The magnitude of a term, in units of radix^exponent. */
static inline void numref_exact_term_(struct numref_big_ *magnitude, const struct numref_term_ *x,
                                      int radix, int exponent) {
  numref_exact_product_(magnitude, x->factor[0], x->factor[1]);
  numref_exact_scale_(magnitude, radix, (int64_t)x->low.format.exponent - exponent, radix, 0);
}

/* The rep of x + y, or of half that; the caller wraps it. `sum` has their radix and lesser
 * exponent. */
NUMREF_COLD_ numref_rep numref_exact_sum_(struct numref_format to, struct numref_term_ x,
                                          struct numref_term_ y, struct numref_format sum,
                                          bool halves, enum numref_rounding rounding,
                                          enum numref_overflow overflow) {
  struct numref_big_ first, second, *total = &first;
  numref_exact_term_(&first, &x, sum.radix, sum.exponent);
  numref_exact_term_(&second, &y, sum.radix, sum.exponent);
  if (x.negative == y.negative) {
    numref_big_add_(&first, &second, 1);
  } else if (!numref_big_take_(&first, &second)) {
    numref_big_take_(&second, &first);
    total = &second;
  }
  if (!halves) numref_big_mul_(total, 2, 0);
  numref_exact_scale_(total, sum.radix, sum.exponent, to.radix, -(int64_t)to.exponent);
  return numref_exact_finish_(total, total == &first ? x.negative : y.negative, to, rounding,
                              overflow);
}

/* The bits that a term takes once it has the sign and the exponent of the format `sum`. */
NUMREF_FOLD_ int64_t numref_aligned_bits_(struct numref_format term, struct numref_format sum) {
  return term.bits + (sum.is_signed && !term.is_signed) +
         numref_span_(sum.radix, (int64_t)term.exponent - sum.exponent);
}

NUMREF_FOLD_ numref_rep numref_aligned_rep_(struct numref_scaled term, struct numref_format sum) {
  return term.rep * numref_raise_((numref_rep)sum.radix, term.format.exponent - sum.exponent);
}

/* x + y, or half that, rounded once. */
NUMREF_FOLD_ struct numref_scaled numref_round_sum_(struct numref_format to, struct numref_term_ x,
                                                    struct numref_term_ y, bool halves,
                                                    enum numref_rounding rounding,
                                                    enum numref_overflow overflow) {
  struct numref_format f = x.low.format, g = y.low.format;
  struct numref_format format = numref_format_make(
      0, f.is_signed || g.is_signed, f.exponent < g.exponent ? f.exponent : g.exponent,
      numref_shared_radix_(f, g));
  int64_t bits =
      numref_larger_(numref_aligned_bits_(f, format), numref_aligned_bits_(g, format)) + 1;
  bool is_binary = (format.radix == 2 || !format.exponent) && (to.radix == 2 || !to.exponent);
  if (bits > NUMREF_REP_BITS || (halves && !is_binary))
    return numref_scaled_make(numref_exact_sum_(to, x, y, format, halves, rounding, overflow), to);
  struct numref_scaled sum = {
      numref_aligned_rep_(x.low, format) + numref_aligned_rep_(y.low, format), format};
  sum.format.bits = (int)bits;
  if (halves) sum.format = numref_format_make((int)bits, format.is_signed, format.exponent - 1, 2);
  return numref_scaled_q_convert(to, sum, rounding, overflow);
}

#endif
