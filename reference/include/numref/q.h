/* SPDX-License-Identifier: MIT */
/* Q arithmetic: the operands and the result have one format. Each function takes the exact result,
 * rounds it once as asked, then handles overflow as asked. A zero divisor, a negative root and NaN
 * are outside the domain. */
#ifndef NUMREF_Q_H
#define NUMREF_Q_H

#include "fixed.h"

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

NUMREF_FOLD_ struct numref_scaled numref_scaled_q_sqrt(struct numref_scaled x,
                                                       enum numref_rounding rounding,
                                                       enum numref_overflow overflow) {
  return numref_root_(x, rounding, overflow);
}

#ifdef NUMREF_HAS_TYPED_FIXED
/* The same on typed values. Each result has the type of the first operand. */
#define numref_q_add(a, b, overflow) NUMREF_BIND_2_(NUMREF_Q_, a, b, numref_scaled_q_add, overflow)
#define numref_q_sub(a, b, overflow) NUMREF_BIND_2_(NUMREF_Q_, a, b, numref_scaled_q_sub, overflow)
#define numref_q_mul(a, b, rounding, overflow) \
  NUMREF_BIND_2_(NUMREF_Q_, a, b, numref_scaled_q_mul, rounding, overflow)
#define numref_q_div(a, b, rounding, overflow) \
  NUMREF_BIND_2_(NUMREF_Q_, a, b, numref_scaled_q_div, rounding, overflow)
#define numref_q_sqrt(x, rounding, overflow) NUMREF_BIND_(NUMREF_ROOT_, x, rounding, overflow)

/* Converts a fixed-point, integer or floating value to the fixed-point or integer type T. */
#define numref_q_to(T, x, rounding, overflow) NUMREF_BIND_(NUMREF_Q_TO_, x, T, rounding, overflow)

#define NUMREF_Q_TO_(x, T, rounding, overflow)                         \
  typedef __typeof__(T) numref_q_type_;                                \
  _Static_assert(!NUMREF_IS_REAL_(*(numref_q_type_ *)0),               \
                 "numref: use numref_fixed_to for a floating result"); \
  NUMREF_TO_(x, numref_q_type_, rounding, overflow)

#define NUMREF_Q_(a, b, function, ...)                                            \
  _Static_assert(NUMREF_SAME_FORMAT(a, b), "numref: Q operands need one format"); \
  NUMREF_MAKE_(__typeof__(a), function(NUMREF_SCALED_(a), NUMREF_SCALED_(b), __VA_ARGS__).rep)
#endif

#endif
