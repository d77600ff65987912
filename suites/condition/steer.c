/* Steering a case into a condition. A move starts from the value that a term should have, picks one
 * of its operands, and works out the value that this needs in turn, down to an operand of the case.
 * A move may undo another's work, so there are several. */
#include "formula/store.h"
#include "suites/condition/condition.h"
#include "suites/generate/floats.h"

enum { MOST_MOVES = 24 };

/* One step of a move: from a term to the operand `k`. */
struct step {
  struct draw *draw;
  term shape;
  int k;
  mpz_srcptr own, other; /* the present values of that operand, and of the one beside it */
};

static bool can_change(term x) { return x && x->origins; }

static bool is_comparison(term x) {
  return x->kind == TERM_EQUAL || x->kind == TERM_BELOW || x->kind == TERM_LESS ||
         x->kind == TERM_FLOAT_EQUAL || x->kind == TERM_FLOAT_LESS;
}

/* Whether operand `k` must change, whatever the other does. */
static bool must_change(term shape, int k, const mpz_t value, const mpz_t wanted) {
  INTEGER(part);
  mp_bitcnt_t low_width = (mp_bitcnt_t)shape->operand[1]->width;
  switch (shape->kind) {
  case TERM_AND: mpz_ior(part, value, wanted); break;
  case TERM_OR: mpz_and(part, value, wanted); break;
  case TERM_CONCAT: (k ? mpz_fdiv_r_2exp : mpz_fdiv_q_2exp)(part, wanted, low_width); break;
  default: return false;
  }
  return mpz_cmp(part, value) != 0;
}

static int choose_operand(struct draw *d, term shape, const mpz_srcptr value[3],
                          const mpz_t wanted) {
  if (shape->kind == TERM_SELECT) {
    int taken = mpz_sgn(value[0]) ? 1 : 2;
    return can_change(shape->operand[taken]) && !draw_one_in(d, 4) ? taken : 0;
  }
  if (!can_change(shape->operand[0]) || !can_change(shape->operand[1]))
    return !can_change(shape->operand[0]);
  bool first = must_change(shape, 0, value[0], wanted);
  bool second = must_change(shape, 1, value[1], wanted);
  return first == second ? draw_coin(d) : second;
}

static void clamp(mpz_t x, int width, bool is_signed) {
  INTEGER(limit);
  mpz_ui_pow_ui(limit, 2, (unsigned long)(width - is_signed));
  if (mpz_cmp(x, limit) >= 0) mpz_sub_ui(x, limit, 1);
  mpz_mul_si(limit, limit, is_signed ? -1 : 0);
  if (mpz_cmp(x, limit) < 0) mpz_set(x, limit);
}

/* Sets x to the other side's value, moved by so many steps in order of value. */
static void beside_other(const struct step *s, mpz_t x, const mpz_t steps) {
  int width = s->shape->operand[0]->width;
  if (s->shape->operand_precision) {
    struct type format = float_format(width, s->shape->operand_precision);
    struct type ranks = type_integer(true, MOST_WIDTH);
    integer_set(x, ranks, (bits)float_rank(format, integer_bits(s->other)));
    mpz_add(x, x, steps);
    clamp(x, width, true);
    bits moved = float_at_rank(format, (i128)integer_wrap(x, ranks));
    integer_set(x, type_integer(false, MOST_WIDTH), moved);
    return;
  }
  mpz_set(x, s->other);
  if (s->shape->kind != TERM_BELOW) integer_as_signed(x, x, width);
  mpz_add(x, x, steps);
  clamp(x, width, s->shape->kind != TERM_BELOW);
}

/* A quarter of the moves end on the border, and the rest at a distance of any size from it. */
static void invert_comparison(const struct step *s, mpz_t x) {
  INTEGER(steps);
  bool is_true = mpz_sgn(x),
       equates = s->shape->kind == TERM_EQUAL || s->shape->kind == TERM_FLOAT_EQUAL;
  int length = draw_below(s->draw, int_min(s->shape->operand[0]->width, MOST_WIDTH));
  if (draw_one_in(s->draw, 4) || (equates && is_true)) length = 0;
  integer_set(steps, type_integer(false, MOST_WIDTH), draw_bits(s->draw, length));
  mpz_add_ui(steps, steps, equates != is_true);
  bool goes_down = equates ? draw_coin(s->draw) : is_true == (s->k == 0);
  if (goes_down) mpz_neg(steps, steps);
  beside_other(s, x, steps);
}

