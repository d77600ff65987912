/* What each kind of term means, worked out with GMP and MPFR. */
#include "formula/store.h"

void integer_as_signed(mpz_t result, const mpz_t value, int width) {
  if (mpz_tstbit(value, (mp_bitcnt_t)width - 1))
    mpz_cdiv_r_2exp(result, value, (mp_bitcnt_t)width);
  else
    mpz_set(result, value);
}

bits integer_bits(const mpz_t value) { return integer_wrap(value, type_integer(false, 128)); }

static mp_bitcnt_t shift_count(const mpz_t count, int width) {
  return mpz_cmp_si(count, width) < 0 ? mpz_get_ui(count) : (mp_bitcnt_t)width;
}

static void compute_signed(mpz_t result, term shape, const mpz_srcptr x[3]) {
  INTEGER(other);
  int width = shape->operand[0]->width;
  integer_as_signed(result, x[0], width);
  if (shape->kind == TERM_SHIFT_SIGNED) mpz_fdiv_q_2exp(result, result, shift_count(x[1], width));
  if (shape->kind != TERM_LESS) return;
  integer_as_signed(other, x[1], width);
  mpz_set_ui(result, mpz_cmp(result, other) < 0);
}

static void compute_division(mpz_t result, term shape, const mpz_srcptr x[3]) {
  INTEGER(quotient);
  INTEGER(remainder);
  mpz_set_ui(quotient, 0);
  mpz_set(remainder, x[0]);
  if (mpz_sgn(x[1])) mpz_tdiv_qr(quotient, remainder, x[0], x[1]);
  mpz_set(result, shape->kind == TERM_QUOTIENT ? quotient : remainder);
}

static void compute_bits(mpz_t result, term shape, const mpz_srcptr x[3]) {
  switch (shape->kind) {
  case TERM_NOT: mpz_com(result, x[0]); break;
  case TERM_AND: mpz_and(result, x[0], x[1]); break;
  case TERM_OR: mpz_ior(result, x[0], x[1]); break;
  case TERM_XOR: mpz_xor(result, x[0], x[1]); break;
  case TERM_CONCAT:
    mpz_mul_2exp(result, x[0], (mp_bitcnt_t)shape->operand[1]->width);
    mpz_ior(result, result, x[1]);
    break;
  case TERM_EXTRACT: mpz_fdiv_q_2exp(result, x[0], (mp_bitcnt_t)shape->detail); break;
  case TERM_SELECT: mpz_set(result, mpz_sgn(x[0]) ? x[1] : x[2]); break;
  case TERM_EQUAL: mpz_set_ui(result, mpz_cmp(x[0], x[1]) == 0); break;
  case TERM_BELOW: mpz_set_ui(result, mpz_cmp(x[0], x[1]) < 0); break;
  case TERM_ADD: mpz_add(result, x[0], x[1]); break;
  case TERM_SUBTRACT: mpz_sub(result, x[0], x[1]); break;
  case TERM_MULTIPLY: mpz_mul(result, x[0], x[1]); break;
  case TERM_QUOTIENT:
  case TERM_REMAINDER: compute_division(result, shape, x); break;
  case TERM_ROOT: mpz_sqrt(result, x[0]); break;
  case TERM_SHIFT_LEFT: mpz_mul_2exp(result, x[0], shift_count(x[1], shape->width)); break;
  case TERM_SHIFT_RIGHT: mpz_fdiv_q_2exp(result, x[0], shift_count(x[1], shape->width)); break;
  default: compute_signed(result, shape, x);
  }
}

static void truncate_real(mpz_t result, const mpfr_t x, int width) {
  INTEGER(wrapped);
  mpz_set_ui(result, 0);
  if (mpfr_number_p(x)) mpfr_get_z(result, x, MPFR_RNDZ);
  mpz_fdiv_r_2exp(wrapped, result, (mp_bitcnt_t)width);
  integer_as_signed(wrapped, wrapped, width);
  if (mpz_cmp(wrapped, result) != 0) mpz_set_ui(result, 0);
}

