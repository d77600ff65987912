/* SPDX-License-Identifier: MIT */
/* Q arithmetic. Each function takes the exact result, rounds it once as asked, then handles
 * overflow as asked. A zero divisor, a negative root and NaN are outside the domain. Here the
 * result has the format of the first operand; fixed/mixed.h has the functions that are given
 * another. */
#ifndef NUMREF_Q_H
#define NUMREF_Q_H

#include "fixed.h"
#include "fixed/mixed.h"

/* Saturates a + b or a - b from the wrapped result, for reps with no wider type to work in. */
NUMREF_FOLD_ numref_rep numref_q_wide_sum_(struct numref_scaled a, numref_rep b, bool subtract) {
  numref_rep sum = numref_wrap_(subtract ? a.rep - b : a.rep + b, a.format);
  if (!a.format.is_signed && subtract) return a.rep < b ? 0 : sum;
  if (!a.format.is_signed) return sum < b ? numref_greatest_(a.format) : sum;
  /* Overflow: the terms have one sign and the sum has the other. */
  if (!numref_top_bit_((a.rep ^ sum) & ((subtract ? ~b : b) ^ sum))) return sum;
  return numref_top_bit_(a.rep) ? numref_least_(a.format) : numref_greatest_(a.format);
}

NUMREF_FOLD_ struct numref_scaled numref_q_sum_(struct numref_scaled a, numref_rep b, bool subtract,
                                                enum numref_overflow overflow) {
  int bits = a.format.bits;
  numref_rep sum;
  if (overflow != NUMREF_OVERFLOW_SAT) {
    sum = subtract ? a.rep - b : a.rep + b;
  } else if (bits <= 16) {
    int32_t x = (int32_t)a.rep, y = (int32_t)b;
    sum = (numref_rep)numref_fit_i32_(subtract ? x - y : x + y, a.format);
  } else if (bits <= 32) {
    int64_t x = (int64_t)a.rep, y = (int64_t)b;
    sum = (numref_rep)numref_fit_i64_(subtract ? x - y : x + y, a.format);
  } else {
    sum = numref_q_wide_sum_(a, b, subtract);
  }
  return numref_scaled_make(sum, a.format);
}

/* Sums are exact, so they take no rounding. */
NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_add(struct numref_scaled a, struct numref_scaled b, enum numref_overflow overflow) {
  return numref_q_sum_(a, b.rep, false, overflow);
}

NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_sub(struct numref_scaled a, struct numref_scaled b, enum numref_overflow overflow) {
  return numref_q_sum_(a, b.rep, true, overflow);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_mul(struct numref_scaled a,
                                                      struct numref_scaled b,
                                                      enum numref_rounding rounding,
                                                      enum numref_overflow overflow) {
  struct numref_format f = a.format;
  int64_t span = numref_span_(f.radix, f.exponent);
  /* A product of n-bit reps leaves room in 2n bits for a rounding bias below 2^n. */
  int64_t room = f.exponent > 0 ? 2 * f.bits + span : f.bits + (span > f.bits ? span + 1 : f.bits);
  numref_rep rep = room <= NUMREF_REP_BITS
                       ? numref_ratio_(f.is_signed, room, a.rep, b.rep, 0, false, f.exponent, f,
                                       rounding, overflow)
                       : numref_exact_ratio_(numref_magnitude_(a), numref_magnitude_(b), 1,
                                             numref_negative_(a) != numref_negative_(b), f.radix,
                                             2 * (int64_t)f.exponent, f, rounding, overflow);
  return numref_scaled_make(rep, f);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_div(struct numref_scaled a,
                                                      struct numref_scaled b,
                                                      enum numref_rounding rounding,
                                                      enum numref_overflow overflow) {
  /* The operands' scales cancel, so the quotient is that of their reps. */
  return numref_quotient_(a, b, a.format, rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_neg(struct numref_scaled x,
                                                      enum numref_overflow overflow) {
  return numref_scaled_q_sub(numref_scaled_make(0, x.format), x, overflow);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_abs(struct numref_scaled x,
                                                      enum numref_overflow overflow) {
  return numref_negative_(x) ? numref_scaled_q_neg(x, overflow) : x;
}

/* The mean lies between the operands, so it cannot overflow. */
NUMREF_FOLD_ struct numref_scaled numref_scaled_q_mean(struct numref_scaled a,
                                                       struct numref_scaled b,
                                                       enum numref_rounding rounding) {
  /* The bits that both have count in full, and the others by half. */
  struct numref_scaled differing = {a.rep ^ b.rep, a.format};
  numref_rep half = numref_negative_(differing) ? ~(~differing.rep >> 1) : differing.rep >> 1;
  struct numref_scaled below = numref_scaled_make((a.rep & b.rep) + half, a.format);
  bool is_tie = differing.rep & 1, negative = numref_negative_(below);
  /* Of a negative tie, the neighbour toward zero is the one above. */
  bool away = numref_rounds_away_(rounding, negative, (below.rep & 1) != negative, true, false);
  return numref_scaled_make(below.rep + (is_tie & (away != negative)), a.format);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_shl(struct numref_scaled x, int64_t count,
                                                      enum numref_rounding rounding,
                                                      enum numref_overflow overflow) {
  return numref_scaled_q_shl_to(x.format, x, count, rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_shr(struct numref_scaled x, int64_t count,
                                                      enum numref_rounding rounding,
                                                      enum numref_overflow overflow) {
  return numref_scaled_q_shr_to(x.format, x, count, rounding, overflow);
}

/* t + a * b and t - a * b, where a and b may have other formats than t. */
NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_mac(struct numref_scaled t, struct numref_scaled a, struct numref_scaled b,
                    enum numref_rounding rounding, enum numref_overflow overflow) {
  return numref_scaled_q_mac_to(t.format, t, a, b, rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled
numref_scaled_q_msu(struct numref_scaled t, struct numref_scaled a, struct numref_scaled b,
                    enum numref_rounding rounding, enum numref_overflow overflow) {
  return numref_scaled_q_msu_to(t.format, t, a, b, rounding, overflow);
}

#ifdef NUMREF_HAS_TYPED_FIXED
#include "fixed/typed_q.h"
#endif

#endif
