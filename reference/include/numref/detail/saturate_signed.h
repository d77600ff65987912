/* SPDX-License-Identifier: MIT */
/* Saturating arithmetic on one signed type: a template for each_integer.h. */

/* The limit that has the sign of x. */
static inline NUMREF_T_ NUMREF_OWN_(numref_limit)(NUMREF_T_ x) {
  return (NUMREF_T_)((x >> (NUMREF_BITS_ - 1)) ^ NUMREF_MAX_);
}

static inline NUMREF_T_ NUMREF_FN_(numref_add_sat)(NUMREF_T_ a, NUMREF_T_ b) {
#if NUMREF_ELEMENTWISE_
  return __builtin_elementwise_add_sat(a, b);
#elif NUMREF_ARM_SAT_ && NUMREF_BITS_ < 32
  return (NUMREF_T_)__builtin_arm_ssat(a + b, NUMREF_BITS_);
#elif NUMREF_ARM_DSP_ && NUMREF_BITS_ == 32
  return __builtin_arm_qadd(a, b);
#else
  /* It overflowed if the wrapped sum's sign differs from that of both operands. */
  NUMREF_T_ sum = (NUMREF_T_)((NUMREF_U_)a + (NUMREF_U_)b), limit = NUMREF_OWN_(numref_limit)(a);
  return (NUMREF_T_)((NUMREF_T_)((sum ^ a) & (sum ^ b)) < 0 ? limit : sum);
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_sub_sat)(NUMREF_T_ a, NUMREF_T_ b) {
#if NUMREF_ELEMENTWISE_
  return __builtin_elementwise_sub_sat(a, b);
#elif NUMREF_ARM_SAT_ && NUMREF_BITS_ < 32
  return (NUMREF_T_)__builtin_arm_ssat(a - b, NUMREF_BITS_);
#elif NUMREF_ARM_DSP_ && NUMREF_BITS_ == 32
  return __builtin_arm_qsub(a, b);
#else
  /* It overflowed if a's sign differs from that of both b and the wrapped difference. */
  NUMREF_T_ rest = (NUMREF_T_)((NUMREF_U_)a - (NUMREF_U_)b), limit = NUMREF_OWN_(numref_limit)(a);
  return (NUMREF_T_)((NUMREF_T_)((a ^ b) & (a ^ rest)) < 0 ? limit : rest);
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_mul_sat)(NUMREF_T_ a, NUMREF_T_ b) {
#if NUMREF_ARM_SAT_ && NUMREF_BITS_ < 32
  return (NUMREF_T_)__builtin_arm_ssat(a * b, NUMREF_BITS_);
#elif NUMREF_BITS_ < 32 || (NUMREF_BITS_ == 32 && !NUMREF_SLOW_SIGNED_LANES_)
  NUMREF_WIDE_ product = (NUMREF_WIDE_)((NUMREF_WIDE_)a * b);
  NUMREF_T_ wrapped = (NUMREF_T_)product, limit = NUMREF_OWN_(numref_limit)((NUMREF_T_)(a ^ b));
  return (NUMREF_T_)(NUMREF_UNPREDICTABLE_(product == wrapped) ? wrapped : limit);
#elif NUMREF_BITS_ == 128
  NUMREF_T_ product;
  if (!__builtin_mul_overflow(a, b, &product)) return product;
  return (a ^ b) < 0 ? NUMREF_MIN_ : NUMREF_MAX_;
#elif NUMREF_BUILTINS_
  NUMREF_T_ product, limit = NUMREF_OWN_(numref_limit)(a ^ b);
  return NUMREF_UNPREDICTABLE_(__builtin_mul_overflow(a, b, &product)) ? limit : product;
#else
  /* A magnitude above MAX is either out of range or exactly that of MIN: the limit both ways. */
  uint64_t magnitude = numref_mul_sat_u64(a < 0 ? 0 - (uint64_t)a : (uint64_t)a,
                                          b < 0 ? 0 - (uint64_t)b : (uint64_t)b);
  if (magnitude > INT64_MAX) return NUMREF_OWN_(numref_limit)(a ^ b);
  return (a ^ b) < 0 ? -(int64_t)magnitude : (int64_t)magnitude;
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_div_sat)(NUMREF_T_ a, NUMREF_T_ b) {
  /* MIN / -1 is the only quotient out of range. */
  if (((a ^ NUMREF_MIN_) | ~b) == 0) {
#if NUMREF_BUILTINS_ && defined(__clang__) && NUMREF_BITS_ < 32
    __asm__(""); /* or Clang vectorises a loop around divisions that stay scalar, at a loss */
#endif
    return NUMREF_MAX_;
  }
#if NUMREF_BUILTINS_ && defined(__clang__) && __clang_major__ >= 16 && NUMREF_BITS_ < 32 && \
    (defined(__x86_64__) || defined(__i386__))
  /* A _BitInt is not promoted, and the narrow division is the quicker. */
  __extension__ typedef _BitInt(NUMREF_BITS_) narrow;
  return (NUMREF_T_)((narrow)a / (narrow)b);
#else
  return (NUMREF_T_)(a / b);
#endif
}