/* Returns MPFR's ternary value. */
static int compute_real(mpfr_t result, term shape, const mpfr_ptr x[3]) {
  static const mpfr_rnd_t ways[INTEGRALS] = {[INTEGRAL_EVEN] = MPFR_RNDN,
                                             [INTEGRAL_AWAY] = MPFR_RNDNA,
                                             [INTEGRAL_UP] = MPFR_RNDU,
                                             [INTEGRAL_DOWN] = MPFR_RNDD,
                                             [INTEGRAL_ZERO] = MPFR_RNDZ};
  switch (shape->kind) {
  case TERM_FLOAT_ADD: return mpfr_add(result, x[0], x[1], MPFR_RNDN);
  case TERM_FLOAT_SUBTRACT: return mpfr_sub(result, x[0], x[1], MPFR_RNDN);
  case TERM_FLOAT_MULTIPLY: return mpfr_mul(result, x[0], x[1], MPFR_RNDN);
  case TERM_FLOAT_DIVIDE: return mpfr_div(result, x[0], x[1], MPFR_RNDN);
  case TERM_FLOAT_FUSED: return mpfr_fma(result, x[0], x[1], x[2], MPFR_RNDN);
  case TERM_FLOAT_ROOT: return mpfr_sqrt(result, x[0], MPFR_RNDN);
  case TERM_FLOAT_NEGATE: return mpfr_neg(result, x[0], MPFR_RNDN);
  case TERM_FLOAT_MAGNITUDE: return mpfr_abs(result, x[0], MPFR_RNDN);
  case TERM_FLOAT_INTEGRAL: mpfr_rint(result, x[0], ways[shape->detail]); return 0;
  default: return mpfr_set(result, x[0], MPFR_RNDN);
  }
}

static bool finish_real(mpz_t result, term shape, mpfr_t real, int inexact) {
  struct type format = float_format(shape->width, shape->precision);
  bits value = real_round(format, real, inexact, MODE_NEAREST);
  integer_set(result, type_integer(false, 128), value);
  return !float_is_nan(format, value);
}

static bool compute_from_signed(mpz_t result, term shape, const mpz_t x) {
  REAL(real, shape->precision);
  integer_as_signed(result, x, shape->operand[0]->width);
  return finish_real(result, shape, real, mpfr_set_z(real, result, MPFR_RNDN));
}

static bool compute_on_floats(mpz_t result, term shape, const mpz_srcptr x[3]) {
  struct type format = float_format(shape->operand[0]->width, shape->operand_precision);
  REAL(a, format.precision);
  REAL(b, format.precision);
  REAL(c, format.precision);
  const mpfr_ptr reals[3] = {a, b, c};
  for (int k = 0; k < term_arity(shape); k++) real_set(reals[k], format, integer_bits(x[k]));
  switch (shape->kind) {
  case TERM_FLOAT_EQUAL: mpz_set_ui(result, mpfr_equal_p(a, b) != 0); return true;
  case TERM_FLOAT_LESS: mpz_set_ui(result, mpfr_less_p(a, b) != 0); return true;
  case TERM_FLOAT_IS_NAN: mpz_set_ui(result, mpfr_nan_p(a) != 0); return true;
  case TERM_FLOAT_TO_SIGNED: truncate_real(result, a, shape->width); return true;
  default: break;
  }
  REAL(real, shape->precision);
  return finish_real(result, shape, real, compute_real(real, shape, reals));
}

bool term_compute(mpz_t result, term shape, const mpz_srcptr operand[3]) {
  bool is_definite = true;
  if (shape->operand_precision)
    is_definite = compute_on_floats(result, shape, operand);
  else if (shape->precision)
    is_definite = compute_from_signed(result, shape, operand[0]);
  else
    compute_bits(result, shape, operand);
  mpz_fdiv_r_2exp(result, result, (mp_bitcnt_t)shape->width);
  return is_definite;
}
