/* Solved cases choose a result, draw one operand, and work out the other in rationals. */
#include "suites/generate/scaled.h"

#include "oracle/exact.h"
#include "suites/generate/floats.h"
#include "suites/generate/integers.h"

static bool is_count(const struct operation *op, int k) {
  return k == 1 && opcode_shifts(op->opcode);
}

/* The exponent field of a float as large as the fixed-point type's resolution, roughly. */
static int field_near(struct type real, struct type fixed) {
  enum { DIGITS = 15 }; /* the radix to this power is at most 2^120 */
  u128 power = 1;
  for (int i = 0; i < DIGITS; i++) power *= (unsigned)fixed.radix;
  int binary_digits = bit_length(power) - 1;
  return float_bias(real) + fixed.exponent * binary_digits / DIGITS;
}

static bits draw_operand(struct draw *d, const struct operation *op, int k) {
  struct type type = op->operand[k];
  if (is_count(op, k)) return (bits)draw_below(d, op->result.width);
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
  struct type type = op->operand[0];
  i128 a = integer_value(type, x[0]);
  i128 b = integer_value(op->side[1], op->arity == 2 ? x[1] : op->constant);
  if (b == 0 || a / b == 0) return false;
  x[0] = ((bits)(a - a % b) + draw_offset(d)) & low_bits(type.width);
  return true;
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
  bool symmetric = opcode == OP_ADD || opcode == OP_MUL || turns_on_equality(opcode);
  int k = op->arity == 2 && symmetric && draw_coin(d);
  for (int i = 0; i < op->arity; i++) x[i] = draw_operand(d, op, i);
  if (op->constant_side == CONSTANT_LEFT && !symmetric) return true;
  if (opcode == OP_MOD) return solve_remainder(d, op, x);
  if (op->arity == 2) fraction_set(other, other_den, op->operand[!k], x[!k]);
  if (op->constant_side != CONSTANT_NONE && opcode_has_sides(opcode))
    fraction_set(other, other_den, op->side[op->constant_side == CONSTANT_RIGHT], op->constant);
  draw_result(d, op, at_limit, n, den);
  switch (opcode) {
  case OP_ADD:
  case OP_SUB:
    mpz_mul(n, n, other_den);
    if (opcode == OP_ADD)
      mpz_submul(n, other, den);
    else
      mpz_addmul(n, other, den);
    mpz_mul(den, den, other_den);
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

/* A small residue of either sign, of any bit length up to MISS_BITS. */
static long draw_miss(struct draw *d) {
  enum { MISS_BITS = 10 };
  int length = draw_between(d, 1, MISS_BITS);
  long miss = (long)draw_bits(d, length);
  return draw_coin(d) ? miss : -miss;
}

/* Where the exact result is x p/q, sets x so that x p is just beside a multiple of q, or of q/2. */
static void solve_congruence(struct draw *d, struct type type, mpz_t p, mpz_t q, bits *x) {
  INTEGER(z);
  INTEGER(residue);
  if (mpz_sgn(p) == 0 || mpz_sgn(q) == 0) return;
  mpz_gcd(z, p, q);
  mpz_divexact(p, p, z);
  mpz_divexact(q, q, z);
  mpz_abs(q, q);
  if (!mpz_invert(p, p, q)) return;
  mpz_set_si(residue, draw_coin(d) ? draw_between(d, -1, 1) : draw_miss(d));
  mpz_fdiv_q_2exp(z, q, 1);
  if (!draw_one_in(d, 3)) mpz_add(residue, residue, z);
  mpz_mul(residue, residue, p);
  integer_set(z, type, *x); /* the solution nearest to the drawn operand, toward zero */
  mpz_sub(residue, z, residue);
  if (mpz_sgn(z) < 0)
    mpz_cdiv_r(residue, residue, q);
  else
    mpz_fdiv_r(residue, residue, q);
  mpz_sub(z, z, residue);
  if (integer_fits(z, type)) *x = integer_wrap(z, type);
}

/* A root is just beside k + 1/2 where k^2 + k is just beside a multiple of 2^places. Each bit of k
 * follows from those below it. */
static void solve_root(struct draw *d, struct type type, bits *x) {
  enum { MOST_ROOT_BITS = 63 }; /* so that k^2 + k fits */
  int places = -type.exponent;
  int length = (type.width + places) / 2;
  if (type.radix != 2 || places < 1 || places > MOST_ROOT_BITS || length > MOST_ROOT_BITS) return;
  i128 miss = 2 * (i128)draw_miss(d);
  length -= draw_below(d, 3);
  i128 k = (i128)draw_bits(d, length);
  for (int bit = 1; bit < places; bit++) k ^= (k * k + k - miss) & (i128)1 << bit;
  i128 operand = (k * k + k - miss) >> places;
  if (operand >= 0 && (u128)operand <= integer_max(type)) *x = (bits)operand;
}

/* Results as near to a tie, or to a representable value, as they can be without reaching it. */
static void sample_near_ties(const struct operation *op, const struct segment *segment,
                             struct draw *d, bits x[3]) {
  INTEGER(p);
  INTEGER(q);
  INTEGER(n);
  INTEGER(den);
  (void)segment;
  /* Long dense operands come nearest, and leave a wider intermediate format the least to spare. */
  for (int k = 0; k < op->arity; k++) {
    struct type type = op->operand[k];
    int digits = type.width - type_is_signed(type);
    int unused = draw_below(d, k == 0 ? 2 : type.width / 2);
    bits dense = draw_bits(d, digits - unused);
    if (type_is_signed(type) && draw_coin(d)) dense = -dense & low_bits(type.width);
    x[k] = draw_one_in(d, 4) ? draw_integer(d, type) : dense;
  }
  if (op->opcode == OP_SQRT) {
    solve_root(d, op->result, x);
    return;
  }
  fraction_set_in(p, q, op->operand[0], 1, op->result);
  if (op->arity == 2) {
    fraction_set(n, den, op->operand[1], x[1]);
    mpz_mul(p, p, op->opcode == OP_MUL ? n : den);
    mpz_mul(q, q, op->opcode == OP_MUL ? den : n);
  }
  solve_congruence(d, op->operand[0], p, q, x);
}

static bool has_near_ties(const struct operation *op) {
  if (type_is_float(op->result) || op->constant_side != CONSTANT_NONE) return false;
  if (type_is_float(op->operand[0]) || type_is_float(op->operand[1])) return false;
  switch (op->opcode) {
  case OP_DIV:
  case OP_SQRT:
  case OP_FRACTION:
  case OP_CONVERT: return true;
  case OP_MUL: return op->is_q || op->assigns; /* any other product is exact */
  default: return false;
  }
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
}

/* Q suites are few and round, so they get more. */
void q_recipe(const struct suite *suite, struct recipe *recipe) {
  const struct operation *op = &suite->op;
  uint64_t share = has_common_width(op) ? 64 : 48;
  uint64_t ties_share = has_common_width(op) ? 256 : share;
  uint64_t limits_share = ties_share;
  if (op->opcode == OP_MUL) limits_share = op->operand[0].width == 32 ? 1024 : 96;
  recipe_edges(recipe, op, share);
  recipe_samples(recipe, "ties", sample_ties, (struct family_size){1 << 15, 1 << 18, ties_share});
  if (has_near_ties(op))
    recipe_samples(recipe, "near ties", sample_near_ties,
                   (struct family_size){1 << 15, 1 << 18, share});
  recipe_samples(recipe, "limits", sample_limits,
                 (struct family_size){1 << 13, 1 << 16, limits_share});
  recipe_samples(recipe, "lengths", sample_lengths, (struct family_size){1 << 16, 1 << 20, share});
}
