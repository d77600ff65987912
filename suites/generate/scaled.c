/* Solved cases choose a result, draw one operand, and work out the other in rationals. */
#include "suites/generate/scaled.h"

#include "oracle/exact.h"
#include "suites/generate/floats.h"
#include "suites/generate/integers.h"
#include "suites/generate/near_ties.h"
#include "suites/generate/words.h"

static bool is_count(const struct operation *op, int k) {
  return k == 1 && opcode_shifts(op->opcode);
}

/* The exponent field of a float as large as the fixed-point type's resolution, roughly. */
static int field_near(struct type real, struct type fixed) {
  enum { DIGITS = 15 }; /* the radix to this power is at most 2^120 */
  if (fixed.radix == 2) return float_bias(real) + fixed.exponent;
  u128 power = 1;
  for (int i = 0; i < DIGITS; i++) power *= (unsigned)fixed.radix;
  int binary_digits = bit_length(power) - 1;
  return float_bias(real) + fixed.exponent * binary_digits / DIGITS;
}

/* Most leave some of the value in the result. Others would, if their high bits were ignored. */
static bits draw_any_count(struct draw *d, const struct operation *op) {
  struct type type = op->operand[1];
  if (draw_one_in(d, 16)) return draw_integer(d, type);
  int level = operation_radix(op) == 2 ? op->result.exponent - op->operand[0].exponent : 0;
  int up = level + draw_between(d, -op->operand[0].width - 2, op->result.width + 2);
  int count = op->opcode == OP_SHL ? up : -up;
  bits pattern = (bits)(i128)(type_is_signed(type) || count > 0 ? count : -count);
  if (draw_one_in(d, 8)) pattern ^= (bits)1 << draw_below(d, type.width);
  return pattern & low_bits(type.width);
}

static bits draw_operand(struct draw *d, const struct operation *op, int k) {
  struct type type = op->operand[k];
  if (is_count(op, k) && op->is_q) return draw_any_count(d, op);
  if (is_count(op, k)) return (bits)draw_below(d, fixed_promoted(op->operand[0]).width);
  if (!type_is_float(type)) return draw_integer(d, type);
  if (draw_one_in(d, 4)) return draw_float(d, type);
  struct type fixed = op->arity == 2 ? op->operand[!k] : op->result;
  int field = field_near(type, fixed) + draw_between(d, -4, fixed.width + 1);
  return draw_float_at(d, type, field);
}

static void sample_lengths(const struct operation *op, const struct segment *segment,
                           struct draw *d, bits x[3]) {
  (void)segment;
  for (int k = 0; k < op->arity; k++) {
    bool bytes = type_has_rep(op->operand[k]) && !is_count(op, k) && draw_one_in(d, 4);
    x[k] = bytes ? draw_bytes(d, op->operand[k]) : draw_operand(d, op, k);
  }
}

/* Sets x to the value nearest to n/den, or a step from it; false if that is out of range. */
static bool set_nearest(struct draw *d, struct type type, mpz_t n, mpz_t den, bits *x) {
  if (mpz_sgn(den) == 0) return false;
  if (type_is_float(type)) {
    enum { WIDE_PRECISION = 256 };
    REAL(wide, WIDE_PRECISION);
    REAL(real, type.precision);
    mpfr_set_z(wide, n, MPFR_RNDN);
    int inexact = mpfr_div_z(real, wide, den, MPFR_RNDN);
    bits nearest = real_round(type, real, inexact, MODE_NEAREST);
    *x = float_step(type, nearest, draw_step(d));
    return true;
  }
  fraction_scale(n, den, type.radix, -type.exponent);
  if (draw_coin(d))
    mpz_fdiv_q(n, n, den);
  else
    mpz_cdiv_q(n, n, den);
  if (!integer_fits(n, type)) return false;
  *x = (integer_wrap(n, type) + draw_offset(d)) & low_bits(type.width);
  return true;
}

static void draw_float_result(struct draw *d, const struct operation *op, bool at_limit, mpz_t n,
                              mpz_t den) {
  INTEGER(next);
  INTEGER(next_den);
  struct type type = op->result;
  struct type fixed = type_is_float(op->operand[0]) ? op->operand[1] : op->operand[0];
  int field = field_near(type, fixed) + draw_between(d, 0, fixed.width);
  bits value = draw_float_at(d, type, field);
  fraction_set(n, den, type, value);
  fraction_set(next, next_den, type, float_step(type, value, at_limit ? 0 : 1));
  /* The mean of the two. */
  mpz_mul(n, n, next_den);
  mpz_addmul(n, next, den);
  mpz_mul(den, den, next_den);
  mpz_mul_2exp(den, den, 1);
}

static void draw_fixed_result(struct draw *d, struct type type, bool at_limit, mpz_t n, mpz_t den) {
  bits rep;
  int halves;
  if (at_limit) {
    rep = draw_coin(d) ? integer_max(type) : integer_min(type);
    halves = draw_between(d, -2, 2);
  } else {
    rep = draw_integer(d, type);
    halves = draw_one_in(d, 3) ? 0 : 1;
  }
  integer_set(n, type, rep);
  mpz_mul_2exp(n, n, 1);
  if (halves < 0)
    mpz_sub_ui(n, n, (unsigned long)-halves);
  else
    mpz_add_ui(n, n, (unsigned long)halves);
  mpz_set_ui(den, 2);
  fraction_scale(n, den, type.radix, type.exponent);
}

