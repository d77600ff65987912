/* P0037: the values of its operators. Signed overflow and a zero divisor are outside the domain.
 *
 * numcert does not follow these slips in the paper:
 *
 * - The synopsis has `Radix = 0`.
 * - A quotient is given as `short`, where it is `int`.
 * - A shift by a constant shifts the rep as well as the exponent.
 * - The synopsis declares `radix` as a type.
 * - `magnitude` is given as `uint32_t`, where it is `i32e-24`. */
#include "oracle/fixed_convert.h"

/* Stores the result of an integer operation done in `type`, where only unsigned arithmetic wraps.
 */
static bool finish(const mpz_t z, struct type type, bits *answer) {
  *answer = integer_wrap(z, type);
  return !type_is_signed(type) || integer_fits(z, type);
}

static bool holds(enum opcode comparison, int order) {
  switch (comparison) {
  case OP_EQ: return order == 0;
  case OP_NE: return order != 0;
  case OP_LT: return order < 0;
  case OP_LE: return order <= 0;
  case OP_GT: return order > 0;
  default: return order >= 0;
  }
}

/* Restates a rep at a finer resolution, in its own promoted type, which must hold the factor too.
 */
static bool rescale(mpz_t rep, struct type from, int radix, int exponent) {
  if (from.radix == radix && from.exponent == exponent) return true;
  INTEGER(factor);
  INTEGER(divisor);
  mpz_set_ui(factor, 1);
  mpz_set_ui(divisor, 1);
  fraction_scale(factor, divisor, from.radix, from.exponent);
  fraction_scale(factor, divisor, radix, -exponent);
  mpz_divexact(factor, factor, divisor);
  mpz_mul(rep, rep, factor);
  return integer_fits(factor, fixed_promoted(from)) && integer_fits(rep, fixed_promoted(from));
}

static void truncate_to_multiple(mpz_t rep, int places) {
  mpz_tdiv_q_2exp(rep, rep, (mp_bitcnt_t)places);
  mpz_mul_2exp(rep, rep, (mp_bitcnt_t)places);
}

static bool on_reps(const struct operation *op, const bits x[2], bits *answer) {
  INTEGER(a);
  INTEGER(b);
  struct type side[2];
  fixed_common_radix(op->side, side);
  struct type common = fixed_common_type(side[0], side[1]);
  int lesser = side[0].exponent < side[1].exponent ? side[0].exponent : side[1].exponent;
  int gap = side[0].exponent + side[1].exponent - 2 * lesser;
  for (int i = 0; i < 2; i++) {
    mpz_ptr rep = i ? b : a;
    integer_set(rep, side[i], x[i]);
    if (!rescale(rep, op->side[i], common.radix, side[i].exponent)) return false;
    if (opcode_aligns(op->opcode) && !rescale(rep, side[i], common.radix, lesser)) return false;
    if (!type_is_signed(common)) integer_set(rep, common, integer_wrap(rep, common));
  }
  switch (op->opcode) {
  case OP_ADD: mpz_add(a, a, b); break;
  case OP_SUB: mpz_sub(a, a, b); break;
  case OP_MUL: mpz_mul(a, a, b); break;
  case OP_DIV:
  case OP_MOD:
    if (mpz_sgn(b) == 0) return false;
    mpz_tdiv_qr(a, b, a, b);
    if (!integer_fits(a, common)) return false; /* MIN % -1 overflows, as MIN / -1 does */
    if (op->opcode == OP_MOD) mpz_swap(a, b);
    break;
  case OP_AND:
    mpz_and(a, a, b);
    mpz_fdiv_q_2exp(a, a, (mp_bitcnt_t)gap); /* exact: the scaled side's low bits are zero */
    break;
  case OP_OR: mpz_ior(a, a, b); break;
  case OP_XOR: mpz_xor(a, a, b); break;
  default: mpz_set_ui(a, holds(op->opcode, mpz_cmp(a, b)));
  }
  return finish(a, common, answer);
}

static bool float_operation(enum opcode opcode, struct type type, const bits operand[2],
                            bits *answer) {
  REAL(a, type.precision);
  REAL(b, type.precision);
  real_set(a, type, operand[0]);
  real_set(b, type, operand[1]);
  int inexact;
  switch (opcode) {
  case OP_ADD: inexact = mpfr_add(a, a, b, MPFR_RNDN); break;
  case OP_SUB: inexact = mpfr_sub(a, a, b, MPFR_RNDN); break;
  case OP_MUL: inexact = mpfr_mul(a, a, b, MPFR_RNDN); break;
  case OP_DIV:
    if (mpfr_zero_p(b)) return false;
    inexact = mpfr_div(a, a, b, MPFR_RNDN);
    break;
  default:
    *answer = mpfr_unordered_p(a, b) ? opcode == OP_NE : holds(opcode, mpfr_cmp(a, b));
    return true;
  }
  *answer = real_round(type, a, inexact, MODE_NEAREST);
  return true;
}

