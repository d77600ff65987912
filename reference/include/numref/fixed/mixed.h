/* SPDX-License-Identifier: MIT */
/* Q arithmetic in which each operand and the result, `to`, has a format of its own. The formats
 * have one radix, but for those with exponent 0. root.h has the square root. */
#ifndef NUMREF_FIXED_MIXED_H
#define NUMREF_FIXED_MIXED_H

#include "terms.h"

NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_add_to(struct numref_format to, struct numref_scaled a, struct numref_scaled b,
                       enum numref_rounding rounding, enum numref_overflow overflow) {
  return numref_round_sum_(to, numref_term_of_(a), numref_term_of_(b), NUMREF_ADD_, rounding,
                           overflow);
}

NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_sub_to(struct numref_format to, struct numref_scaled a, struct numref_scaled b,
                       enum numref_rounding rounding, enum numref_overflow overflow) {
  return numref_round_sum_(to, numref_term_of_(a), numref_term_of_(b), NUMREF_SUBTRACT_, rounding,
                           overflow);
}

NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_mean_to(struct numref_format to, struct numref_scaled a, struct numref_scaled b,
                        enum numref_rounding rounding, enum numref_overflow overflow) {
  return numref_round_sum_(to, numref_term_of_(a), numref_term_of_(b), NUMREF_AVERAGE_, rounding,
                           overflow);
}

NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_mul_to(struct numref_format to, struct numref_scaled a, struct numref_scaled b,
                       enum numref_rounding rounding, enum numref_overflow overflow) {
  return numref_round_term_(to, numref_product_term_(a, b), rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_div_to(struct numref_format to, struct numref_scaled a, struct numref_scaled b,
                       enum numref_rounding rounding, enum numref_overflow overflow) {
  /* The operands' scales move to the result, which leaves the quotient of their reps. */
  struct numref_format moved = to;
  moved.exponent += b.format.exponent - a.format.exponent;
  if (!to.exponent) moved.radix = numref_shared_radix_(a.format, b.format);
  return numref_scaled_make(numref_quotient_(a, b, moved, rounding, overflow).rep, to);
}

/* t + a * b */
NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_mac_to(struct numref_format to, struct numref_scaled t, struct numref_scaled a,
                       struct numref_scaled b, enum numref_rounding rounding,
                       enum numref_overflow overflow) {
  struct numref_term_ product = numref_product_term_(a, b);
  return numref_round_sum_(to, numref_term_of_(t), product, NUMREF_ADD_, rounding, overflow);
}

/* t - a * b */
NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_msu_to(struct numref_format to, struct numref_scaled t, struct numref_scaled a,
                       struct numref_scaled b, enum numref_rounding rounding,
                       enum numref_overflow overflow) {
  struct numref_term_ product = numref_product_term_(a, b);
  return numref_round_sum_(to, numref_term_of_(t), product, NUMREF_SUBTRACT_, rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_neg_to(struct numref_format to,
                                                         struct numref_scaled x,
                                                         enum numref_rounding rounding,
                                                         enum numref_overflow overflow) {
  return numref_round_term_(to, numref_negated_(numref_term_of_(x)), rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_abs_to(struct numref_format to,
                                                         struct numref_scaled x,
                                                         enum numref_rounding rounding,
                                                         enum numref_overflow overflow) {
  x.rep = numref_magnitude_(x);
  x.format.is_signed = false;
  return numref_scaled_q_convert(to, x, rounding, overflow);
}

/* x * 2^count, for any count. The radix is 2, unless x and the result have the same exponent. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_q_shl_to(struct numref_format to,
                                                         struct numref_scaled x, int64_t count,
                                                         enum numref_rounding rounding,
                                                         enum numref_overflow overflow) {
  struct numref_format from = x.format;
  int64_t gap = (int64_t)from.exponent - to.exponent;
  /* Further down, less than half a step is left; further up, no bit stays in the result. */
  int n = (int)(numref_within_(count, -(from.bits + 1) - gap, to.bits - gap) + gap);
  return numref_scaled_make(numref_scale_binary_(numref_magnitude_(x), from.bits,
                                                 numref_negative_(x), n, to, rounding, overflow),
                            to);
}

/* x / 2^count */
NUMREF_FOLD_ struct numref_scaled numref_scaled_q_shr_to(struct numref_format to,
                                                         struct numref_scaled x, int64_t count,
                                                         enum numref_rounding rounding,
                                                         enum numref_overflow overflow) {
  return numref_scaled_q_shl_to(to, x, count == INT64_MIN ? INT64_MAX : -count, rounding, overflow);
}

#endif