/* Sets n/den to a value of the result type, or to the point halfway to the next one. */
static void draw_result(struct draw *d, const struct operation *op, bool at_limit, mpz_t n,
                        mpz_t den) {
  if (type_is_float(op->result))
    draw_float_result(d, op, at_limit, n, den);
  else
    draw_fixed_result(d, op->result, at_limit, n, den);
}

/* `%` works on the reps as they are: a dividend on or beside a multiple of the divisor. */
static bool solve_remainder(struct draw *d, const struct operation *op, bits x[3]) {
  INTEGER(a);
  INTEGER(b);
  struct type type = op->operand[0];
  integer_set(a, type, x[0]);
  integer_set(b, op->side[1], op->arity == 2 ? x[1] : op->constant);
  if (mpz_sgn(b) == 0 || mpz_cmpabs(a, b) < 0) return false;
  mpz_tdiv_q(a, a, b);
  mpz_mul(a, a, b);
  x[0] = (integer_wrap(a, type) + draw_offset(d)) & low_bits(type.width);
  return true;
}

/* Takes other/other_den from n/den. */
static void subtract(mpz_t n, mpz_t den, const mpz_t other, const mpz_t other_den) {
  mpz_mul(n, n, other_den);
  mpz_submul(n, other, den);
  mpz_mul(den, den, other_den);
}

/* Solves t + a b, or t - a b, for t or for a. At times the product alone is the chosen result. */
static bool solve_accumulation(struct draw *d, const struct operation *op, mpz_t n, mpz_t den,
                               bits x[3]) {
  INTEGER(b);
  INTEGER(b_den);
  INTEGER(term);
  INTEGER(term_den);
  fraction_set(b, b_den, op->operand[1], x[1]);
  if (op->opcode == OP_MSU) mpz_neg(b, b);
  if (draw_coin(d)) {
    fraction_set(term, term_den, op->operand[0], x[0]);
    mpz_mul(term, term, b);
    mpz_mul(term_den, term_den, b_den);
    subtract(n, den, term, term_den);
    return set_nearest(d, op->operand[2], n, den, &x[2]);
  }
  fraction_set(term, term_den, op->operand[2], x[2]);
  if (!draw_one_in(d, 3)) subtract(n, den, term, term_den);
  mpz_mul(n, n, b_den);
  mpz_mul(den, den, b);
  return set_nearest(d, op->operand[0], n, den, &x[0]);
}

/* Solves a + (b - a) t for t, or for b. */
static bool solve_interpolation(struct draw *d, const struct operation *op, mpz_t n, mpz_t den,
                                bits x[3]) {
  INTEGER(a);
  INTEGER(a_den);
  INTEGER(factor);
  INTEGER(factor_den);
  int k = draw_between(d, 1, 2);
  fraction_set(a, a_den, op->operand[0], x[0]);
  fraction_set(factor, factor_den, op->operand[3 - k], x[3 - k]);
  if (k == 2) subtract(factor, factor_den, a, a_den);
  subtract(n, den, a, a_den);
  mpz_mul(n, n, factor_den);
  mpz_mul(den, den, factor);
  mpz_neg(a, a);
  if (k == 1) subtract(n, den, a, a_den);
  return set_nearest(d, op->operand[k], n, den, &x[k]);
}

static bool solve_shift(struct draw *d, const struct operation *op, mpz_t n, mpz_t den, bits x[3]) {
  enum { MOST_SOLVED_COUNT = 1024 };
  if (!op->is_q) return true;
  if (integer_magnitude(op->operand[1], x[1]) > MOST_SOLVED_COUNT) return true;
  int count = (int)integer_value(op->operand[1], x[1]);
  fraction_scale(n, den, 2, op->opcode == OP_SHL ? -count : count);
  return set_nearest(d, op->operand[0], n, den, &x[0]);
}

/* Operators whose hard cases have operands of equal value. */
static bool turns_on_equality(enum opcode opcode) {
  return opcode_is_bitwise(opcode) || opcode_compares(opcode) || opcode == OP_CMP;
}