/* The fixed-point side becomes the float, and the float operation follows. */
static bool on_floats(const struct operation *op, const bits x[2], bits *answer) {
  int fixed = type_is_float(op->side[0]);
  bits operand[2] = {x[0], x[1]};
  fixed_convert(op->side[fixed], x[fixed], op->side[!fixed], &operand[fixed]);
  return float_operation(op->opcode, op->side[!fixed], operand, answer);
}

/* The paper's open issue: the order of the two exact values, across any gap. */
static bits exact_order(const struct operation *op, const bits x[2]) {
  INTEGER(n);
  INTEGER(d);
  INTEGER(b);
  fraction_set_in(n, d, op->side[0], x[0], op->side[1]);
  integer_set(b, op->side[1], x[1]);
  mpz_submul(n, b, d);
  return (uint32_t)mpz_sgn(n);
}

static bits side_of(const struct operation *op, const bits x[3], int k) {
  if (op->constant_side == (k ? CONSTANT_RIGHT : CONSTANT_LEFT)) return op->constant;
  return x[k ? op->arity - 1 : 0];
}

static bool binary(const struct operation *op, const bits sides[2], bits *answer) {
  if (op->opcode == OP_CMP) {
    *answer = exact_order(op, sides);
    return true;
  }
  bool floats = type_is_float(op->side[0]) || type_is_float(op->side[1]);
  bool in_domain = floats ? on_floats(op, sides, answer) : on_reps(op, sides, answer);
  if (!in_domain) return false;
  if (!op->assigns || type_is_float(op->result)) return true;
  struct operation plain = *op;
  plain.assigns = false;
  return fixed_convert(fixed_result_type(&plain), *answer, op->result, answer);
}

/* Only the exponent moves, and an assignment then converts to the left type. */
static bool shift_by_constant(const struct operation *op, bits x, bits *answer) {
  struct operation plain = *op;
  plain.assigns = false;
  *answer = x;
  return !op->assigns || fixed_convert(fixed_result_type(&plain), x, op->result, answer);
}

/* It is done in the promoted type, and converted to the result's. */
static bool shift(const struct operation *op, const bits x[3], bits *answer) {
  if (op->constant_side != CONSTANT_NONE) return shift_by_constant(op, x[0], answer);
  INTEGER(a);
  struct type promoted = fixed_promoted(op->operand[0]);
  integer_set(a, op->operand[0], x[0]);
  i128 count = integer_value(op->operand[1], x[1]);
  if (count < 0 || count >= promoted.width) return false;
  if (op->opcode == OP_SHL && mpz_sgn(a) < 0) return false;
  if (op->opcode == OP_SHL)
    mpz_mul_2exp(a, a, (mp_bitcnt_t)count);
  else
    mpz_fdiv_q_2exp(a, a, (mp_bitcnt_t)count);
  bool is_defined = finish(a, promoted, answer);
  *answer &= low_bits(op->result.width);
  return is_defined;
}

static bool unary(const struct operation *op, bits x, bits *answer) {
  INTEGER(a);
  integer_set(a, op->operand[0], x);
  if (op->opcode == OP_NEG) mpz_neg(a, a);
  if (op->opcode == OP_NOT) mpz_com(a, a);
  if (op->opcode == OP_LNOT) mpz_set_ui(a, x == 0);
  return finish(a, op->result, answer);
}

/* Both truncate, and must fit. */
static bool root_or_fraction(const struct operation *op, const bits x[3], bits *answer) {
  INTEGER(n);
  INTEGER(d);
  integer_set(n, op->operand[0], x[0]);
  mpz_set_ui(d, 1);
  if (op->opcode == OP_FRACTION) integer_set(d, op->operand[1], x[1]);
  if (op->opcode == OP_SQRT ? mpz_sgn(n) < 0 : mpz_sgn(d) == 0) return false;
  /* In units of the resolution u, sqrt(n u) is sqrt(n / u), and n/d is (n/d) / u. */
  fraction_scale(n, d, op->result.radix, -op->result.exponent);
  mpz_tdiv_q(n, n, d);
  if (op->opcode == OP_SQRT) mpz_sqrt(n, n);
  *answer = integer_wrap(n, op->result);
  return integer_fits(n, op->result);
}

