#include "formula/order.h"
#include "formula/store.h"
#include "formula/walk.h"

#include <stdlib.h>

/* Any of the formats fits in this one. */
enum { WIDEST_BITS = 128, WIDEST_PRECISION = 113 };

/* A first pass only counts the variables and lists the constants, which the ranks depend on. */
struct ranker {
  struct walk walk;
  struct ranked {
    term truth, value;
    int precision; /* that `value` is of */
  } * ranked;      /* by the place in the walk */
  size_t variables, constants, operations, room;
  bits *constant; /* magnitudes in the widest format */
  struct ordered_operation *operation;
  int rank_bits;
  struct order_scale scale;
};

static term new_variable(struct ranker *r, int width) {
  return term_variable(ORIGIN_STAND_IN, (int)r->variables++, width);
}
static term new_value(struct ranker *r) { return new_variable(r, 1 + r->rank_bits); }

static term rank_of(struct ranker *r, struct type format, bits pattern) {
  struct type widest = float_format(WIDEST_BITS, WIDEST_PRECISION);
  term magnitude = term_of_bits(format.width, pattern & ~sign_bit(format));
  bits value = integer_bits(term_float_convert(widest, format, magnitude)->value);
  size_t below = 0, equal = 0;
  for (size_t i = 0; i < r->constants; i++) {
    below += r->constant[i] < value;
    equal += r->constant[i] == value;
  }
  if (!equal) r->constant[r->constants++] = value;
  return term_of_bits(r->rank_bits, (bits)below * r->room);
}

static term with_sign(term sign, term x) { return term_with_bits(x, x->width - 1, sign); }
static term negated(term x) { return with_sign(term_not(term_sign(x)), x); }

static term as_truth(struct ranker *r, term x);
static term as_value(struct ranker *r, term x, struct type format);

static term operate(struct ranker *r, enum ordered_kind kind, int precision, term x, term y) {
  term result = new_value(r);
  r->operation[r->operations++] = (struct ordered_operation){kind, precision, x, y, result};
  return result;
}

static term result_of_floats(struct ranker *r, term x) {
  struct type from = float_format(x->operand[0]->width, x->operand_precision);
  term v[3] = {0};
  for (int k = 0; k < term_arity(x); k++) v[k] = as_value(r, x->operand[k], from);
  switch (x->kind) {
  case TERM_FLOAT_NEGATE: return negated(v[0]);
  case TERM_FLOAT_MAGNITUDE: return with_sign(term_truth(false), v[0]);
  case TERM_FLOAT_ADD: return operate(r, ORDERED_SUM, x->precision, v[0], v[1]);
  case TERM_FLOAT_SUBTRACT: return operate(r, ORDERED_SUM, x->precision, v[0], negated(v[1]));
  case TERM_FLOAT_MULTIPLY: return operate(r, ORDERED_PRODUCT, x->precision, v[0], v[1]);
  case TERM_FLOAT_FUSED:
    return operate(r, ORDERED_FUSED_SUM, x->precision, operate(r, ORDERED_PRODUCT, 0, v[0], v[1]),
                   v[2]);
  case TERM_FLOAT_CONVERT:
    return x->width > from.width ? v[0] : operate(r, ORDERED_NARROWING, x->precision, v[0], v[0]);
  default: return new_value(r);
  }
}

/* Code also works on a float's sign as on any bit. Null unless that is all it does here. */
static term with_sign_changed(struct ranker *r, term x, struct type format) {
  term first = x->operand[0], second = x->operand[1];
  if (x->kind == TERM_CONCAT && first->width == 1 && second->kind == TERM_EXTRACT &&
      !second->detail && second->operand[0]->width == x->width)
    return with_sign(as_truth(r, first), as_value(r, second->operand[0], format));
  if (x->kind != TERM_XOR && x->kind != TERM_OR && x->kind != TERM_AND) return NULL;
  term mask = term_is_constant(first) ? first : second, other = mask == first ? second : first;
  bits sign = sign_bit(format);
  if (mask != term_of_bits(x->width, x->kind == TERM_AND ? sign - 1 : sign)) return NULL;
  term value = as_value(r, other, format);
  return x->kind == TERM_XOR ? negated(value) : with_sign(term_truth(x->kind == TERM_OR), value);
}

static term value_of(struct ranker *r, term x, struct type format) {
  if (term_is_constant(x)) {
    bits pattern = integer_bits(x->value);
    term rank =
        float_is_nan(format, pattern) ? term_of_int(r->rank_bits, -1) : rank_of(r, format, pattern);
    return term_concat(term_sign(x), rank);
  }
  if (x->kind == TERM_SELECT)
    return term_select(as_truth(r, x->operand[0]), as_value(r, x->operand[1], format),
                       as_value(r, x->operand[2], format));
  if (x->precision == format.precision && x->operand_precision) return result_of_floats(r, x);
  term value = with_sign_changed(r, x, format);
  return value ? value : new_value(r);
}

