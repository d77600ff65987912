#include "formula/walk.h"
#include "formula/store.h"

#include <stdlib.h>

size_t walk_place(const struct walk *walk, term x) {
  size_t low = 0, high = walk->count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (walk->term[middle] == x) return middle;
    if (walk->term[middle]->number < x->number)
      low = middle + 1;
    else
      high = middle;
  }
  return SIZE_MAX;
}

static int earlier_first(const void *left, const void *right) {
  size_t a = (*(const term *)left)->number, b = (*(const term *)right)->number;
  return (a > b) - (a < b);
}

/* By a term's number: whether the walk that is being made has it. Both lists have room for all. */
static struct {
  size_t room;
  bool *is_found;
  term *found;
} search;

static size_t find(term x, size_t count) {
  if (search.is_found[x->number]) return count;
  search.is_found[x->number] = true;
  search.found[count] = x;
  return count + 1;
}

/* A term's number is above its operands', so sorting puts each after them. */
struct walk walk_of(const term *roots, size_t count) {
  if (search.room <= terms_made()) {
    free(search.is_found);
    free(search.found);
    search.room = 2 * terms_made() + 1;
    search.is_found = formula_allocate(search.room, sizeof(bool));
    search.found = formula_allocate(search.room, sizeof(term));
  }
  struct walk walk = {0};
  for (size_t i = 0; i < count; i++) walk.count = find(roots[i], walk.count);
  for (size_t i = 0; i < walk.count; i++)
    for (int k = 0; k < term_arity(search.found[i]); k++)
      walk.count = find(search.found[i]->operand[k], walk.count);
  for (size_t i = 0; i < walk.count; i++) search.is_found[search.found[i]->number] = false;
  walk.term =
      memcpy(formula_allocate(walk.count, sizeof(term)), search.found, walk.count * sizeof(term));
  qsort(walk.term, walk.count, sizeof(term), earlier_first);
  walk.operand = formula_allocate(walk.count, sizeof *walk.operand);
  for (size_t i = 0; i < walk.count; i++)
    for (int k = 0; k < term_arity(walk.term[i]); k++)
      walk.operand[i][k] = walk_place(&walk, walk.term[i]->operand[k]);
  return walk;
}

void walk_free(struct walk *walk) {
  free(walk->term);
  free(walk->operand);
  *walk = (struct walk){0};
}

static term rebuild_on_floats(term x, const term operand[3]) {
  struct type from = float_format(x->operand[0]->width, x->operand_precision);
  struct type to = float_format(x->width, x->precision);
  switch (x->kind) {
  case TERM_FLOAT_INTEGRAL: return term_float_integral(to, operand[0], (enum integral)x->detail);
  case TERM_FLOAT_CONVERT: return term_float_convert(to, from, operand[0]);
  case TERM_FLOAT_FROM_SIGNED: return term_float_from_signed(to, operand[0]);
  case TERM_FLOAT_TO_SIGNED: return term_float_to_signed(x->width, from, operand[0]);
  case TERM_FLOAT_EQUAL: return term_float_equal(from, operand[0], operand[1]);
  case TERM_FLOAT_LESS: return term_float_less(from, operand[0], operand[1]);
  case TERM_FLOAT_IS_NAN: return term_float_is_nan(from, operand[0]);
  default: return term_float(x->kind, to, operand[0], operand[1], operand[2]);
  }
}

term term_rebuild(term x, const term operand[3]) {
  term a = operand[0], b = operand[1];
  switch (x->kind) {
  case TERM_CONSTANT:
  case TERM_VARIABLE: return x;
  case TERM_NOT: return term_not(a);
  case TERM_AND: return term_and(a, b);
  case TERM_OR: return term_or(a, b);
  case TERM_XOR: return term_xor(a, b);
  case TERM_CONCAT: return term_concat(a, b);
  case TERM_EXTRACT: return term_extract(a, x->detail, x->width);
  case TERM_SIGN_EXTEND: return term_resize(a, x->width, true);
  case TERM_SELECT: return term_select(a, b, operand[2]);
  case TERM_EQUAL: return term_equal(a, b);
  case TERM_BELOW: return term_less(a, b, false);
  case TERM_LESS: return term_less(a, b, true);
  case TERM_ADD: return term_add(a, b);
  case TERM_SUBTRACT: return term_subtract(a, b);
  case TERM_MULTIPLY: return term_multiply(a, b);
  case TERM_QUOTIENT: return term_quotient(a, b, false);
  case TERM_REMAINDER: return term_remainder(a, b, false);
  case TERM_ROOT: return term_root(a);
  case TERM_SHIFT_LEFT:
  case TERM_SHIFT_RIGHT:
  case TERM_SHIFT_SIGNED: return term_shift(x->kind, a, b);
  default: return rebuild_on_floats(x, operand);
  }
}

