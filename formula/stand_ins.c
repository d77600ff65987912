#include "formula/stand_ins.h"
#include "formula/store.h"
#include "formula/walk.h"
#include "formula/whole.h"

enum { MOST_STAND_INS = 24 };

/* value = x * y: as whole numbers if `modulus_bits` is 0, and otherwise modulo 2^modulus_bits. */
struct product {
  term x, y, value;
  int modulus_bits;
};

/* All whole numbers, and none negative. */
struct division {
  term dividend, divisor, quotient, remainder;
};

struct loosener {
  struct product product[MOST_STAND_INS];
  struct division division[MOST_STAND_INS];
  int products, divisions, variables;
  bool is_too_much;
  term facts;
};

static void add_fact(struct loosener *l, term condition, term consequence) {
  l->facts = term_and(l->facts, term_implies(condition, consequence));
}

static term stand_in(struct loosener *l, int width) {
  return term_variable(ORIGIN_STAND_IN, l->variables++, width);
}

static bool is_product(term x) {
  return x->kind == TERM_MULTIPLY && !term_is_constant(x->operand[0]) &&
         !term_is_constant(x->operand[1]);
}
static bool is_exact_unsigned(term x) {
  return x->operand[0]->unsigned_bits + x->operand[1]->unsigned_bits <= x->width;
}
static bool is_exact_signed(term x) {
  return x->operand[0]->signed_bits + x->operand[1]->signed_bits <= x->width;
}
static bool is_exact_product(term x) {
  return is_product(x) && (is_exact_unsigned(x) || is_exact_signed(x));
}

static term whole_at_most(term x, term y) { return term_not(whole_less(y, x)); }

static term congruent(term x, term y, int modulus_bits) {
  if (!modulus_bits) return whole_equal(x, y);
  return term_equal(term_resize(x, modulus_bits, true), term_resize(y, modulus_bits, true));
}

static term greatest_magnitude(term x) {
  if (x->unsigned_bits < x->width)
    return whole_of(term_of_int(int_max(x->unsigned_bits, 1), -1), false);
  return whole_scale(whole_of_int(1), x->signed_bits - 1);
}

static void state_product(struct loosener *l, const struct product *p) {
  term has_zero = term_or(whole_is_zero(p->x), whole_is_zero(p->y));
  add_fact(l, has_zero, whole_is_zero(p->value));
  add_fact(l, whole_equal(p->x, whole_of_int(1)), congruent(p->value, p->y, p->modulus_bits));
  add_fact(l, whole_equal(p->y, whole_of_int(1)), congruent(p->value, p->x, p->modulus_bits));
  if (p->modulus_bits) return;
  term greatest = whole_multiply(greatest_magnitude(p->x), greatest_magnitude(p->y));
  term is_negative = term_xor(term_sign(p->x), term_sign(p->y));
  add_fact(l, term_not(has_zero), term_not(whole_is_zero(p->value)));
  add_fact(l, term_not(has_zero), term_equal(term_sign(p->value), is_negative));
  add_fact(l, term_truth(true), whole_at_most(p->value, greatest));
  add_fact(l, term_truth(true), whole_at_most(whole_negate(greatest), p->value));
}

/* Products of the same factors agree, whatever their order and but for their signs. */
static void relate_products(struct loosener *l, const struct product *p, const struct product *q) {
  int bits = p->modulus_bits && q->modulus_bits ? int_min(p->modulus_bits, q->modulus_bits)
                                                : p->modulus_bits + q->modulus_bits;
  for (int swapped = 0; swapped < 2; swapped++) {
    term x = swapped ? q->y : q->x, y = swapped ? q->x : q->y;
    term same_x = congruent(p->x, x, bits), opposite_x = congruent(p->x, whole_negate(x), bits);
    term same_y = congruent(p->y, y, bits), opposite_y = congruent(p->y, whole_negate(y), bits);
    add_fact(l, term_or(term_and(same_x, same_y), term_and(opposite_x, opposite_y)),
             congruent(p->value, q->value, bits));
    add_fact(l, term_or(term_and(same_x, opposite_y), term_and(opposite_x, same_y)),
             congruent(p->value, whole_negate(q->value), bits));
  }
}

