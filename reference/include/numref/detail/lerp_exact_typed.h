/* SPDX-License-Identifier: MIT */
/* The exact path of lerp in one format: a template for each_float.h. */
#if NUMREF_BITS_ >= 64

/* Neither infinite nor NaN, told by the exponent field. */
static inline bool NUMREF_OWN_(numref_finite)(NUMREF_T_ x) {
  return NUMREF_OWN_(numref_unpack)(x).exponent < (NUMREF_BITS_ == 64 ? 1024 : 16384);
}

/* lerp when an operand is not finite. NaN gives NaN. Otherwise the result is the limit as finite
 * operands grow, infinite ends at one rate, and so it is monotonic in t. */
NUMREF_OUTLINE_ NUMREF_T_ NUMREF_OWN_(numref_lerp_special)(NUMREF_T_ a, NUMREF_T_ b, NUMREF_T_ t) {
  if (a != a || b != b || t != t) return a + b + t;
  if (a == b || t == 0) return a;
  if (t == 1) return b;
  bool finite_a = NUMREF_OWN_(numref_finite)(a), finite_b = NUMREF_OWN_(numref_finite)(b);
  if (finite_a && finite_b) return a < b ? t : -t;
  if (finite_a) return t > 0 ? b : -b;
  if (finite_b) return t < 1 ? a : -a;
  const NUMREF_T_ half = (NUMREF_T_)0.5;
  return t == half ? 0 : t < half ? a : b;
}

/* lerp for any operands, in integer arithmetic. */
NUMREF_OUTLINE_ NUMREF_T_ NUMREF_OWN_(numref_lerp_exact)(NUMREF_T_ a, NUMREF_T_ b, NUMREF_T_ t) {
  if (!NUMREF_OWN_(numref_finite)(a) || !NUMREF_OWN_(numref_finite)(b) ||
      !NUMREF_OWN_(numref_finite)(t))
    return NUMREF_OWN_(numref_lerp_special)(a, b, t);
  struct numref_soft_ from = NUMREF_OWN_(numref_unpack)(a), to = NUMREF_OWN_(numref_unpack)(b);
  struct numref_soft_ weight = NUMREF_OWN_(numref_unpack)(t);
  struct numref_soft_ sum = numref_soft_lerp_(&from, &to, &weight);
  if (sum.word[3]) return NUMREF_OWN_(numref_pack)(sum);
  /* An exact zero takes its sign from IEEE addition: of two zeros, or of a and -a. */
  if (a == 0) return a + t * (b - a);
  volatile NUMREF_T_ same = a;
  return a - same;
}
#endif
