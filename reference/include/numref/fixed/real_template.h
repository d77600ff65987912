/* SPDX-License-Identifier: MIT */
/* real.h includes this once for each floating type NUMREF_F_. NUMREF_N_ forms a public name,
 * NUMREF_P_ a private one, and NUMREF_LIMIT_ a name from <float.h>. */

#define NUMREF_LEAST_PLACE_ (NUMREF_LIMIT_(MIN_EXP) - NUMREF_LIMIT_(MANT_DIG))
#if FLT_RADIX == 2 && NUMREF_LIMIT_(MANT_DIG) == 24 && NUMREF_LIMIT_(MAX_EXP) == 128
#define NUMREF_IEEE_BITS_ uint32_t
#elif FLT_RADIX == 2 && NUMREF_LIMIT_(MANT_DIG) == 53 && NUMREF_LIMIT_(MAX_EXP) == 1024
#define NUMREF_IEEE_BITS_ uint64_t
#endif

/* 2^n for |n| <= 126, which is normal in every floating type. */
NUMREF_FOLD_ NUMREF_F_ NUMREF_P_(numref_two_to)(int n) {
  int size = n < 0 ? -n : n;
  NUMREF_F_ power = (NUMREF_F_)((uint64_t)1 << size / 2);
  power *= size % 2 ? power * 2 : power;
  return n < 0 ? 1 / power : power;
}

/* value * 2^place. That is representable unless it overflows, so each step on the way to it is
 * exact. */
static inline NUMREF_F_ NUMREF_P_(numref_placed)(NUMREF_F_ value, int32_t place) {
  const NUMREF_F_ up = NUMREF_P_(numref_two_to)(32), down = NUMREF_P_(numref_two_to)(-32);
  if (place > NUMREF_LIMIT_(MAX_EXP)) place = NUMREF_LIMIT_(MAX_EXP);
  for (; place >= 32; place -= 32) value *= up;
  for (; place <= -32; place += 32) value *= down;
  for (; place > 0; place--) value *= 2;
  for (; place < 0; place++) value /= 2;
  NUMREF_NARROWED_ NUMREF_F_ result = value;
  return result;
}

NUMREF_COLD_ NUMREF_F_ NUMREF_P_(numref_exact_to)(numref_rep rep, struct numref_format f) {
  const NUMREF_F_ limb = NUMREF_P_(numref_two_to)(32);
  struct numref_scaled x = {rep, f};
  uint32_t limbs[NUMREF_BIG_LIMBS_];
  struct numref_big_ significand;
  if (rep == 0) return 0;
  numref_big_place_(&significand, limbs, NUMREF_BIG_LIMBS_);
  int64_t place =
      numref_significand_(&significand, x, NUMREF_LIMIT_(MANT_DIG), NUMREF_LEAST_PLACE_);
  NUMREF_F_ value = 0;
  for (int i = significand.count; i-- > 0;) value = value * limb + (NUMREF_F_)significand.limb[i];
  return NUMREF_P_(numref_placed)(numref_negative_(x) ? -value : value,
                                  (int32_t)numref_within_(place, INT32_MIN, INT32_MAX));
}

NUMREF_COLD_ NUMREF_F_ NUMREF_P_(numref_binary_to)(numref_rep magnitude, bool negative,
                                                   int exponent) {
  const NUMREF_F_ limb = NUMREF_P_(numref_two_to)(32);
  if (magnitude == 0) return 0;
  int32_t place = numref_binary_significand_(&magnitude, negative, exponent,
                                             NUMREF_LIMIT_(MANT_DIG), NUMREF_LEAST_PLACE_);
  NUMREF_F_ value = 0;
  for (int i = NUMREF_REP_LIMBS_; i-- > 0;)
    value = value * limb + (NUMREF_F_)(uint32_t)(magnitude >> 32 * i);
  return NUMREF_P_(numref_placed)(negative ? -value : value, place);
}

/* A rep of up to 64 bits, rounded once. */
NUMREF_FOLD_ NUMREF_F_ NUMREF_P_(numref_rep_to)(struct numref_scaled x) {
  NUMREF_NARROWED_ NUMREF_F_ result;
  if (x.format.bits <= 32) {
    result = x.format.is_signed || x.format.bits < 32 ? (NUMREF_F_)(int32_t)x.rep
                                                      : (NUMREF_F_)(uint32_t)x.rep;
  } else {
    result = x.format.is_signed ? (NUMREF_F_)(int64_t)x.rep : (NUMREF_F_)(uint64_t)x.rep;
  }
  return result;
}

NUMREF_FOLD_ NUMREF_F_ NUMREF_N_(numref_scaled_to)(struct numref_scaled x) {
  struct numref_format f = x.format;
  int64_t span = numref_span_(f.radix, f.exponent);
  if (f.bits <= 64 && numref_is_binary_(f) && span <= 126) {
    /* A nonzero rep is at least 1, so the product is not subnormal and adds no rounding. */
    NUMREF_NARROWED_ NUMREF_F_ result =
        NUMREF_P_(numref_rep_to)(x) * NUMREF_P_(numref_two_to)(f.exponent);
    return result;
  }
  if (numref_is_binary_(f))
    return NUMREF_P_(numref_binary_to)(numref_magnitude_(x), numref_negative_(x), f.exponent);
  int digits = NUMREF_LIMIT_(MANT_DIG) < 62 ? NUMREF_LIMIT_(MANT_DIG) : 62;
  if (!NUMREF_EXCESS_PRECISION_ && f.bits <= 64 && span <= digits &&
      numref_magnitude_(x) >> digits == 0) {
    /* Both operands are exact, so the one operation is the one rounding. */
    NUMREF_F_ rep = NUMREF_P_(numref_rep_to)(x);
    NUMREF_F_ power = (NUMREF_F_)(int64_t)numref_raise_((numref_rep)f.radix,
                                                        f.exponent < 0 ? -f.exponent : f.exponent);
    return f.exponent < 0 ? rep / power : rep * power;
  }
  return NUMREF_P_(numref_exact_to)(x.rep, f);
}