static void state_division(struct loosener *l, const struct division *d) {
  term divides = term_not(whole_is_zero(d->divisor));
  term goes_in = term_and(divides, whole_at_most(d->divisor, d->dividend));
  add_fact(l, term_truth(true), term_equal(goes_in, term_not(whole_is_zero(d->quotient))));
  add_fact(l, term_not(goes_in), whole_equal(d->remainder, d->dividend));
  add_fact(l, divides, whole_less(d->remainder, d->divisor));
  add_fact(l, whole_equal(d->divisor, whole_of_int(1)), whole_equal(d->quotient, d->dividend));
  add_fact(l, whole_less(whole_of_int(1), d->divisor),
           whole_at_most(d->quotient, whole_scale(d->dividend, -1)));
}

static void relate_divisions(struct loosener *l, const struct division *d,
                             const struct division *e) {
  add_fact(
      l, term_and(whole_equal(d->dividend, e->dividend), whole_equal(d->divisor, e->divisor)),
      term_and(whole_equal(d->quotient, e->quotient), whole_equal(d->remainder, e->remainder)));
}

/* Code finds a remainder by multiplying back, and foresees an overflow by dividing. */
static void relate_product_to_division(struct loosener *l, const struct product *p,
                                       const struct division *d) {
  relate_products(
      l, p,
      &(struct product){d->quotient, d->divisor, whole_subtract(d->dividend, d->remainder), 0});
  if (p->modulus_bits) return;
  term value = whole_magnitude(p->value);
  for (int swapped = 0; swapped < 2; swapped++) {
    term x = whole_magnitude(swapped ? p->y : p->x), y = whole_magnitude(swapped ? p->x : p->y);
    term is_divisor = term_and(whole_equal(y, d->divisor), term_not(whole_is_zero(y)));
    add_fact(l, is_divisor,
             term_equal(whole_at_most(x, d->quotient), whole_at_most(value, d->dividend)));
    add_fact(l, term_and(is_divisor, whole_equal(value, d->dividend)), whole_equal(d->quotient, x));
  }
}

static void state_all(struct loosener *l) {
  for (int i = 0; i < l->products; i++) {
    state_product(l, &l->product[i]);
    for (int k = 0; k < i; k++) relate_products(l, &l->product[i], &l->product[k]);
    for (int k = 0; k < l->divisions; k++)
      relate_product_to_division(l, &l->product[i], &l->division[k]);
  }
  for (int i = 0; i < l->divisions; i++) {
    state_division(l, &l->division[i]);
    for (int k = 0; k < i; k++) relate_divisions(l, &l->division[i], &l->division[k]);
  }
}

/* (2x)y is twice xy, which other code may have worked out first. */
static void add_without_twos(struct loosener *l, struct product p, int x_twos, int y_twos) {
  int twos = x_twos + y_twos;
  if (!twos || p.modulus_bits || l->products + l->divisions == MOST_STAND_INS) return;
  term value = whole_scale(p.value, -twos);
  add_fact(l, term_truth(true), whole_equal(whole_scale(value, twos), p.value));
  l->product[l->products++] =
      (struct product){whole_scale(p.x, -x_twos), whole_scale(p.y, -y_twos), value, 0};
}

/* `real` has the operands whose ranges are known. */
static term loosen_product(struct loosener *l, term real, const term operand[3]) {
  bool is_signed = !is_exact_unsigned(real);
  term value = stand_in(l, real->width);
  l->product[l->products++] =
      (struct product){whole_of(operand[0], is_signed), whole_of(operand[1], is_signed),
                       whole_of(value, is_signed), is_exact_product(real) ? 0 : real->width};
  add_without_twos(l, l->product[l->products - 1], real->operand[0]->low_zeros,
                   real->operand[1]->low_zeros);
  return value;
}