static void compute_as(enum term_kind kind, term like, mpz_t result, const mpz_t x, const mpz_t y) {
  struct term shape = *like;
  shape.kind = kind;
  term_compute(result, &shape, (const mpz_srcptr[3]){x, y});
}

static void invert_float(const struct step *s, mpz_t x) {
  term shape = s->shape, operand = shape->operand[s->k];
  struct type format = float_format(operand->width, shape->operand_precision);
  const struct term backward = {.width = operand->width,
                                .precision = shape->operand_precision,
                                .operand_precision = shape->precision,
                                .operand = {shape}};
  switch (shape->kind) {
  case TERM_FLOAT_ADD: compute_as(TERM_FLOAT_SUBTRACT, shape, x, x, s->other); break;
  case TERM_FLOAT_MULTIPLY: compute_as(TERM_FLOAT_DIVIDE, shape, x, x, s->other); break;
  case TERM_FLOAT_SUBTRACT:
    compute_as(s->k ? shape->kind : TERM_FLOAT_ADD, shape, x, s->other, x);
    break;
  case TERM_FLOAT_DIVIDE:
    compute_as(s->k ? shape->kind : TERM_FLOAT_MULTIPLY, shape, x, s->other, x);
    break;
  case TERM_FLOAT_CONVERT: compute_as(TERM_FLOAT_CONVERT, &backward, x, x, NULL); break;
  case TERM_FLOAT_FROM_SIGNED: compute_as(TERM_FLOAT_TO_SIGNED, &backward, x, x, NULL); break;
  case TERM_FLOAT_NEGATE: mpz_combit(x, (mp_bitcnt_t)format.width - 1); break;
  case TERM_FLOAT_MAGNITUDE:
    if (draw_coin(s->draw)) mpz_combit(x, (mp_bitcnt_t)format.width - 1);
    break;
  default:
    integer_set(x, type_integer(false, MOST_WIDTH),
                mpz_sgn(x) ? float_nan(format) : draw_float(s->draw, format));
  }
}

/* Puts x in place of `width` bits of the operand, from bit `low` up. */
static void splice(const struct step *s, mpz_t x, int low, int width) {
  INTEGER(old);
  mpz_fdiv_q_2exp(old, s->own, (mp_bitcnt_t)low);
  mpz_xor(x, x, old);
  mpz_fdiv_r_2exp(x, x, (mp_bitcnt_t)width);
  mpz_mul_2exp(x, x, (mp_bitcnt_t)low);
  mpz_xor(x, x, s->own);
}

static void invert_product(const struct step *s, mpz_t x) {
  INTEGER(part);
  int width = s->shape->width;
  if (!mpz_sgn(s->other)) return;
  if (s->shape->kind == TERM_MULTIPLY) {
    integer_as_signed(x, x, width);
    integer_as_signed(part, s->other, width);
    (draw_coin(s->draw) ? mpz_fdiv_q : mpz_cdiv_q)(x, x, part);
  } else if (s->k && s->shape->kind == TERM_QUOTIENT) {
    if (mpz_sgn(x)) mpz_fdiv_q(x, s->other, x);
  } else if (s->k) {
    mpz_sub(x, s->other, x);
  } else {
    mpz_fdiv_r(part, s->own, s->other);
    if (s->shape->kind == TERM_QUOTIENT) mpz_mul(x, x, s->other);
    if (s->shape->kind == TERM_REMAINDER) mpz_sub(part, s->own, part);
    mpz_add(x, x, part);
  }
}

static void invert_shift(const struct step *s, mpz_t x) {
  int width = s->shape->width;
  if (s->k) {
    mpz_set_si(x, draw_below(s->draw, int_min(width, MOST_WIDTH)));
    return;
  }
  int count = mpz_cmp_si(s->other, width) < 0 ? (int)mpz_get_si(s->other) : width;
  if (s->shape->kind == TERM_SHIFT_LEFT)
    mpz_fdiv_q_2exp(x, x, (mp_bitcnt_t)count);
  else
    splice(s, x, count, width - count);
}