/* Draws the other operand, if any, and solves for operand `k`. */
static bool solve(struct draw *d, const struct operation *op, bool at_limit, bits x[3]) {
  INTEGER(n);
  INTEGER(den);
  INTEGER(other);
  INTEGER(other_den);
  enum opcode opcode = op->opcode;
  bool symmetric =
      opcode == OP_ADD || opcode == OP_MUL || opcode == OP_MEAN || turns_on_equality(opcode);
  bool has_two_scales = opcode == OP_SUB && op->is_q && !operation_has_one_type(op);
  int k = op->arity == 2 && (symmetric || has_two_scales) && draw_coin(d);
  for (int i = 0; i < op->arity; i++) x[i] = draw_operand(d, op, i);
  if (op->constant_side == CONSTANT_LEFT && !symmetric) return true;
  if (opcode == OP_MOD) return solve_remainder(d, op, x);
  if (op->arity == 2) fraction_set(other, other_den, op->operand[!k], x[!k]);
  if (op->constant_side != CONSTANT_NONE && opcode_has_sides(opcode))
    fraction_set(other, other_den, op->side[op->constant_side == CONSTANT_RIGHT], op->constant);
  draw_result(d, op, at_limit, n, den);
  switch (opcode) {
  case OP_MEAN: mpz_mul_2exp(n, n, 1); /* fall through */
  case OP_ADD: subtract(n, den, other, other_den); break;
  case OP_SUB:
    if (k) mpz_neg(n, n);
    mpz_neg(other, other);
    subtract(n, den, other, other_den);
    break;
  case OP_MAC:
  case OP_MSU: return solve_accumulation(d, op, n, den, x);
  case OP_LERP: return solve_interpolation(d, op, n, den, x);
  case OP_SHL:
  case OP_SHR: return solve_shift(d, op, n, den, x);
  case OP_NEG:
  case OP_ABS:
    if (!op->is_q) return true;
    if (opcode == OP_NEG || draw_coin(d)) mpz_neg(n, n);
    break;
  case OP_MUL: mpz_swap(other, other_den); /* fall through */
  case OP_DIV:
  case OP_FRACTION:
    mpz_mul(n, n, other);
    mpz_mul(den, den, other_den);
    break;
  case OP_SQRT:
    mpz_mul(n, n, n);
    mpz_mul(den, den, den);
    break;
  case OP_CONVERT: break;
  default:
    if (!turns_on_equality(opcode)) return true;
    mpz_swap(n, other);
    mpz_swap(den, other_den);
  }
  return set_nearest(d, op->operand[k], n, den, &x[k]);
}

enum { ATTEMPTS = 4 };

static void sample_ties(const struct operation *op, const struct segment *segment, struct draw *d,
                        bits x[3]) {
  (void)segment;
  for (int attempt = 0; attempt < ATTEMPTS; attempt++)
    if (solve(d, op, false, x)) return;
}

static void sample_limits(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  (void)segment;
  for (int attempt = 0; attempt < ATTEMPTS; attempt++)
    if (solve(d, op, true, x)) return;
}

void fixed_recipe(const struct suite *suite, struct recipe *recipe) {
  const struct operation *op = &suite->op;
  bool is_long_remainder = op->opcode == OP_MOD && op->operand[0].width == 64;
  uint64_t share = has_common_width(op) ? 96 : 48;
  uint64_t solved_share = is_long_remainder ? 1024 : share;
  recipe_edges(recipe, op, share);
  recipe_samples(recipe, "ties", sample_ties, (struct family_size){1 << 13, 1 << 16, solved_share});
  if (has_near_ties(op))
    recipe_samples(recipe, "near ties", sample_near_ties,
                   (struct family_size){1 << 11, 1 << 14, share});
  recipe_samples(recipe, "limits", sample_limits,
                 (struct family_size){1 << 11, 1 << 14, solved_share});
  recipe_samples(recipe, "lengths", sample_lengths, (struct family_size){1 << 14, 1 << 18, share});
  recipe_words(recipe, op, (struct family_size){1 << 13, 1 << 16, 12});
}

/* One of the kinds that the first vectors had, which take a larger share of them. */
static bool is_basic(const struct operation *op) {
  bool is_arithmetic = opcode_is_additive(op->opcode) || opcode_is_multiplicative(op->opcode) ||
                       op->opcode == OP_SQRT;
  bool has_basic_form = op->opcode == OP_CONVERT || (is_arithmetic && operation_has_one_type(op));
  bool has_basic_types = !type_has_odd_width(op->result) && !type_has_odd_width(op->operand[0]);
  return has_basic_form && has_basic_types && op->rounding <= ROUND_FAITHFUL &&
         op->overflow != OVERFLOW_SAT_NAN0;
}

/* Q suites are few and round, so they get more. */
void q_recipe(const struct suite *suite, struct recipe *recipe) {
  const struct operation *op = &suite->op;
  uint64_t share = has_common_width(op) ? 64 : 48;
  uint64_t ties_share = has_common_width(op) ? 256 : share;
  uint64_t limits_share = ties_share;
  if (op->opcode == OP_MUL) limits_share = op->operand[0].width == 32 ? 1024 : 96;
  if (!is_basic(op)) share = ties_share = limits_share = 32;
  recipe_edges(recipe, op, share);
  recipe_samples(recipe, "ties", sample_ties, (struct family_size){1 << 15, 1 << 18, ties_share});
  if (has_near_ties(op))
    recipe_samples(recipe, "near ties", sample_near_ties,
                   (struct family_size){1 << 15, 1 << 18, share});
  recipe_samples(recipe, "limits", sample_limits,
                 (struct family_size){1 << 13, 1 << 16, limits_share});
  recipe_samples(recipe, "lengths", sample_lengths, (struct family_size){1 << 16, 1 << 20, share});
  recipe_words(recipe, op, (struct family_size){1 << 15, 1 << 18, 12});
}
