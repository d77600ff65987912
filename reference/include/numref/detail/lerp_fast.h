/* SPDX-License-Identifier: MIT */
/* The fast lerp in one format: a template for each_float.h. The choice between two formulas is the
 * one that P0811 describes. */

/* x * y + z. Left to contract, a compiler could fuse it in one call and not in the next, and
 * neighbouring results could then be out of order; likewise with excess precision. */
static inline NUMREF_T_ NUMREF_OWN_(numref_mul_add)(NUMREF_T_ x, NUMREF_T_ y, NUMREF_T_ z) {
#if NUMREF_FMA_ && NUMREF_BITS_ <= 64
  return NUMREF_FUSED_(NUMREF_BUILTIN_(fma))(x, y, z);
#else
  NUMREF_STORED_ NUMREF_T_ factor = y, addend = z, product = x * factor, sum = product + addend;
  return sum;
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_lerp_fast)(NUMREF_T_ a, NUMREF_T_ b, NUMREF_T_ t) {
  NUMREF_IN_ORDER_
  /* Across zero b - a may overflow, but both weighted ends move the same way with t, so their sum
   * is monotonic. Neither end is zero, so an infinite t gives no NaN. */
  if ((a < 0 && b > 0) || (a > 0 && b < 0)) {
    NUMREF_STORED_ NUMREF_T_ weight = 1 - t;
    return NUMREF_OWN_(numref_mul_add)(t, b, weight * a);
  }
  /* This is monotonic and exact at 0, but may miss b at 1. Keep it on the side of b that t is. */
  if (t == 1) return b;
  NUMREF_T_ x = NUMREF_OWN_(numref_mul_add)(t, b - a, a);
  NUMREF_T_ at_least_b = b > x ? b : x, at_most_b = b < x ? b : x;
  return (t > 1) == (b > a) ? at_least_b : at_most_b;
}
