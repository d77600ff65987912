/* P0811, [c.math.lerp]. The answer is a + t(b - a) rounded once, and NaN where nothing is. */
#include "oracle/exact.h"

static int compare(struct type type, bits x, bits y) {
  if (float_is_nan(type, x) || float_is_nan(type, y)) return 0;
  return (float_rank(type, x) > float_rank(type, y)) - (float_rank(type, x) < float_rank(type, y));
}

static bool equal(struct type type, bits x, bits y) {
  return !float_is_nan(type, x) && float_rank(type, x) == float_rank(type, y);
}

bool lerp_is_defined(struct type type, const bits x[3]) {
  if (!float_is_finite(type, x[0]) || !float_is_finite(type, x[1])) return false;
  return float_is_finite(type, x[2]) || (!float_is_nan(type, x[2]) && !equal(type, x[0], x[1]));
}

/* Sets three terms whose exact sum is a + tb - ta. Each needs twice the type's precision. */
static void set_terms(struct type type, const bits x[3], mpfr_t a, mpfr_t tb, mpfr_t minus_ta) {
  REAL(b, type.precision);
  REAL(t, type.precision);
  real_set(a, type, x[0]);
  real_set(b, type, x[1]);
  real_set(t, type, x[2]);
  mpfr_mul(tb, t, b, MPFR_RNDN);
  mpfr_mul(minus_ta, t, a, MPFR_RNDN);
  mpfr_neg(minus_ta, minus_ta, MPFR_RNDN);
}

bool lerp_answer(const struct operation *op, const bits x[3], enum mode mode, bits *answer) {
  struct type type = op->result;
  if (!lerp_is_defined(type, x)) {
    *answer = float_nan(type);
  } else if (!float_is_finite(type, x[2])) {
    *answer = compare(type, x[1], x[0]) > 0 ? x[2] : x[2] ^ sign_bit(type);
  } else {
    REAL(a, 2 * type.precision);
    REAL(tb, 2 * type.precision);
    REAL(minus_ta, 2 * type.precision);
    REAL(sum, type.precision);
    set_terms(type, x, a, tb, minus_ta);
    int inexact = mpfr_sum(sum, (mpfr_ptr[]){a, tb, minus_ta}, 3, real_mode(mode));
    /* No rule reads the sign of a zero, so the answer is always +0. */
    *answer = float_at_rank(type, float_rank(type, real_round(type, sum, inexact, mode)));
  }
  return true;
}

/* The exact sign of a sum. */
static int sign_of_sum(mpfr_ptr *terms, unsigned long count) {
  REAL(sum, 2);
  mpfr_sum(sum, terms, count, MPFR_RNDN);
  return mpfr_sgn(sum);
}

/* With M = |a| + |ta| + |tb|, the error may be 4(epsilon M + the least subnormal), while M and |t|
 * are under half the largest value. Every comparison is exact. */
static bool breaks_value(struct type type, const bits x[3], bits got) {
  bits half_max = float_infinity(type) - 1 - ((bits)1 << (type.precision - 1));
  if (float_magnitude(type, x[2]) >= half_max) return false;
  REAL(a, 2 * type.precision);
  REAL(tb, 2 * type.precision);
  REAL(minus_ta, 2 * type.precision);
  REAL(m0, 2 * type.precision);
  REAL(m1, 2 * type.precision);
  REAL(m2, 2 * type.precision);
  REAL(other, type.precision);
  REAL(minus_got, type.precision);
  set_terms(type, x, a, tb, minus_ta);
  mpfr_abs(m0, a, MPFR_RNDN);
  mpfr_abs(m1, tb, MPFR_RNDN);
  mpfr_abs(m2, minus_ta, MPFR_RNDN);
  real_set(other, type, half_max | sign_bit(type));
  if (sign_of_sum((mpfr_ptr[]){m0, m1, m2, other}, 4) >= 0) return false;
  if (!float_is_finite(type, got)) return true;

  /* The error is the sum of the first four terms, and the bound that of the last four. */
  mpfr_ptr terms[] = {a, tb, minus_ta, minus_got, m0, m1, m2, other};
  real_set(minus_got, type, got ^ sign_bit(type));
  real_set(other, type, 4);
  for (int i = 4; i < 7; i++) mpfr_mul_2si(terms[i], terms[i], 3 - type.precision, MPFR_RNDN);
  if (sign_of_sum(terms, 8) < 0) return true;
  for (int i = 4; i < 8; i++) mpfr_neg(terms[i], terms[i], MPFR_RNDN);
  return sign_of_sum(terms, 8) > 0;
}

rule_set lerp_judge(const struct operation *op, const bits x[3], enum mode mode, bits answer,
                    bits got) {
  struct type type = op->result;
  bits a = x[0], b = x[1], t = x[2], one = float_one(type), infinity = float_infinity(type);
  if (float_is_nan(type, a) || float_is_nan(type, b) || float_is_nan(type, t))
    return float_is_nan(type, got) ? 0 : BROKE(RULE_NAN_PROPAGATION);
  if (!lerp_is_defined(type, x) || equal(type, got, answer)) return 0;

  /* From here the result is not the correctly rounded one, which is a at t = 0, b at t = 1, and a
   * for equal ends. */
  rule_set broke = BROKE(RULE_ROUNDING);
  if (equal(type, t, 0) || t == one) broke |= BROKE(RULE_EXACT_ENDS);
  if (compare(type, t, 0) >= 0 && compare(type, t, one) <= 0 && !float_is_finite(type, got))
    broke |= BROKE(RULE_FINITE);
  if (equal(type, a, b)) broke |= BROKE(RULE_CONSISTENT);
  if (float_is_nan(type, got)) broke |= BROKE(RULE_NOT_NAN);
  if (breaks_value(type, x, got)) broke |= BROKE(RULE_VALUE);
  /* A directed mode also gives the largest value for answers beyond it. */
  bits representable = mode == MODE_NEAREST ? infinity : infinity - 1;
  if (float_magnitude(type, got) == infinity && float_magnitude(type, answer) < representable)
    broke |= BROKE(RULE_SPURIOUS_OVERFLOW);
  return broke;
}

bool lerp_out_of_order(struct type type, const bits x1[3], bits r1, const bits x2[3], bits r2) {
  return x1[0] == x2[0] && x1[1] == x2[1] &&
         compare(type, r2, r1) * compare(type, x2[2], x1[2]) * compare(type, x1[1], x1[0]) < 0;
}