NUMREF_COLD_ numref_rep NUMREF_P_(numref_exact_from)(NUMREF_F_ x, struct numref_format to,
                                                     enum numref_rounding rounding,
                                                     enum numref_overflow overflow) {
  const NUMREF_F_ limb = NUMREF_P_(numref_two_to)(32);
  bool negative = x < 0;
  if (negative) x = -x;
  if (x > NUMREF_LIMIT_(MAX)) return negative ? numref_least_(to) : numref_greatest_(to);
  if (!(x > 0)) return 0;
  /* Throughout, the magnitude is (digits + x) * 2^place, and every step is exact. */
  uint32_t limbs[NUMREF_BIG_LIMBS_];
  struct numref_big_ digits;
  int64_t place = 0;
  numref_big_place_(&digits, limbs, NUMREF_BIG_LIMBS_);
  numref_big_set_(&digits, 0);
  for (; x >= limb; place += 32) x /= limb;
  for (;; place -= 32) {
    uint32_t whole = (uint32_t)x;
    numref_big_mul_(&digits, 1, whole);
    x = (x - (NUMREF_F_)whole) * limb;
    if (!(x > 0)) break;
    numref_big_shift_up_(&digits, 32);
  }
  numref_exact_scale_(&digits, 2, place + 1, to.radix, -(int64_t)to.exponent);
  return numref_exact_finish_(&digits, negative, to, rounding, overflow);
}

/* The rep for any float; the caller wraps it. */
NUMREF_FOLD_ numref_rep NUMREF_P_(numref_rep_from)(NUMREF_F_ x, struct numref_format to,
                                                   enum numref_rounding rounding,
                                                   enum numref_overflow overflow) {
#ifdef NUMREF_IEEE_BITS_
  NUMREF_IEEE_BITS_ bits;
  numref_copy_(&bits, &x, sizeof bits);
  if (numref_is_binary_(to))
    return numref_from_ieee_(bits, sizeof bits * CHAR_BIT, NUMREF_LIMIT_(MANT_DIG), to, rounding,
                             overflow);
#endif
  return NUMREF_P_(numref_exact_from)(x, to, rounding, overflow);
}

NUMREF_FOLD_ struct numref_scaled NUMREF_N_(numref_scaled_q_from)(struct numref_format to,
                                                                  NUMREF_F_ x,
                                                                  enum numref_rounding rounding,
                                                                  enum numref_overflow overflow) {
  if (overflow == NUMREF_OVERFLOW_SAT_NAN0 && __builtin_isnan(x)) return numref_scaled_make(0, to);
  /* A smaller machine would convert to 64 bits in software, which is slower than reading the bits.
   */
  bool is_cast = rounding == NUMREF_ROUND_TRUNC && overflow == NUMREF_OVERFLOW_UNDEF;
  bool is_cheap =
      NUMREF_HAS_INT128 || NUMREF_LIMIT_(MANT_DIG) > 53 || (is_cast && to.bits - to.is_signed < 32);
  if (is_cheap && to.bits <= 64 && numref_is_binary_(to) && numref_span_(2, to.exponent) <= 126) {
    /* Exact, unless it overflows or, with a positive exponent, underflows far below one half. */
    NUMREF_F_ y = x * NUMREF_P_(numref_two_to)(-to.exponent);
    if (is_cast) {
      if (to.bits - to.is_signed < 32) return numref_scaled_make((numref_rep)(int32_t)y, to);
      if (to.bits - to.is_signed < 64) return numref_scaled_make((numref_rep)(int64_t)y, to);
      return numref_scaled_make((uint64_t)y, to);
    }
    if (y > -NUMREF_P_(numref_two_to)(62) && y < NUMREF_P_(numref_two_to)(62) &&
        (to.exponent <= 0 || y < 0 || y > 0)) {
      int64_t whole = (int64_t)y;
      NUMREF_F_ twice_cut = 2 * (y < 0 ? (NUMREF_F_)whole - y : y - (NUMREF_F_)whole);
      int64_t away = numref_rounds_away_(rounding, y < 0, whole & 1, twice_cut >= 1,
                                         (twice_cut > 1) | ((twice_cut > 0) & (twice_cut < 1)));
      whole += y < 0 ? -away : away;
      if (NUMREF_SATURATES_(overflow)) whole = numref_fit_i64_(whole, to);
      return numref_scaled_make((numref_rep)whole, to);
    }
  }
  return numref_scaled_make(NUMREF_P_(numref_rep_from)(x, to, rounding, overflow), to);
}

NUMREF_FOLD_ struct numref_scaled NUMREF_N_(numref_scaled_from)(struct numref_format to,
                                                                NUMREF_F_ x) {
  return NUMREF_N_(numref_scaled_q_from)(to, x, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_UNDEF);
}

#undef NUMREF_IEEE_BITS_
#undef NUMREF_LEAST_PLACE_
#undef NUMREF_F_
#undef NUMREF_N_
#undef NUMREF_P_
#undef NUMREF_LIMIT_
