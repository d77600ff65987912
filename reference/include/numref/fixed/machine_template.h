/* SPDX-License-Identifier: MIT */
/* Scaling, rounding and clamping in one machine integer. machine.h includes this once for each
 * NUMREF_W_, with NUMREF_WS_ and NUMREF_WU_ its signed and unsigned forms; NUMREF_N_ adds its
 * suffix to a name. */

#define NUMREF_W_SIGNED_ ((NUMREF_W_)-1 < 1)

NUMREF_FOLD_ bool NUMREF_N_(numref_below_zero)(NUMREF_W_ x) {
  return NUMREF_W_SIGNED_ && (NUMREF_WS_)x < 0;
}

NUMREF_FOLD_ NUMREF_W_ NUMREF_N_(numref_fit)(NUMREF_W_ x, struct numref_format to) {
#if NUMREF_ARM_SAT_
  if (NUMREF_W_SIGNED_ && sizeof x == sizeof(int32_t) && (to.bits == 8 || to.bits == 16) &&
      !__builtin_constant_p(x))
    return (NUMREF_W_)numref_arm_clamp_((int32_t)x, to.bits, to.is_signed);
#endif
  /* A limit beyond this type's own cannot be passed. */
  if (to.bits - to.is_signed < (int)sizeof x * 8 - NUMREF_W_SIGNED_) {
    NUMREF_W_ greatest = (NUMREF_W_)numref_greatest_(to);
    x = x > greatest ? greatest : x;
  }
  if (NUMREF_W_SIGNED_ && (!to.is_signed || to.bits < (int)sizeof x * 8)) {
    NUMREF_W_ least = (NUMREF_W_)numref_least_(to);
    x = x < least ? least : x;
  }
  return x;
}

/* x / 2^n, rounded, for 0 < n < the width. Rounding to nearest needs room for x + 2^(n-1). */
NUMREF_FOLD_ NUMREF_W_ NUMREF_N_(numref_shift)(NUMREF_W_ x, int n, enum numref_rounding rounding) {
  NUMREF_W_ half = (NUMREF_W_)1 << (n - 1);
  bool negative = NUMREF_N_(numref_below_zero)(x);
  if (rounding == NUMREF_ROUND_TRUNC)
    return n < (int)sizeof x * 8 - 1 ? x / (half * 2) : (negative ? x + (half - 1) + half : x) >> n;
  NUMREF_W_ inexact = (x & (half - 1 + half)) != 0;
  if (rounding == NUMREF_ROUND_CEIL) return (x >> n) + inexact;
  if (rounding == NUMREF_ROUND_ODD) return x >> n | inexact;
  if (rounding == NUMREF_ROUND_HALF_UP) x += half;
  if (rounding == NUMREF_ROUND_HALF_DOWN) x += half - 1;
  if (rounding == NUMREF_ROUND_HALF_AWAY) x += half - negative;
  if (rounding == NUMREF_ROUND_HALF_EVEN) x += half - 1 + (x >> n & 1);
  return x >> n;
}

NUMREF_FOLD_ NUMREF_W_ NUMREF_N_(numref_divide)(NUMREF_W_ x, NUMREF_W_ divisor,
                                                enum numref_rounding rounding) {
  NUMREF_W_ quotient = x / divisor, remainder = x % divisor;
  bool x_negative = NUMREF_N_(numref_below_zero)(x);
  bool divisor_negative = NUMREF_N_(numref_below_zero)(divisor);
  bool negative = x_negative != divisor_negative;
  /* The distances to the multiples of the divisor nearer to zero, and further from it. */
  NUMREF_WU_ in = x_negative ? 0 - (NUMREF_WU_)remainder : (NUMREF_WU_)remainder;
  NUMREF_WU_ out = (divisor_negative ? 0 - (NUMREF_WU_)divisor : (NUMREF_WU_)divisor) - in;
  NUMREF_W_ away =
      numref_rounds_away_(rounding, negative, quotient & 1, in >= out, (in != 0) & (in != out));
  return negative ? quotient - away : quotient + away;
}

#ifdef NUMREF_W_IS_UNSIGNED_
/* See numref_scale_binary_. */
NUMREF_FOLD_ numref_rep NUMREF_N_(numref_scale_binary)(NUMREF_W_ x, bool negative, int n,
                                                       struct numref_format to,
                                                       enum numref_rounding rounding,
                                                       bool saturates) {
  const int width = (int)sizeof x * 8;
  bool is_lost = false;
  if (n >= 0) {
    is_lost = n < width ? x > (NUMREF_W_)-1 >> n : x != 0;
    x = n < width ? x << n : 0;
  } else {
    NUMREF_W_ halves = n >= -width ? x >> (-n - 1) : 0;
    bool sticky = n >= -width ? halves << (-n - 1) != x : x != 0;
    x = (halves >> 1) + numref_rounds_away_(rounding, negative, halves & 2, halves & 1, sticky);
  }
  NUMREF_W_ limit = negative ? 0 - (NUMREF_W_)numref_least_(to) : (NUMREF_W_)numref_greatest_(to);
  if (saturates && (is_lost || x > limit)) x = limit;
  return negative ? 0 - x : x;
}
#undef NUMREF_W_IS_UNSIGNED_
#endif

/* See numref_ratio_. */
NUMREF_FOLD_ numref_rep NUMREF_N_(numref_ratio)(NUMREF_W_ a, NUMREF_W_ b, NUMREF_W_ divisor,
                                                bool divides, int n, NUMREF_W_ power,
                                                struct numref_format to,
                                                enum numref_rounding rounding, bool saturates) {
  NUMREF_W_ x = a * b * (n > 0 ? power : 1);
  if (n < 0 && to.radix == 2 && !divides) {
    x = NUMREF_N_(numref_shift)(x, -n, rounding);
  } else if (n < 0 || divides) {
    x = NUMREF_N_(numref_divide)(x, (divides ? divisor : 1) * (n < 0 ? power : 1), rounding);
  }
  return (numref_rep)(saturates ? NUMREF_N_(numref_fit)(x, to) : x);
}

#undef NUMREF_W_SIGNED_
#undef NUMREF_W_
#undef NUMREF_WS_
#undef NUMREF_WU_
#undef NUMREF_N_