/* Bits that are read as floats of two formats are unrelated in the second. */
static term as_value(struct ranker *r, term x, struct type format) {
  struct ranked *known = &r->ranked[walk_place(&r->walk, x)];
  if (known->value) return known->precision == format.precision ? known->value : new_value(r);
  known->precision = format.precision;
  return known->value = value_of(r, x, format);
}

/* The format that some operation of the formula reads or gives a term in; false if there is none.
 */
static bool find_format(const struct ranker *r, term x, struct type *format) {
  *format = float_format(x->width, x->precision);
  for (size_t i = 0; i < r->walk.count && !format->precision; i++)
    if (r->walk.term[i]->operand_precision && r->walk.term[i]->operand[0]->width == x->width)
      *format = float_format(x->width, r->walk.term[i]->operand_precision);
  return format->precision;
}

/* Null unless it is a float's sign, or says that two floats have the same bits. */
static term truth_of_bits(struct ranker *r, term x) {
  struct type format;
  term first = x->operand[0];
  bool is_sign = x->kind == TERM_EXTRACT && x->detail == first->width - 1;
  if ((!is_sign && x->kind != TERM_EQUAL) || !find_format(r, first, &format)) return NULL;
  term value = as_value(r, first, format);
  if (is_sign)
    return term_select(order_is_nan(r->scale, value), new_variable(r, 1), term_sign(value));
  term other = as_value(r, x->operand[1], format);
  return term_select(term_and(order_is_nan(r->scale, value), order_is_nan(r->scale, other)),
                     new_variable(r, 1), term_equal(value, other));
}

static term truth_of(struct ranker *r, term x) {
  term v[3] = {0};
  bool is_logic = x->kind != TERM_VARIABLE;
  for (int k = 0; k < term_arity(x); k++) is_logic &= x->operand[k]->width == 1;
  for (int k = 0; k < term_arity(x); k++)
    if (is_logic)
      v[k] = as_truth(r, x->operand[k]);
    else if (x->operand_precision)
      v[k] = as_value(r, x->operand[k], float_format(x->operand[k]->width, x->operand_precision));
  if (is_logic) return term_is_constant(x) ? x : term_rebuild(x, v);
  if (x->kind == TERM_FLOAT_LESS) return order_less(r->scale, v[0], v[1]);
  if (x->kind == TERM_FLOAT_EQUAL) return order_equal(r->scale, v[0], v[1]);
  if (x->kind == TERM_FLOAT_IS_NAN) return order_is_nan(r->scale, v[0]);
  term truth = x->operand[0] ? truth_of_bits(r, x) : NULL;
  return truth ? truth : new_variable(r, 1);
}

static term as_truth(struct ranker *r, term x) {
  struct ranked *known = &r->ranked[walk_place(&r->walk, x)];
  if (!known->truth) known->truth = truth_of(r, x);
  return known->truth;
}

static term rank_all(struct ranker *r, term formula) {
  struct type widest = float_format(WIDEST_BITS, WIDEST_PRECISION);
  memset(r->ranked, 0, r->walk.count * sizeof *r->ranked);
  r->variables = r->operations = 0;
  rank_of(r, widest, 0);
  r->scale.one = rank_of(r, widest, integer_bits(term_float_power(widest, 0)->value));
  r->scale.infinity = rank_of(r, widest, float_infinity(widest));
  return as_truth(r, formula);
}

struct by_order formula_by_order(term formula) {
  enum { OWN_CONSTANTS = 3, COUNTING_BITS = 8 };
  struct ranker r = {walk_of(&formula, 1), .room = 1, .rank_bits = COUNTING_BITS};
  r.ranked = formula_allocate(r.walk.count, sizeof *r.ranked);
  r.constant = formula_allocate(r.walk.count + OWN_CONSTANTS, sizeof *r.constant);
  r.operation = formula_allocate(2 * r.walk.count, sizeof *r.operation);
  rank_all(&r, formula);
  r.room = r.variables + 1;
  for (r.rank_bits = 1; (size_t)1 << r.rank_bits < r.constants * r.room + 1;) r.rank_bits++;
  struct by_order ranked = {.formula = rank_all(&r, formula)};
  ranked.facts = order_facts(r.scale, r.operation, r.operations);
  free(r.operation);
  free(r.constant);
  free(r.ranked);
  walk_free(&r.walk);
  return ranked;
}