void terms_rewrite(term *roots, size_t count, term_rewriter *rewrite, void *context) {
  struct walk walk = walk_of(roots, count);
  term *rewritten = formula_allocate(walk.count, sizeof(term));
  for (size_t i = 0; i < walk.count; i++) {
    term x = walk.term[i], operand[3] = {0};
    for (int k = 0; k < term_arity(x); k++) operand[k] = rewritten[walk.operand[i][k]];
    rewritten[i] = rewrite(x, operand, context);
    if (rewritten[i]) continue;
    rewritten[i] = memcmp(operand, x->operand, sizeof operand) == 0 ? x : term_rebuild(x, operand);
  }
  for (size_t i = 0; i < count; i++) roots[i] = rewritten[walk_place(&walk, roots[i])];
  free(rewritten);
  walk_free(&walk);
}

struct substitution {
  const term *from, *to;
  size_t count;
};

static term substitute(term x, const term operand[3], void *context) {
  (void)operand;
  const struct substitution *substitution = context;
  for (size_t i = 0; i < substitution->count; i++)
    if (substitution->from[i] == x) return substitution->to[i];
  return NULL;
}

term term_substitute(term x, const term *from, const term *to, size_t count) {
  terms_rewrite(&x, 1, substitute, &(struct substitution){from, to, count});
  return x;
}

struct model model_of(const term *roots, size_t count) {
  struct model model = {.walk = walk_of(roots, count)};
  model.value = formula_allocate(model.walk.count, sizeof *model.value);
  for (size_t i = 0; i < model.walk.count; i++) {
    mpz_init(model.value[i]);
    if (term_is_constant(model.walk.term[i])) mpz_set(model.value[i], model.walk.term[i]->value);
  }
  return model;
}

void model_set(struct model *model, term variable, const mpz_t value) {
  size_t place = walk_place(&model->walk, variable);
  if (place != SIZE_MAX) mpz_fdiv_r_2exp(model->value[place], value, (mp_bitcnt_t)variable->width);
}

void model_set_bits(struct model *model, term variable, bits value) {
  INTEGER(number);
  integer_set(number, type_integer(false, 128), value);
  model_set(model, variable, number);
}

void model_take_variables(struct model *model, const struct model *from) {
  for (size_t i = 0; i < model->walk.count; i++)
    if (model->walk.term[i]->kind == TERM_VARIABLE)
      mpz_set(model->value[i], model_value(from, model->walk.term[i]));
}

void model_evaluate(struct model *model) {
  for (size_t i = 0; i < model->walk.count; i++) {
    const size_t *place = model->walk.operand[i];
    const mpz_srcptr operand[3] = {model->value[place[0]], model->value[place[1]],
                                   model->value[place[2]]};
    if (model->walk.term[i]->operand[0])
      term_compute(model->value[i], model->walk.term[i], operand);
  }
}

mpz_srcptr model_value(const struct model *model, term x) {
  size_t place = walk_place(&model->walk, x);
  if (place != SIZE_MAX) return model->value[place];
  return term_is_constant(x) ? x->value : term_truth(false)->value;
}

bits model_bits(const struct model *model, term x) { return integer_bits(model_value(model, x)); }

void model_free(struct model *model) {
  for (size_t i = 0; i < model->walk.count; i++) mpz_clear(model->value[i]);
  free(model->value);
  walk_free(&model->walk);
  model->value = NULL;
}
