/* Q arithmetic: the exact result in units of the resolution, rounded, then made to fit. */
#include "oracle/exact.h"

/* An exact result, as its floor and where it lies between that and the next integer. */
enum place { ON_FLOOR, BELOW_HALF, ON_HALF, ABOVE_HALF };

static enum place place_by(bool exact, int against_half) {
  if (exact) return ON_FLOOR;
  if (against_half == 0) return ON_HALF;
  return against_half < 0 ? BELOW_HALF : ABOVE_HALF;
}

static enum place divide(mpz_t floor, mpz_t n, const mpz_t d) {
  mpz_fdiv_qr(floor, n, n, d);
  mpz_mul_2exp(n, n, 1);
  return place_by(mpz_sgn(n) == 0, mpz_cmpabs(n, d));
}

/* With s = floor(2 sqrt(n/d)), the root is s/2 exactly if s^2 d = 4n. */
static enum place root(mpz_t floor, mpz_t n, const mpz_t d) {
  INTEGER(square);
  mpz_mul_2exp(n, n, 2);
  mpz_fdiv_q(floor, n, d);
  mpz_sqrt(floor, floor);
  mpz_mul(square, floor, floor);
  mpz_mul(square, square, d);
  bool exact = mpz_cmp(square, n) == 0, odd = mpz_odd_p(floor);
  mpz_fdiv_q_2exp(floor, floor, 1);
  if (odd) return exact ? ON_HALF : ABOVE_HALF;
  return exact ? ON_FLOOR : BELOW_HALF;
}

static bool rounds_up(enum rounding rounding, const mpz_t floor, enum place place) {
  bool negative = mpz_sgn(floor) < 0;
  switch (rounding) {
  case ROUND_TRUNC: return place != ON_FLOOR && negative;
  case ROUND_HALF_UP: return place == ABOVE_HALF || place == ON_HALF;
  case ROUND_HALF_AWAY: return place == ABOVE_HALF || (place == ON_HALF && !negative);
  case ROUND_HALF_EVEN: return place == ABOVE_HALF || (place == ON_HALF && mpz_odd_p(floor));
  case ROUND_CEILING: return place != ON_FLOOR;
  default: return false;
  }
}

static bool exact_result(const struct operation *op, const bits x[3], mpz_t floor,
                         enum place *place) {
  INTEGER(n);
  INTEGER(d);
  INTEGER(b);
  struct type type = op->result;
  if (op->opcode == OP_CONVERT) {
    if (!fraction_set_in(n, d, op->operand[0], x[0], type)) return false;
  } else {
    integer_set(n, type, x[0]);
    mpz_set_ui(d, 1);
    if (op->arity == 2) integer_set(b, type, x[1]);
  }
  switch (op->opcode) {
  case OP_ADD: mpz_add(n, n, b); break;
  case OP_SUB: mpz_sub(n, n, b); break;
  case OP_MUL:
    mpz_mul(n, n, b);
    fraction_scale(n, d, type.radix, type.exponent);
    break;
  case OP_DIV:
    if (mpz_sgn(b) == 0) return false;
    mpz_set(d, b);
    fraction_scale(n, d, type.radix, -type.exponent);
    break;
  case OP_SQRT:
    if (mpz_sgn(n) < 0) return false;
    fraction_scale(n, d, type.radix, -type.exponent);
    break;
  default: break;
  }
  *place = op->opcode == OP_SQRT ? root(floor, n, d) : divide(floor, n, d);
  return true;
}

static bool answer_as(const struct operation *op, const bits x[3], enum rounding rounding,
                      bits *answer) {
  struct type from = op->operand[0];
  if (type_is_float(from) && float_magnitude(from, x[0]) == float_infinity(from)) {
    *answer = x[0] & sign_bit(from) ? integer_min(op->result) : integer_max(op->result);
    return op->overflow == OVERFLOW_SAT;
  }
  INTEGER(z);
  enum place place;
  if (!exact_result(op, x, z, &place)) return false;
  if (rounds_up(rounding, z, place)) mpz_add_ui(z, z, 1);
  *answer =
      op->overflow == OVERFLOW_SAT ? integer_clamp(z, op->result) : integer_wrap(z, op->result);
  return op->overflow != OVERFLOW_UNDEF || integer_fits(z, op->result);
}

/* `faithful` answers with the floor; a case is in its domain only if the ceiling is too. */
bool q_answer(const struct operation *op, const bits x[3], enum mode mode, bits *answer) {
  (void)mode;
  if (op->rounding == ROUND_FAITHFUL && !answer_as(op, x, ROUND_CEILING, answer)) return false;
  return answer_as(op, x, op->rounding, answer);
}

rule_set q_judge(const struct operation *op, const bits x[3], enum mode mode, bits answer,
                 bits got) {
  (void)mode;
  if (op->rounding == ROUND_FAITHFUL) answer_as(op, x, ROUND_CEILING, &answer);
  return got == answer ? 0 : BROKE(RULE_VALUE);
}
