/* P0811, [numeric.ops.midpoint]. */
#include "oracle/exact.h"

/* Half the sum; an odd sum is rounded toward a. */
bool midpoint_integer_answer(const struct operation *op, const bits x[3], enum mode mode,
                             bits *answer) {
  (void)mode;
  INTEGER(a);
  INTEGER(b);
  integer_set(a, op->result, x[0]);
  integer_set(b, op->result, x[1]);
  bool a_is_greater = mpz_cmp(a, b) > 0;
  mpz_add(a, a, b);
  if (a_is_greater)
    mpz_cdiv_q_2exp(a, a, 1);
  else
    mpz_fdiv_q_2exp(a, a, 1);
  *answer = integer_wrap(a, op->result);
  return true;
}

/* The byte offset of element i + (j - i)/2, truncated, in an array of elements of a given size. */
bool midpoint_pointer_answer(const struct operation *op, const bits x[3], enum mode mode,
                             bits *answer) {
  (void)mode;
  INTEGER(i);
  INTEGER(j);
  INTEGER(size);
  INTEGER(end);
  integer_set(i, op->operand[0], x[0]);
  integer_set(j, op->operand[1], x[1]);
  integer_set(size, op->operand[2], x[2]);
  mpz_mul(end, mpz_cmp(i, j) > 0 ? i : j, size);
  if (mpz_sgn(i) < 0 || mpz_sgn(j) < 0 || mpz_sgn(size) <= 0 || !integer_fits(end, op->result))
    return false;
  mpz_sub(j, j, i);
  mpz_tdiv_q_2exp(j, j, 1);
  mpz_add(i, i, j);
  mpz_mul(i, i, size);
  *answer = integer_wrap(i, op->result);
  return true;
}

/* (a + b)/2, rounded once. Halving is exact while the exponent is unbounded. */
bool midpoint_float_answer(const struct operation *op, const bits x[3], enum mode mode,
                           bits *answer) {
  struct type type = op->result;
  REAL(a, type.precision);
  REAL(b, type.precision);
  real_set(a, type, x[0]);
  real_set(b, type, x[1]);
  int inexact = mpfr_add(a, a, b, real_mode(mode));
  mpfr_div_2ui(a, a, 1, MPFR_RNDN);
  *answer = real_round(type, a, inexact, mode);
  return true;
}

/* Whether r and s are one least subnormal apart, with the exact midpoint halfway between them. */
static bool is_least_tie(struct type type, const bits x[3], bits r, bits s) {
  /* Up to this rank, neighbours are one least subnormal apart. */
  i128 limit = (i128)1 << type.precision;
  i128 low = float_rank(type, r), high = float_rank(type, s);
  if (low < -limit || low > limit || high < -limit || high > limit) return false;
  if (high - low != 1 && low - high != 1) return false;
  REAL(a, type.precision);
  REAL(b, type.precision);
  REAL(sum, type.precision + 2);
  real_set(a, type, r);
  real_set(b, type, s);
  mpfr_add(sum, a, b, MPFR_RNDN); /* exact */
  real_set(a, type, x[0]);
  real_set(b, type, x[1]);
  REAL(exact, type.precision + 2);
  return mpfr_add(exact, a, b, MPFR_RNDN) == 0 && mpfr_equal_p(exact, sum);
}

rule_set midpoint_float_judge(const struct operation *op, const bits x[3], enum mode mode,
                              bits answer, bits got) {
  (void)mode;
  struct type type = op->result;
  if (!float_is_finite(type, x[0]) || !float_is_finite(type, x[1]))
    return float_is_nan(type, answer) && float_is_nan(type, got) ? 0 : BROKE(RULE_NON_FINITE);
  if (!float_is_finite(type, got)) return BROKE(RULE_NO_OVERFLOW);
  if (float_rank(type, got) == float_rank(type, answer)) return BROKE(RULE_ZERO_SIGN);
  return BROKE(is_least_tie(type, x, answer, got) ? RULE_ROUNDING_TIE : RULE_ROUNDING);
}
