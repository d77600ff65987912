/* SPDX-License-Identifier: MIT */
/* Saturating arithmetic on one unsigned type: a template for each_integer.h. */

static inline NUMREF_T_ NUMREF_FN_(numref_add_sat)(NUMREF_T_ a, NUMREF_T_ b) {
#if NUMREF_ELEMENTWISE_
  return __builtin_elementwise_add_sat(a, b);
#elif NUMREF_ARM_SAT_ && NUMREF_BITS_ < 32
  return (NUMREF_T_)__builtin_arm_usat(a + b, NUMREF_BITS_);
#elif NUMREF_BITS_ <= 64
  NUMREF_T_ room = (NUMREF_T_)~a;
  return (NUMREF_T_)(a + (b < room ? b : room));
#else
  NUMREF_T_ sum = a + b;
  return sum < a ? NUMREF_MAX_ : sum;
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_sub_sat)(NUMREF_T_ a, NUMREF_T_ b) {
#if NUMREF_ELEMENTWISE_
  return __builtin_elementwise_sub_sat(a, b);
#elif NUMREF_ARM_SAT_ && NUMREF_BITS_ < 32
  return (NUMREF_T_)__builtin_arm_usat(a - b, NUMREF_BITS_);
#else
  return (NUMREF_T_)((a > b ? a : b) - b);
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_mul_sat)(NUMREF_T_ a, NUMREF_T_ b) {
#if NUMREF_BITS_ <= 32
  NUMREF_WIDE_ product = (NUMREF_WIDE_)((NUMREF_WIDE_)a * b);
  return (NUMREF_T_)(product < NUMREF_MAX_ ? product : NUMREF_MAX_);
#elif NUMREF_BUILTINS_
  NUMREF_T_ product;
  return NUMREF_LIKELY_(!__builtin_mul_overflow(a, b, &product)) ? product : NUMREF_MAX_;
#else
  /* By 32-bit halves. Past the first test one cross product is zero, so their sum cannot wrap. */
  if (a >> 32 && b >> 32) return NUMREF_MAX_;
  NUMREF_T_ low = (a & UINT32_MAX) * (b & UINT32_MAX);
  NUMREF_T_ cross = (a >> 32) * (b & UINT32_MAX) + (a & UINT32_MAX) * (b >> 32);
  return cross >> 32 ? NUMREF_MAX_ : NUMREF_FN_(numref_add_sat)(cross << 32, low);
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_div_sat)(NUMREF_T_ a, NUMREF_T_ b) {
  return (NUMREF_T_)(a / b);
}
