#include "suites/specification/steps.h"

#include "formula/store.h"

#include <stdlib.h>

static struct steps *current;

void steps_start(struct steps *steps) { current = steps; }
void steps_give_up(void) { longjmp(current->too_much, 1); }

void steps_mark(step result) {
  if (!result || result->is_used) return;
  result->is_used = true;
  for (int k = 0; k < 3; k++) steps_mark(result->from[k]);
}

void steps_free(struct steps *steps) {
  for (size_t i = 0; i < steps->count; i++) {
    mpz_clears(steps->step[i]->low, steps->step[i]->high, NULL);
    free(steps->step[i]);
  }
  steps->count = 0;
}

static int signed_width(const mpz_t x) {
  INTEGER(digits);
  (mpz_sgn(x) < 0 ? mpz_com : mpz_set)(digits, x);
  return mpz_sgn(digits) ? (int)mpz_sizeinbase(digits, 2) + 1 : 1;
}

int step_width(const struct step *x) {
  return int_max(signed_width(x->low), signed_width(x->high));
}

static bool are_alike(const struct step *x, const struct step *y) {
  return x->kind == y->kind && x->from[0] == y->from[0] && x->from[1] == y->from[1] &&
         x->from[2] == y->from[2] && x->operand == y->operand && type_equal(x->type, y->type);
}

/* One whose range is a single value is a constant. */
static step intern(struct step shape, const mpz_t low, const mpz_t high) {
  if (mpz_cmp(low, high) == 0) shape = (struct step){.kind = STEP_CONSTANT};
  for (size_t i = 0; i < current->count; i++)
    if (are_alike(current->step[i], &shape) && mpz_cmp(current->step[i]->low, low) == 0)
      return current->step[i];
  if (current->count == MOST_STEPS || int_max(signed_width(low), signed_width(high)) > WIDEST_STEP)
    steps_give_up();
  step added = formula_allocate(1, sizeof *added);
  *added = shape;
  added->number = current->count;
  mpz_init_set(added->low, low);
  mpz_init_set(added->high, high);
  return current->step[current->count++] = added;
}

step step_of_integer(const mpz_t value) { return intern((struct step){0}, value, value); }

step step_of(long value) {
  INTEGER(integer);
  mpz_set_si(integer, value);
  return step_of_integer(integer);
}

static step over_type(struct step shape) {
  INTEGER(low);
  INTEGER(high);
  integer_set(low, shape.type, integer_min(shape.type));
  integer_set(high, shape.type, integer_max(shape.type));
  return intern(shape, low, high);
}

step step_of_operand(int operand, struct type type) {
  if (type_is_float(type)) type = type_integer(true, type.width);
  return over_type((struct step){STEP_OPERAND, .operand = operand, .type = type});
}

step step_wrap(step x, struct type type) {
  INTEGER(wrapped);
  if (integer_fits(x->low, type) && integer_fits(x->high, type)) return x;
  if (!step_is_constant(x)) return over_type((struct step){STEP_WRAP, {x}, .type = type});
  integer_set(wrapped, type, integer_wrap(x->low, type));
  return step_of_integer(wrapped);
}

step step_bit_length(step x) {
  INTEGER(low);
  INTEGER(high);
  mpz_set_si(low, signed_width(x->low) - 1);
  mpz_set_si(high, signed_width(x->high) - 1);
  return intern((struct step){STEP_BIT_LENGTH, .from = {x}}, low, high);
}

step step_select(step truth, step then, step otherwise) {
  if (step_is_constant(truth)) return step_is(truth, 0) ? otherwise : then;
  if (then == otherwise) return then;
  return intern((struct step){STEP_SELECT, .from = {truth, then, otherwise}},
                mpz_cmp(then->low, otherwise->low) < 0 ? then->low : otherwise->low,
                mpz_cmp(then->high, otherwise->high) > 0 ? then->high : otherwise->high);
}