bool fixed_answer(const struct operation *op, const bits x[3], enum mode mode, bits *answer) {
  (void)mode;
  switch (op->opcode) {
  case OP_CONVERT: return fixed_convert(op->operand[0], x[0], op->result, answer);
  case OP_POS:
  case OP_NEG:
  case OP_NOT:
  case OP_LNOT: return unary(op, x[0], answer);
  case OP_SHL:
  case OP_SHR: return shift(op, x, answer);
  case OP_SQRT:
  case OP_FRACTION: return root_or_fraction(op, x, answer);
  default: return binary(op, (bits[]){side_of(op, x, 0), side_of(op, x, 1)}, answer);
  }
}

/* Converting the finer side first truncates it toward zero, where the first reading rounds down. */
bool fixed_second_answer(const struct operation *op, const bits x[3], enum mode mode,
                         bits *answer) {
  (void)mode;
  INTEGER(rep);
  bits sides[2] = {side_of(op, x, 0), side_of(op, x, 1)};
  int finer = op->side[1].exponent < op->side[0].exponent;
  integer_set(rep, op->side[finer], sides[finer]);
  truncate_to_multiple(rep, op->side[!finer].exponent - op->side[finer].exponent);
  sides[finer] = integer_wrap(rep, op->side[finer]);
  return binary(op, sides, answer);
}

/* The division may be done in the operands' promoted types. One of them is then scaled first, and
 * the least value over -1 overflows too. */
bool fixed_fraction_overflows(const struct operation *op, const bits x[3]) {
  INTEGER(n);
  INTEGER(d);
  integer_set(n, op->operand[0], x[0]);
  integer_set(d, op->operand[1], x[1]);
  fraction_scale(n, d, op->result.radix, -op->result.exponent);
  if (!integer_fits(n, fixed_promoted(op->operand[0]))) return true;
  if (!integer_fits(d, fixed_promoted(op->operand[1]))) return true;
  if (mpz_cmp_si(d, -1) != 0 || mpz_sgn(n) >= 0) return false;
  mpz_neg(n, n);
  return !integer_fits(n, fixed_common_type(op->operand[0], op->operand[1]));
}

/* Whether `got` is within what the operation gives after any conversion that errs by at most 4
 * ulps. Results between those count too, since a compiler may fuse the conversion with the
 * operation. */
static bool near_on_floats(const struct operation *op, const bits x[2], bits got) {
  int fixed = type_is_float(op->side[0]);
  struct type type = op->side[!fixed];
  bits operand[2] = {x[0], x[1]}, result, converted;
  i128 first, last;
  fixed_convert(op->side[fixed], x[fixed], type, &converted);
  ranks_near(type, converted, &first, &last);
  bool below = false, above = false;
  for (i128 rank = first; rank <= last; rank++) {
    operand[fixed] = float_at_rank(type, rank);
    if (float_is_nan(type, operand[fixed])) continue; /* past infinity */
    if (!float_operation(op->opcode, type, operand, &result)) return true;
    i128 own = integer_value(op->result, got), other = (i128)result;
    if (type_is_float(op->result)) {
      if (float_is_nan(type, result) || float_is_nan(type, got)) continue;
      own = float_rank(type, got);
      other = float_rank(type, result);
    } else if (op->assigns) {
      if (near_from_float(type, result, op->result, got)) return true;
      fixed_convert(type, result, op->result, &result);
      other = integer_value(op->result, result);
    }
    below |= other <= own;
    above |= other >= own;
  }
  return below && above;
}

rule_set fixed_judge(const struct operation *op, const bits x[3], enum mode mode, bits answer,
                     bits got) {
  (void)mode;
  struct type type = op->result;
  if (op->opcode == OP_CONVERT) return fixed_convert_judge(op->operand[0], x[0], type, answer, got);
  if (op->opcode == OP_FRACTION && op->is_asked_type && fixed_fraction_overflows(op, x))
    return BROKE(RULE_KEEPS_DIGITS);
  if (type_is_float(type) && float_is_nan(type, answer) && float_is_nan(type, got)) return 0;
  bool floats = type_is_float(op->side[0]) || type_is_float(op->side[1]);
  bool tolerant = floats && op->side[0].radix + op->side[1].radix != 2;
  return BROKE(tolerant && near_on_floats(op, x, got) ? RULE_ROUNDING : RULE_VALUE);
}
