/* Code that works in words goes wrong where a remainder just fills a word or just spills from it,
 * and where an estimate is one too high at the top of the range. That may be at the last stage of
 * the work or at an earlier one, when only the operand's high bits have been taken in. */
#include "suites/generate/words.h"

#include "oracle/exact.h"
#include "suites/generate/integers.h"

#include <stdlib.h>

/* At some stage, the operand has been multiplied by 2^places, which may be negative. */
struct stage_of_work {
  int places;
  int unread; /* low bits of the operand that play no part yet */
  int digits; /* of the rest */
};

static int digits_of(struct type type) { return type.width - type_is_signed(type); }

/* Of the whole operation. Another radix has no words to aim at, but for the rep's own. */
static int places_of(const struct operation *op) {
  int a = op->operand[0].exponent, b = op->operand[1].exponent, result = op->result.exponent;
  if (operation_radix(op) != 2) return 0;
  if (op->opcode == OP_SQRT) return a - 2 * result;
  return op->is_q || op->opcode == OP_FRACTION ? a - b - result : 0;
}

/* A root takes in two bits for each that it gives. Some code works out one more, to round by. */
static struct stage_of_work draw_stage(struct draw *d, const struct operation *op) {
  int digits = digits_of(op->operand[0]), places = places_of(op);
  int stages = (digits + (places > 0 ? places : 0)) / 8;
  int choice = draw_below(d, 8);
  if (choice == 0) places += op->opcode == OP_SQRT ? 2 : 1;
  if (choice == 1) places -= 8 * draw_below(d, stages + 1);
  if (choice == 2) places -= 32 * draw_between(d, 1, stages / 4 + 1);
  if (choice == 3 && places > 0) places %= 2;
  if (places <= -digits) places = 0;
  int unread = places < 0 ? -places : 0;
  return (struct stage_of_work){places + unread, unread, digits - unread};
}

static void set_bits(mpz_t z, bits value) {
  integer_set(z, type_integer(false, MOST_WIDTH), value);
}

/* Up to `most`: close under it, or with its leading bits alone, or anywhere. */
static void draw_up_to(struct draw *d, mpz_t z, const mpz_t most) {
  INTEGER(gap);
  int length = (int)mpz_sizeinbase(most, 2), choice = draw_below(d, 4);
  if (length > MOST_WIDTH) length = MOST_WIDTH;
  int gap_length = choice == 0 ? draw_below(d, 3) : choice == 1 ? draw_below(d, length) : length;
  set_bits(gap, draw_bits(d, gap_length));
  if (choice == 3) mpz_fdiv_q_2exp(gap, gap, (mp_bitcnt_t)draw_below(d, length));
  if (mpz_cmp(gap, most) > 0) mpz_fdiv_q_2exp(gap, gap, (mp_bitcnt_t)gap_length / 2 + 1);
  if (choice == 3)
    mpz_set(z, gap);
  else
    mpz_sub(z, most, gap);
}

/* On or beside a multiple of 2^8, 2^16, 2^32 or 2^64, or half of that; mostly under 2^length. */
static void draw_boundary(struct draw *d, mpz_t z, int length) {
  static const int words[] = {8, 16, 16, 32, 32, 32, 32, 64, 64};
  int word = DRAW_FROM(d, words);
  while (word > 8 && word >= length + 1) word /= 2;
  word -= draw_one_in(d, 8);
  int spare = length > word ? length - word : 0;
  set_bits(z, draw_coin(d) ? 1 : draw_bits(d, draw_below(d, spare + 1)));
  mpz_mul_2exp(z, z, (mp_bitcnt_t)word);
  int step = draw_one_in(d, 4) ? draw_between(d, -64, 64) : draw_step(d);
  if (step < 0)
    mpz_sub_ui(z, z, (unsigned)-step);
  else
    mpz_add_ui(z, z, (unsigned)step);
}

/* Moves z to the number at or below it that is `residue` modulo m; or else to the least such. */
static void move_to_residue(mpz_t z, const mpz_t residue, const mpz_t m) {
  INTEGER(excess);
  mpz_sub(excess, z, residue);
  mpz_fdiv_r(excess, excess, m);
  mpz_sub(z, z, excess);
  if (mpz_sgn(z) < 0) mpz_add(z, z, m);
}

/* Moves the root so that its square is `residue` modulo 2^places. If no square is, it takes a
 * residue just below. An odd root is found bit by bit, since each follows from those under it. */
static void solve_square(struct draw *d, mpz_t root, mpz_t residue, int places) {
  INTEGER(odd);
  INTEGER(low);
  INTEGER(miss);
  int zeros;
  for (;; mpz_sub_ui(residue, residue, 1)) {
    mpz_fdiv_r_2exp(odd, residue, (mp_bitcnt_t)places);
    zeros = mpz_sgn(odd) ? (int)mpz_scan1(odd, 0) : places + places % 2;
    mpz_fdiv_q_2exp(odd, odd, (mp_bitcnt_t)zeros);
    if (!mpz_sgn(odd) || (zeros % 2 == 0 && mpz_fdiv_ui(odd, 8) == 1)) break;
  }
  mpz_set_ui(low, mpz_sgn(odd) != 0);
  for (int bit = 3; bit < places - zeros; bit++) {
    mpz_mul(miss, low, low);
    mpz_sub(miss, miss, odd);
    if (mpz_tstbit(miss, (mp_bitcnt_t)bit)) mpz_setbit(low, (mp_bitcnt_t)bit - 1);
  }
  if (draw_coin(d)) mpz_neg(low, low);
  mpz_mul_2exp(low, low, (mp_bitcnt_t)zeros / 2);
  int free_from = places - zeros > 1 ? places - 1 - zeros / 2 : (places + 1) / 2;
  mpz_ui_pow_ui(miss, 2, (unsigned long)free_from);
  move_to_residue(root, low, miss);
}