/* A value that the narrower operand cannot have becomes its nearest. */
static void invert_resize(const struct step *s, mpz_t x) {
  term shape = s->shape, operand = shape->operand[s->k];
  bool extends = shape->kind == TERM_SIGN_EXTEND || term_is_zero(shape->operand[0]);
  bool trims =
      shape->kind == TERM_EXTRACT && !shape->detail && operand->signed_bits <= shape->width;
  if (extends || trims) integer_as_signed(x, x, shape->width);
  if (extends)
    clamp(x, operand->width, shape->kind == TERM_SIGN_EXTEND);
  else if (shape->kind == TERM_EXTRACT && !trims)
    splice(s, x, shape->detail, shape->width);
  else if (shape->kind == TERM_CONCAT && !s->k)
    mpz_fdiv_q_2exp(x, x, (mp_bitcnt_t)shape->operand[1]->width);
}

/* Turns the value that the term should have into the one that its operand should. */
static void invert(const struct step *s, mpz_t x) {
  INTEGER(free_bits);
  switch (s->shape->kind) {
  case TERM_NOT: mpz_com(x, x); break;
  case TERM_XOR: mpz_xor(x, x, s->other); break;
  case TERM_AND:
    mpz_com(free_bits, s->other);
    mpz_and(free_bits, free_bits, s->own);
    mpz_ior(x, x, free_bits);
    break;
  case TERM_OR:
    mpz_com(free_bits, s->other);
    mpz_ior(free_bits, free_bits, s->own);
    mpz_and(x, x, free_bits);
    break;
  case TERM_SELECT:
    if (!s->k) mpz_com(x, s->own);
    break;
  case TERM_ADD: mpz_sub(x, x, s->other); break;
  case TERM_SUBTRACT: (s->k ? mpz_sub : mpz_add)(x, s->other, x); break;
  case TERM_MULTIPLY:
  case TERM_QUOTIENT:
  case TERM_REMAINDER: invert_product(s, x); break;
  case TERM_SHIFT_LEFT:
  case TERM_SHIFT_RIGHT:
  case TERM_SHIFT_SIGNED: invert_shift(s, x); break;
  case TERM_CONCAT:
  case TERM_EXTRACT:
  case TERM_SIGN_EXTEND: invert_resize(s, x); break;
  default: (is_comparison(s->shape) ? invert_comparison : invert_float)(s, x);
  }
}

static struct step step_from(const struct model *model, struct draw *d, size_t place,
                             const mpz_t wanted) {
  const size_t *operand = model->walk.operand[place];
  const mpz_srcptr value[3] = {model->value[operand[0]], model->value[operand[1]],
                               model->value[operand[2]]};
  term shape = model->walk.term[place];
  int k = choose_operand(d, shape, value, wanted);
  return (struct step){d, shape, k, value[k], value[!k]};
}

/* The model must have been evaluated at x. */
static void move(const struct model *model, struct draw *d, size_t place, mpz_t wanted, bits x[3]) {
  for (;;) {
    term shape = model->walk.term[place];
    mpz_fdiv_r_2exp(wanted, wanted, (mp_bitcnt_t)shape->width);
    if (shape->kind == TERM_VARIABLE) x[shape->detail] = integer_bits(wanted);
    if (!shape->operand[0]) return;
    struct step step = step_from(model, d, place, wanted);
    invert(&step, wanted);
    place = model->walk.operand[place][step.k];
  }
}

void condition_steer(const struct condition *condition, struct draw *draw, bits x[3]) {
  INTEGER(wanted);
  for (int moves = 0; moves < MOST_MOVES && !condition_holds(condition, x); moves++) {
    mpz_set_ui(wanted, 1);
    move(condition->model, draw, condition->model->walk.count - 1, wanted, x);
  }
}

void condition_approach(const struct condition *condition, struct draw *draw, bits x[3]) {
  INTEGER(wanted);
  INTEGER(steps);
  const struct model *model = condition->model;
  size_t chosen = 0;
  int seen = 0;
  for (size_t place = 0; place < model->walk.count; place++)
    if (is_comparison(model->walk.term[place]) && draw_one_in(draw, ++seen)) chosen = place;
  if (!seen) return;
  condition_holds(condition, x);
  struct step step = step_from(model, draw, chosen, wanted);
  mpz_set_si(steps, draw_between(draw, -1, 1));
  beside_other(&step, wanted, steps);
  move(model, draw, model->walk.operand[chosen][step.k], wanted, x);
}
