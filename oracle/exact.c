#include "oracle/exact.h"

_Static_assert(GMP_NUMB_BITS == 64, "two limbs hold a value");

static void set_magnitude(mpz_t z, u128 magnitude, bool negative) {
  if (magnitude >> 64) {
    mp_limb_t *limbs = mpz_limbs_write(z, 2);
    limbs[0] = (mp_limb_t)magnitude;
    limbs[1] = (mp_limb_t)(magnitude >> 64);
    mpz_limbs_finish(z, 2);
  } else {
    mpz_set_ui(z, (unsigned long)magnitude);
  }
  if (negative) mpz_neg(z, z);
}

static u128 low_magnitude(const mpz_t z) {
  return (u128)mpz_getlimbn(z, 1) << 64 | mpz_getlimbn(z, 0);
}

void integer_set(mpz_t z, struct type type, bits value) {
  set_magnitude(z, integer_magnitude(type, value), integer_is_negative(type, value));
}

bool integer_fits(const mpz_t z, struct type type) {
  /* As a bit pattern, the least value is also its own magnitude. */
  u128 limit = mpz_sgn(z) < 0 ? integer_min(type) : integer_max(type);
  return mpz_size(z) <= 2 && low_magnitude(z) <= limit;
}

bits integer_wrap(const mpz_t z, struct type type) {
  return (mpz_sgn(z) < 0 ? -low_magnitude(z) : low_magnitude(z)) & low_bits(type.width);
}

bits integer_clamp(const mpz_t z, struct type type) {
  if (integer_fits(z, type)) return integer_wrap(z, type);
  return mpz_sgn(z) < 0 ? integer_min(type) : integer_max(type);
}

void fraction_scale(mpz_t n, mpz_t d, int radix, int exponent) {
  if (exponent == 0) return;
  mpz_ptr side = exponent > 0 ? n : d;
  unsigned long count = (unsigned long)(exponent > 0 ? exponent : -exponent);
  if (radix == 2) {
    mpz_mul_2exp(side, side, count);
    return;
  }
  INTEGER(power);
  mpz_ui_pow_ui(power, (unsigned long)radix, count);
  mpz_mul(side, side, power);
}

/* A finite float is z * 2^exponent. */
static int float_split(mpz_t z, struct type type, bits value) {
  int field = float_field(type, value);
  bits leading = (bits)(field != 0) << (type.precision - 1);
  set_magnitude(z, leading | float_fraction(type, value), (value & sign_bit(type)) != 0);
  return (field ? field : 1) - float_bias(type) - (type.precision - 1);
}

bool fraction_set(mpz_t n, mpz_t d, struct type type, bits value) {
  mpz_set_ui(d, 1);
  if (type_is_float(type)) {
    if (!float_is_finite(type, value)) return false;
    fraction_scale(n, d, 2, float_split(n, type, value));
  } else {
    integer_set(n, type, value);
    fraction_scale(n, d, type.radix, type.exponent);
  }
  return true;
}

bool fraction_set_in(mpz_t n, mpz_t d, struct type type, bits value, struct type unit) {
  if (!fraction_set(n, d, type, value)) return false;
  fraction_scale(n, d, unit.radix, -unit.exponent);
  return true;
}

mpfr_rnd_t real_mode(enum mode mode) {
  static const mpfr_rnd_t modes[MODE_COUNT] = {[MODE_NEAREST] = MPFR_RNDN,
                                               [MODE_UP] = MPFR_RNDU,
                                               [MODE_DOWN] = MPFR_RNDD,
                                               [MODE_ZERO] = MPFR_RNDZ};
  return modes[mode];
}

/* MPFR keeps a significand with its leading bit at the top of its last limb. */
static void set_regular(mpfr_t x, struct type type, bits value, int sign) {
  int field = float_field(type, value);
  u128 significand = (bits)(field != 0) << (type.precision - 1) | float_fraction(type, value);
  int length = bit_length(significand);
  significand <<= (MOST_WIDTH - length) & 127;
  mp_limb_t limbs[2] = {(mp_limb_t)significand, (mp_limb_t)(significand >> 64)};
  int count = type.precision > GMP_NUMB_BITS ? 2 : 1;
  int last_place = (field ? field : 1) - float_bias(type) - (type.precision - 1);
  mpfr_t exact;
  mpfr_custom_init_set(exact, sign * MPFR_REGULAR_KIND, last_place + length, type.precision,
                       limbs + 2 - count);
  mpfr_set(x, exact, MPFR_RNDN);
}

void real_set(mpfr_t x, struct type type, bits value) {
  int sign = value & sign_bit(type) ? -1 : 1;
  if (float_is_nan(type, value))
    mpfr_set_nan(x);
  else if (!float_is_finite(type, value))
    mpfr_set_inf(x, sign);
  else if (!float_magnitude(type, value))
    mpfr_set_zero(x, sign);
  else
    set_regular(x, type, value, sign);
}

/* MPFR's exponent of x is e where 2^(e-1) <= |x| < 2^e. */
static void limit_range(struct type type, mpfr_t x, int inexact, enum mode mode) {
  mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
  mpfr_set_emin(3 - float_bias(type) - type.precision);
  mpfr_set_emax(float_bias(type) + 1);
  mpfr_subnormalize(x, mpfr_check_range(x, inexact, real_mode(mode)), real_mode(mode));
  mpfr_set_emin(emin);
  mpfr_set_emax(emax);
}

/* The biased exponent field, held within bounds that lie beyond every format's. */
static int field_of(struct type type, const mpfr_t x) {
  enum { LEAST_FIELD = -1000, MOST_FIELD = 100000 };
  mpfr_exp_t field = mpfr_get_exp(x) - 1 + float_bias(type);
  if (field < LEAST_FIELD) return LEAST_FIELD;
  return field > MOST_FIELD ? MOST_FIELD : (int)field;
}

/* All `precision` bits. */
static u128 significand_of(struct type type, const mpfr_t x) {
  const mp_limb_t *limbs = mpfr_custom_get_significand(x);
  if (type.precision <= GMP_NUMB_BITS) return limbs[0] >> (GMP_NUMB_BITS - type.precision);
  return ((u128)limbs[1] << 64 | limbs[0]) >> (MOST_WIDTH - type.precision);
}

bits real_round(struct type type, mpfr_t x, int inexact, enum mode mode) {
  if (mpfr_nan_p(x)) return float_nan(type);
  if (mpfr_regular_p(x) && (field_of(type, x) < 1 || field_of(type, x) > 2 * float_bias(type)))
    limit_range(type, x, inexact, mode);
  bits sign = mpfr_signbit(x) ? sign_bit(type) : 0;
  if (mpfr_inf_p(x)) return sign | float_infinity(type);
  if (mpfr_zero_p(x)) return sign;
  u128 significand = significand_of(type, x);
  int field = field_of(type, x);
  if (field < 1) return sign | significand >> ((1 - field) & 127); /* by under `precision` */
  return sign | float_pack(type, false, field, float_fraction(type, significand));
}
