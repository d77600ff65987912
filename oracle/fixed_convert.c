#include "oracle/fixed_convert.h"

/* The rep of `to` that holds the value truncated toward zero, however wide. */
static bool truncate_to(mpz_t rep, struct type from, bits value, struct type to) {
  INTEGER(d);
  if (!fraction_set_in(rep, d, from, value, to)) return false;
  mpz_tdiv_q(rep, rep, d);
  return true;
}

static bits to_float(struct type from, bits value, struct type to) {
  INTEGER(n);
  INTEGER(d);
  REAL(x, to.precision);
  if (from.radix == 2) {
    integer_set(n, from, value);
    return real_round(to, x, mpfr_set_z_2exp(x, n, from.exponent, MPFR_RNDN), MODE_NEAREST);
  }
  static mpq_t q;
  if (!mpq_denref(q)->_mp_d) mpq_init(q);
  fraction_set(mpq_numref(q), mpq_denref(q), from, value);
  mpq_canonicalize(q);
  return real_round(to, x, mpfr_set_q(x, q, MPFR_RNDN), MODE_NEAREST);
}

bool fixed_convert(struct type from, bits value, struct type to, bits *converted) {
  if (type_is_float(to)) {
    *converted = to_float(from, value, to);
    return true;
  }
  INTEGER(rep);
  if (!truncate_to(rep, from, value, to)) return false;
  *converted = integer_wrap(rep, to);
  if (integer_fits(rep, to)) return true;
  /* Too wide for the target: it wraps, unless scaling overflowed first. */
  return !type_is_float(from) && integer_fits(rep, fixed_promoted(from));
}

/* Below a power of two, floats lie twice as close. */
void ranks_near(struct type type, bits x, i128 *low, i128 *high) {
  const i128 ulps = 4;
  i128 magnitude = (i128)float_magnitude(type, x), fraction = (i128)float_fraction(type, x);
  bool crosses_binade = fraction < ulps && float_field(type, x) > 1;
  i128 inward = crosses_binade ? 2 * ulps - fraction : ulps;
  *low = x & sign_bit(type) ? -magnitude - ulps : magnitude - inward;
  *high = x & sign_bit(type) ? inward - magnitude : magnitude + ulps;
}

bool near_from_float(struct type from, bits value, struct type to, bits got) {
  INTEGER(low);
  INTEGER(high);
  INTEGER(z);
  i128 first, last;
  ranks_near(from, value, &first, &last);
  if (!truncate_to(low, from, float_at_rank(from, first), to) || !integer_fits(low, to) ||
      !truncate_to(high, from, float_at_rank(from, last), to) || !integer_fits(high, to))
    return true;
  integer_set(z, to, got);
  return mpz_cmp(low, z) <= 0 && mpz_cmp(z, high) <= 0;
}

static bool near_as_floats(struct type type, bits x, bits y) {
  i128 first, last;
  ranks_near(type, y, &first, &last);
  return !float_is_nan(type, x) && float_rank(type, x) >= first && float_rank(type, x) <= last;
}

rule_set fixed_convert_judge(struct type from, bits value, struct type to, bits answer, bits got) {
  if (type_is_float(to)) {
    if (float_rank(to, got) == float_rank(to, answer)) return 0; /* zeros of either sign */
    return BROKE(from.radix != 2 && near_as_floats(to, got, answer) ? RULE_ROUNDING : RULE_VALUE);
  }
  if (type_is_float(from))
    return BROKE(to.radix != 2 && near_from_float(from, value, to, got) ? RULE_ROUNDING
                                                                        : RULE_VALUE);
  INTEGER(rep);
  truncate_to(rep, from, value, to);
  return BROKE(integer_fits(rep, fixed_promoted(from)) ? RULE_VALUE : RULE_KEEPS_DIGITS);
}

bool fixed_restate(struct type from, bits value, struct type to, bits *restated) {
  INTEGER(n);
  INTEGER(d);
  if (!fraction_set_in(n, d, from, value, to) || !mpz_divisible_p(n, d)) return false;
  mpz_divexact(n, n, d);
  *restated = integer_wrap(n, to);
  return integer_fits(n, to);
}

u128 fixed_distance(struct type from, bits value, struct type to, bits answer, bool *below) {
  INTEGER(n);
  INTEGER(d);
  INTEGER(right);
  *below = false;
  if (!fraction_set_in(n, d, from, value, to)) return ~(u128)0;
  integer_set(right, to, answer);
  mpz_submul(n, right, d);
  *below = mpz_sgn(n) < 0;
  mpz_abs(n, n);
  mpz_cdiv_q(n, n, d);
  return integer_clamp(n, type_integer(false, 128));
}
