#include "exact.h"

__extension__ typedef unsigned __int128 u128;

static const mpfr_rnd_t roundings[MODE_COUNT] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD};

static int stored_digits(const struct format *format) {
  return format->digits - 1 + format->explicit_one;
}

void decode(const struct format *format, mpfr_t x, struct bits bits) {
  u128 all = (u128)bits.high << 64 | bits.low, one = (u128)1 << (format->digits - 1);
  int bias = bias_of(format), exponent = (int)(all >> stored_digits(format)) & (2 * bias + 1);
  u128 significand = (all & (one - 1)) | (exponent ? one : 0);
  if (exponent <= 2 * bias) {
    mpfr_set_ui_2exp(x, (uint64_t)(significand >> 64), 64, MPFR_RNDN);
    mpfr_add_ui(x, x, (uint64_t)significand, MPFR_RNDN);
    mpfr_mul_2si(x, x, (exponent ? exponent : 1) - bias - format->digits + 1, MPFR_RNDN);
  } else if (significand == one) {
    mpfr_set_inf(x, 1);
  } else {
    mpfr_set_nan(x);
  }
  mpfr_setsign(x, x, all >> (stored_digits(format) + format->exponent_bits) != 0, MPFR_RNDN);
}

/* x is a whole number below 2^128, and is changed. */
static u128 take_integer(mpfr_t x) {
  mpfr_div_2ui(x, x, 64, MPFR_RNDN);
  uint64_t high = mpfr_get_ui(x, MPFR_RNDZ);
  mpfr_frac(x, x, MPFR_RNDN);
  mpfr_mul_2ui(x, x, 64, MPFR_RNDN);
  return (u128)high << 64 | mpfr_get_ui(x, MPFR_RNDZ);
}

/* Rounds x to y's precision and the format's range. */
static void round_to(const struct format *format, mpfr_t y, const mpfr_t x, mpfr_rnd_t rounding) {
  mpfr_exp_t least = mpfr_get_emin(), greatest = mpfr_get_emax();
  int ternary = mpfr_set(y, x, rounding);
  mpfr_set_emin(3 - bias_of(format) - format->digits);
  mpfr_set_emax(bias_of(format) + 1);
  mpfr_subnormalize(y, mpfr_check_range(y, ternary, rounding), rounding);
  mpfr_set_emin(least);
  mpfr_set_emax(greatest);
}

struct bits encode(const struct format *format, const mpfr_t x, int mode) {
  mpfr_t y;
  mpfr_init2(y, format->digits);
  round_to(format, y, x, roundings[mode]);
  long bias = bias_of(format), exponent = 0;
  u128 one = (u128)1 << (format->digits - 1), significand = 0, sign = mpfr_signbit(y) ? 1U : 0U;
  if (!mpfr_number_p(y)) {
    exponent = 2 * bias + 1;
    significand = mpfr_nan_p(y) ? one | one >> 1 : one;
  } else if (!mpfr_zero_p(y)) {
    exponent = mpfr_get_exp(y) - 1 + bias;
    exponent = exponent > 0 ? exponent : 0;
    mpfr_abs(y, y, MPFR_RNDN);
    mpfr_mul_2si(y, y, format->digits - 1 + bias - (exponent ? exponent : 1), MPFR_RNDN);
    significand = take_integer(y);
  }
  mpfr_clear(y);
  if (!format->explicit_one) significand &= one - 1;
  u128 all =
      (sign << format->exponent_bits | (uint64_t)exponent) << stored_digits(format) | significand;
  return (struct bits){(uint64_t)(all >> 64), (uint64_t)all};
}

struct bits neighbour(const struct format *format, struct bits bits, int direction) {
  MPFR_DECL_INIT(x, 128);
  decode(format, x, bits);
  if (!mpfr_number_p(x)) return bits;
  (direction > 0 ? mpfr_nextabove : mpfr_nextbelow)(x);
  return encode(format, x, direction > 0 ? 2 : 3);
}

/* Stands in for an infinite operand: so large that any product with it overflows every format. */
static void replace_infinity(mpfr_t x) {
  if (mpfr_inf_p(x)) mpfr_set_si_2exp(x, mpfr_sgn(x), 100000, MPFR_RNDN);
}

/* Sets x to the sum rounded to odd, which then rounds to any format as the exact sum does. */
static void sum_to_odd(mpfr_t x, mpfr_ptr *terms, unsigned long count) {
  if (mpfr_sum(x, terms, count, MPFR_RNDZ) && mpfr_min_prec(x) < mpfr_get_prec(x))
    (mpfr_sgn(x) > 0 ? mpfr_nextabove : mpfr_nextbelow)(x);
}

bool exact_lerp(const struct format *format, const struct bits *operands, struct bits *results) {
  mpfr_t a, b, t, tb, ta, x;
  mpfr_inits2(256, a, b, t, tb, ta, x, (mpfr_ptr)0);
  decode(format, a, operands[0]);
  decode(format, b, operands[1]);
  decode(format, t, operands[2]);
  bool infinite = mpfr_inf_p(a) || mpfr_inf_p(b) || mpfr_inf_p(t);
  replace_infinity(a);
  replace_infinity(b);
  replace_infinity(t);
  mpfr_mul(tb, t, b, MPFR_RNDN);
  mpfr_mul(ta, t, a, MPFR_RNDN);
  mpfr_neg(ta, ta, MPFR_RNDN);
  sum_to_odd(x, (mpfr_ptr[]){a, tb, ta}, 3);
  if (mpfr_regular_p(x) && mpfr_get_exp(x) > 50000) mpfr_set_inf(x, mpfr_sgn(x));
  bool zero = mpfr_zero_p(x);
  for (int mode = 0; mode < MODE_COUNT; mode++) {
    if (zero && !infinite) { /* signed as the formula signs it when no step rounds */
      mpfr_sub(tb, b, a, roundings[mode]);
      mpfr_mul(tb, t, tb, MPFR_RNDN);
      if (!mpfr_zero_p(a)) mpfr_neg(tb, a, MPFR_RNDN);
      mpfr_add(x, a, tb, roundings[mode]);
    }
    results[mode] = encode(format, x, mode);
  }
  mpfr_clears(a, b, t, tb, ta, x, (mpfr_ptr)0);
  return !(zero && infinite);
}

void exact_midpoint(const struct format *format, const struct bits *operands,
                    struct bits *results) {
  mpfr_t a, b, x;
  mpfr_inits2(256, a, b, x, (mpfr_ptr)0);
  decode(format, a, operands[0]);
  decode(format, b, operands[1]);
  for (int mode = 0; mode < MODE_COUNT; mode++) {
    sum_to_odd(x, (mpfr_ptr[]){a, b}, 2);
    if (mpfr_zero_p(x)) mpfr_add(x, a, b, roundings[mode]);
    mpfr_div_2ui(x, x, 1, MPFR_RNDN);
    results[mode] = encode(format, x, mode);
  }
  mpfr_clears(a, b, x, (mpfr_ptr)0);
}