static term loosen_division(struct loosener *l, term real, const term operand[3]) {
  term dividend = whole_of(operand[0], false), divisor = whole_of(operand[1], false);
  struct division *d = l->division;
  while (d < l->division + l->divisions && (d->dividend != dividend || d->divisor != divisor)) d++;
  if (d == l->division + l->divisions) {
    *d = (struct division){dividend, divisor, NULL, NULL};
    d->quotient = whole_of(stand_in(l, real->width), false);
    d->remainder = whole_of(stand_in(l, real->width), false);
    l->divisions++;
  }
  return term_resize(real->kind == TERM_QUOTIENT ? d->quotient : d->remainder, real->width, false);
}

static term loosen(term x, const term operand[3], void *context) {
  struct loosener *l = context;
  bool divides = x->kind == TERM_QUOTIENT || x->kind == TERM_REMAINDER;
  if (!divides && !is_product(x)) return NULL;
  l->is_too_much |= l->products + l->divisions == MOST_STAND_INS;
  if (l->is_too_much) return NULL;
  return divides ? loosen_division(l, x, operand) : loosen_product(l, x, operand);
}

static term split_product(term x, const term operand[3], void *context) {
  if (!is_exact_product(x) || x->width != *(const int *)context) return NULL;
  int half = (x->width + 3) / 4;
  bool is_signed = !is_exact_unsigned(x);
  term part[2][2], sign[2];
  for (int k = 0; k < 2; k++) {
    term whole = whole_of(operand[k], is_signed), magnitude = whole_magnitude(whole);
    sign[k] = term_sign(whole);
    part[k][0] = whole_of(term_resize(magnitude, half, false), false);
    part[k][1] = whole_scale(magnitude, -half);
  }
  term middle =
      whole_add(whole_multiply(part[0][0], part[1][1]), whole_multiply(part[0][1], part[1][0]));
  term sum = whole_add(whole_multiply(part[0][0], part[1][0]), whole_scale(middle, half));
  sum = whole_add(sum, whole_scale(whole_multiply(part[0][1], part[1][1]), 2 * half));
  return term_resize(whole_select(term_xor(sign[0], sign[1]), whole_negate(sum), sum), x->width,
                     true);
}

/* The operand that x extends, or null. */
static term extended_operand(term x, bool *is_signed) {
  *is_signed = x->kind == TERM_SIGN_EXTEND;
  bool is_unsigned = x->kind == TERM_CONCAT && term_is_zero(x->operand[0]);
  term inner = *is_signed ? x->operand[0] : is_unsigned ? x->operand[1] : x;
  return inner->kind == TERM_VARIABLE && inner->origins == ORIGIN_OPERAND ? inner : NULL;
}

struct survey {
  int widest, narrowest; /* of the products */
  struct loose_product of_operands;
};

static struct survey survey_products(term formula) {
  struct survey survey = {.narrowest = INT32_MAX};
  struct walk walk = walk_of(&formula, 1);
  for (size_t i = 0; i < walk.count; i++) {
    term x = walk.term[i];
    if (!is_product(x)) continue;
    survey.widest = int_max(survey.widest, x->width);
    survey.narrowest = int_min(survey.narrowest, x->width);
    struct loose_product found = {.value = whole_of(x, !is_exact_unsigned(x))};
    for (int k = 0; k < 2; k++)
      found.factor[k] = extended_operand(x->operand[k], &found.is_signed[k]);
    if (is_exact_product(x) && found.factor[0] && found.factor[1]) survey.of_operands = found;
  }
  walk_free(&walk);
  return survey;
}

struct loosened formula_loosen(term formula, bool in_halves) {
  struct survey survey = survey_products(formula);
  if (in_halves && survey.narrowest >= survey.widest) return (struct loosened){0};
  term roots[2] = {formula, survey.of_operands.value};
  size_t count = roots[1] ? 2 : 1;
  if (in_halves) terms_rewrite(roots, count, split_product, &survey.widest);
  struct loosener l = {.facts = term_truth(true)};
  terms_rewrite(roots, count, loosen, &l);
  if (l.is_too_much || !l.variables) return (struct loosened){0};
  state_all(&l);
  survey.of_operands.value = roots[1];
  return (struct loosened){roots[0], l.facts, survey.of_operands};
}
