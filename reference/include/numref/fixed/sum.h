/* SPDX-License-Identifier: MIT */
/* The sum or difference of two reps of one format. */
#ifndef NUMREF_FIXED_SUM_H
#define NUMREF_FIXED_SUM_H

#include "convert.h"

/* Saturates a + b or a - b from the wrapped result, for reps with no wider type to work in. */
NUMREF_FOLD_ numref_rep numref_q_wide_sum_(struct numref_scaled a, numref_rep b, bool subtract) {
  numref_rep sum = numref_wrap_(subtract ? a.rep - b : a.rep + b, a.format);
  if (!a.format.is_signed && subtract) return a.rep < b ? 0 : sum;
  if (!a.format.is_signed) return sum < b ? numref_greatest_(a.format) : sum;
  /* Overflow: the terms have one sign and the sum has the other. */
  if (!numref_top_bit_((a.rep ^ sum) & ((subtract ? ~b : b) ^ sum))) return sum;
  return numref_top_bit_(a.rep) ? numref_least_(a.format) : numref_greatest_(a.format);
}

/* The same in 32 bits, for a machine whose registers have no more. */
NUMREF_FOLD_ int32_t numref_sum_i32_(int32_t a, int32_t b, bool subtract) {
  int32_t sum = (int32_t)(subtract ? (uint32_t)a - (uint32_t)b : (uint32_t)a + (uint32_t)b);
  return ((a ^ sum) & ((subtract ? ~b : b) ^ sum)) < 0 ? a >> 31 ^ INT32_MAX : sum;
}

NUMREF_FOLD_ struct numref_scaled numref_q_sum_(struct numref_scaled a, numref_rep b, bool subtract,
                                                enum numref_overflow overflow) {
  int bits = a.format.bits;
  numref_rep sum;
  if (!NUMREF_SATURATES_(overflow)) {
    sum = subtract ? a.rep - b : a.rep + b;
  } else if (bits <= 16) {
    int32_t x = (int32_t)a.rep, y = (int32_t)b;
    sum = (numref_rep)numref_fit_i32_(subtract ? x - y : x + y, a.format);
#if NUMREF_ARM_DSP_
  } else if (bits == 32 && a.format.is_signed && !__builtin_constant_p(a.rep + b)) {
    int32_t x = (int32_t)a.rep, y = (int32_t)b;
    sum = (numref_rep)(subtract ? __builtin_arm_qsub(x, y) : __builtin_arm_qadd(x, y));
#endif
  } else if (bits == 32 && a.format.is_signed && !NUMREF_HAS_INT128) {
    sum = (numref_rep)numref_sum_i32_((int32_t)a.rep, (int32_t)b, subtract);
  } else if (bits <= 32) {
    int64_t x = (int64_t)a.rep, y = (int64_t)b;
    sum = (numref_rep)numref_fit_i64_(subtract ? x - y : x + y, a.format);
  } else {
    sum = numref_q_wide_sum_(a, b, subtract);
  }
  return numref_scaled_make(sum, a.format);
}

#endif