/* The scaled operand is a square plus a remainder, or just under a square. */
static void draw_radicand(struct draw *d, struct stage_of_work stage, mpz_t a) {
  INTEGER(top);
  INTEGER(root);
  INTEGER(excess); /* of the square over the scaled operand */
  set_bits(top, low_bits(stage.digits));
  mpz_mul_2exp(top, top, (mp_bitcnt_t)stage.places);
  mpz_sqrt(top, top);
  mpz_add_ui(top, top, 1);
  draw_up_to(d, root, top);
  if (draw_one_in(d, 3)) {
    mpz_set_ui(excess, 1 + (unsigned long)draw_bits(d, draw_below(d, 12)));
  } else {
    draw_boundary(d, excess, (int)mpz_sizeinbase(root, 2) + 1);
    if (!draw_one_in(d, 4)) mpz_neg(excess, excess);
  }
  if (stage.places && !draw_one_in(d, 4)) solve_square(d, root, excess, stage.places);
  mpz_mul(a, root, root);
  mpz_sub(a, a, excess);
  mpz_fdiv_q_2exp(a, a, (mp_bitcnt_t)stage.places);
}

/* The scaled dividend leaves a remainder at a boundary, or that much or very little under b. */
static void draw_dividend(struct draw *d, const struct operation *op, struct stage_of_work stage,
                          const mpz_t b, mpz_t a) {
  INTEGER(most);
  INTEGER(rest);
  INTEGER(factor);
  INTEGER(modulus);
  int overshoot = places_of(op) + stage.unread - digits_of(op->result);
  set_bits(most, low_bits(stage.digits));
  mpz_set(a, b); /* the dividend at which the quotient overflows */
  (overshoot > 0 ? mpz_fdiv_q_2exp : mpz_mul_2exp)(a, a, (mp_bitcnt_t)abs(overshoot));
  if (mpz_cmp(a, most) < 0) mpz_set(most, a);
  draw_up_to(d, a, most);
  int choice = draw_below(d, 4);
  if (choice == 0)
    mpz_set_si(rest, draw_between(d, 0, 2));
  else
    draw_boundary(d, rest, (int)mpz_sizeinbase(b, 2) - 1);
  if (choice <= 1) mpz_sub(rest, b, rest);
  int common_twos = (int)mpz_scan1(b, 0) < stage.places ? (int)mpz_scan1(b, 0) : stage.places;
  mpz_fdiv_q_2exp(modulus, b, (mp_bitcnt_t)common_twos);
  mpz_fdiv_q_2exp(rest, rest, (mp_bitcnt_t)common_twos);
  mpz_ui_pow_ui(factor, 2, (unsigned long)(stage.places - common_twos));
  if (!mpz_invert(factor, factor, modulus)) return;
  mpz_mul(rest, rest, factor);
  move_to_residue(a, rest, modulus);
}

static bits draw_divisor(struct draw *d, struct type type) {
  int choice = draw_below(d, 3);
  int length = draw_between(d, type.width / 2, type.width);
  bits value = choice == 0   ? draw_bytes(d, type) >> (type.width - length)
               : choice == 1 ? draw_bits(d, length)
                             : draw_integer(d, type);
  value &= integer_max(type);
  return value ? value : 1;
}

static bits with_any_sign(struct draw *d, struct type type, bits magnitude) {
  bool negates = type_is_signed(type) && draw_one_in(d, 4);
  return negates ? -magnitude & low_bits(type.width) : magnitude;
}

static void sample_words(const struct operation *op, const struct segment *segment, struct draw *d,
                         bits x[3]) {
  (void)segment;
  INTEGER(a);
  INTEGER(b);
  struct stage_of_work stage = draw_stage(d, op);
  if (op->opcode == OP_SQRT) {
    draw_radicand(d, stage, a);
  } else {
    x[1] = draw_divisor(d, op->operand[1]);
    set_bits(b, x[1]);
    draw_dividend(d, op, stage, b, a);
  }
  const bits fillings[] = {0, low_bits(stage.unread), draw_bits(d, stage.unread)};
  x[0] = integer_clamp(a, type_integer(false, stage.digits)) << stage.unread;
  x[0] |= DRAW_FROM(d, fillings);
  for (int k = 0; k < op->arity && op->opcode != OP_SQRT; k++)
    x[k] = with_any_sign(d, op->operand[k], x[k]);
}

void recipe_words(struct recipe *recipe, const struct operation *op, struct family_size size) {
  enum { FIRST_VERSION = 3, SHORT_BITS = 16 };
  bool divides = op->opcode == OP_DIV || op->opcode == OP_MOD || op->opcode == OP_FRACTION;
  bool has_reps = type_has_rep(op->operand[0]) && type_has_rep(op->operand[op->arity - 1]);
  bool is_long = op->operand[0].width > SHORT_BITS || op->result.width > 2 * SHORT_BITS;
  bool has_words = op->opcode == OP_SQRT || (divides && op->arity == 2);
  if (has_words && has_reps && is_long && recipe_has_version(recipe, FIRST_VERSION))
    recipe_samples(recipe, "words", sample_words, size);
}