static void apply(enum step_kind kind, mpz_t result, const mpz_t x, const mpz_t y) {
  bool shifts = kind == STEP_SHIFT_LEFT || kind == STEP_SHIFT_RIGHT;
  if (shifts && mpz_cmp_ui(y, WIDEST_STEP) > 0) steps_give_up();
  switch (kind) {
  case STEP_ADD: mpz_add(result, x, y); break;
  case STEP_SUBTRACT: mpz_sub(result, x, y); break;
  case STEP_MULTIPLY: mpz_mul(result, x, y); break;
  case STEP_QUOTIENT: mpz_fdiv_q(result, x, y); break;
  case STEP_SHIFT_LEFT: mpz_mul_2exp(result, x, mpz_get_ui(y)); break;
  case STEP_SHIFT_RIGHT: mpz_fdiv_q_2exp(result, x, mpz_get_ui(y)); break;
  case STEP_AND: mpz_and(result, x, y); break;
  case STEP_OR: mpz_ior(result, x, y); break;
  case STEP_XOR: mpz_xor(result, x, y); break;
  case STEP_MIN: mpz_set(result, mpz_cmp(x, y) < 0 ? x : y); break;
  case STEP_MAX: mpz_set(result, mpz_cmp(x, y) > 0 ? x : y); break;
  case STEP_LESS: mpz_set_ui(result, mpz_cmp(x, y) < 0); break;
  default: mpz_set_ui(result, mpz_cmp(x, y) == 0);
  }
}

/* For a kind that moves one way with each operand while the other stays. */
static void range_by_corners(enum step_kind kind, step x, step y, mpz_t low, mpz_t high) {
  INTEGER(corner);
  for (int i = 0; i < 4; i++) {
    apply(kind, corner, i & 1 ? x->high : x->low, i & 2 ? y->high : y->low);
    if (!i || mpz_cmp(corner, low) < 0) mpz_set(low, corner);
    if (!i || mpz_cmp(corner, high) > 0) mpz_set(high, corner);
  }
}

static bool is_natural(step x) { return mpz_sgn(x->low) >= 0; }

static void range_of_bits(enum step_kind kind, step x, step y, mpz_t low, mpz_t high) {
  mpz_ui_pow_ui(high, 2, (unsigned long)int_max(step_width(x), step_width(y)) - 1);
  mpz_mul_si(low, high, is_natural(x) && is_natural(y) ? 0 : -1);
  mpz_sub_ui(high, high, 1);
  for (int k = 0; k < 2 && kind == STEP_AND; k++) {
    step mask = k ? y : x;
    if (!is_natural(mask)) continue;
    mpz_set_ui(low, 0);
    if (mpz_cmp(mask->high, high) < 0) mpz_set(high, mask->high);
  }
}

static void range_of(enum step_kind kind, step x, step y, mpz_t low, mpz_t high) {
  bool is_bitwise = kind == STEP_AND || kind == STEP_OR || kind == STEP_XOR;
  if ((step_is_constant(x) && step_is_constant(y)) || (!is_bitwise && kind != STEP_EQUAL)) {
    range_by_corners(kind, x, y, low, high);
  } else if (is_bitwise) {
    range_of_bits(kind, x, y, low, high);
  } else {
    mpz_set_ui(low, x == y);
    mpz_set_ui(high, mpz_cmp(x->low, y->high) <= 0 && mpz_cmp(y->low, x->high) <= 0);
  }
}

static bool is_truth(step x) { return is_natural(x) && mpz_cmp_ui(x->high, 1) <= 0; }
static bool is_at_most(step x, step y) { return x == y || mpz_cmp(x->high, y->low) <= 0; }

/* What the step comes to without any work, or null. */
static step shortcut(enum step_kind kind, step x, step y) {
  switch (kind) {
  case STEP_SUBTRACT: return x == y ? step_of(0) : step_is(y, 0) ? x : NULL;
  case STEP_MULTIPLY:
  case STEP_QUOTIENT: return step_is(y, 1) ? x : NULL;
  case STEP_AND: return x == y || (step_is(y, 1) && is_truth(x)) ? x : NULL;
  case STEP_OR: return step_is(y, 0) ? x : step_is(y, 1) && is_truth(x) ? y : NULL;
  case STEP_MIN: return is_at_most(x, y) ? x : is_at_most(y, x) ? y : NULL;
  case STEP_MAX: return is_at_most(y, x) ? x : is_at_most(x, y) ? y : NULL;
  case STEP_LESS: return x == y ? step_of(0) : NULL;
  case STEP_EQUAL: return NULL;
  default: return step_is(y, 0) ? x : NULL;
  }
}

step step_on(enum step_kind kind, step x, step y) {
  INTEGER(low);
  INTEGER(high);
  bool commutes = kind <= STEP_EQUAL;
  if (commutes && step_is_constant(x) && !step_is_constant(y)) return step_on(kind, y, x);
  step simpler = shortcut(kind, x, y);
  if (simpler) return simpler;
  range_of(kind, x, y, low, high);
  return intern((struct step){kind, .from = {x, y}}, low, high);
}
