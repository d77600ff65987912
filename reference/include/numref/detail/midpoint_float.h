/* SPDX-License-Identifier: MIT */
/* Correctly rounded midpoint in one format: a template for each_float.h.
 *
 * No operation here can overflow, even for operands that take another branch, so a compiler that
 * evaluates every branch raises no false overflow. Each product that is added is exact, so
 * contraction changes nothing. */

static inline NUMREF_T_ NUMREF_OWN_(numref_magnitude)(NUMREF_T_ x) {
#if NUMREF_BUILTINS_ && NUMREF_BITS_ < 128
  return NUMREF_BUILTIN_(fabs)(x);
#else
  return x < 0 ? -x : x;
#endif
}

static inline NUMREF_T_ NUMREF_FN_(numref_midpoint)(NUMREF_T_ a, NUMREF_T_ b) {
  NUMREF_IN_ORDER_
#if NUMREF_EXCESS_ && NUMREF_BITS_ == 64
  /* Rounding to 64 bits and then to 53 is not rounding once. Equal magnitudes and sums that are not
   * finite need no rounding; for float, two roundings of a sum are harmless. */
  if (a == b) return a == 0 ? a + b : a;
  if (a == -b || !numref_finite_f64_(a) || !numref_finite_f64_(b)) return a + b;
  return numref_lerp_exact_f64_(a, b, 0.5);
#elif NUMREF_BUILTINS_ && !defined(__clang__) && defined(__AVX2__) && !NUMREF_EXCESS_ && \
    NUMREF_BITS_ <= 64
  /* The choice of the last branch below, made on bits: GCC vectorises no loop that has a floating
   * operation on one side of a branch. Here the large operands are those of 2 or more, since one
   * bit tells them. */
  typedef NUMREF_JOIN_(int, NUMREF_BITS_, _t, ) word;
  typedef NUMREF_JOIN_(uint, NUMREF_BITS_, _t, ) bits;
  const bits two = NUMREF_OWN_(numref_bits)(2), one = NUMREF_OWN_(numref_bits)(1),
             binade = two - one, half = one - binade;
  bits bits_a = NUMREF_OWN_(numref_bits)(a), bits_b = NUMREF_OWN_(numref_bits)(b);
  word size_a = (word)(bits_a & (bits)-1 >> 1), size_b = (word)(bits_b & (bits)-1 >> 1);
  bits of_a = half, of_b = half, of_sum = one;
  if (!NUMREF_LIKELY_((size_a < size_b ? size_a : size_b) > (word)(2 * binade))) {
    of_a = one ^ (bits_a & two) / (two / binade); /* 1 and 1/2 differ in the bit `binade` alone */
    of_b = one ^ (bits_b & two) / (two / binade);
    of_sum = (of_a & of_b) ^ binade;
  }
  NUMREF_T_ sum = a * NUMREF_OWN_(numref_from_bits)(of_a) + b * NUMREF_OWN_(numref_from_bits)(of_b);
  return sum * NUMREF_OWN_(numref_from_bits)(of_sum);
#else
  const NUMREF_T_ half = (NUMREF_T_)0.5, tiny = (NUMREF_T_)numref_power_(-125);
  NUMREF_T_ size_a = NUMREF_OWN_(numref_magnitude)(a), size_b = NUMREF_OWN_(numref_magnitude)(b);
  NUMREF_STORED_ NUMREF_T_ result;
  if (NUMREF_LIKELY_(size_a >= tiny && size_b >= tiny)) {
    result = a * half + b * half; /* both halves are exact, so only their sum rounds */
    return result;
  }
  /* One operand is tiny. Beside one above 1, it is under a quarter of the last place whether halved
   * or not, and only its sign counts. Otherwise the sum cannot overflow, and either it is exact or
   * it is so far from the subnormals that halving it is. */
  NUMREF_T_ sum = (size_a > 1 ? a * half : a) + (size_b > 1 ? b * half : b);
  result = sum * (size_a > 1 || size_b > 1 ? 1 : half);
  return result;
#endif
}
