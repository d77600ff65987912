/* What rounding to nearest keeps: order, signs, zeros, and when a NaN arises. */
#include "formula/order.h"

static term size_of(term x) { return term_extract(x, 0, x->width - 1); }
static term negated(term x) { return term_concat(term_not(term_sign(x)), size_of(x)); }
static term is_zero(term x) { return term_equals_int(size_of(x), 0); }
static term is_infinite(struct order_scale scale, term x) {
  return term_equal(size_of(x), scale.infinity);
}
static term is_no_larger(term x, term y) { return term_at_most(size_of(x), size_of(y), false); }

/* Of two that are no NaN. */
static term at_most(term x, term y) {
  term if_x_negative = term_or(term_not(term_sign(y)), is_no_larger(y, x));
  term if_x_positive = term_and(is_no_larger(x, y), term_or(term_not(term_sign(y)), is_zero(y)));
  return term_select(term_sign(x), if_x_negative, if_x_positive);
}

term order_is_nan(struct order_scale scale, term x) {
  return term_less(scale.infinity, size_of(x), false);
}

static term are_numbers(struct order_scale scale, term x, term y) {
  return term_not(term_or(order_is_nan(scale, x), order_is_nan(scale, y)));
}

term order_less(struct order_scale scale, term x, term y) {
  return term_and(are_numbers(scale, x, y), term_not(at_most(y, x)));
}

term order_equal(struct order_scale scale, term x, term y) {
  return term_and(are_numbers(scale, x, y), term_and(at_most(x, y), at_most(y, x)));
}

static term is_invalid(struct order_scale scale, const struct ordered_operation *op) {
  term x = op->x, y = op->y;
  if (op->kind == ORDERED_NARROWING) return term_truth(false);
  if (op->kind == ORDERED_PRODUCT)
    return term_or(term_and(is_zero(x), is_infinite(scale, y)),
                   term_and(is_zero(y), is_infinite(scale, x)));
  return term_and(term_and(is_infinite(scale, x), is_infinite(scale, y)),
                  term_xor(term_sign(x), term_sign(y)));
}

/* The result lies on the side of the float `kept` that `added` leads to. */
static term moves_from(term kept, term added, term result) {
  term zero = term_of_int(kept->width, 0);
  return term_and(term_implies(at_most(zero, added), at_most(kept, result)),
                  term_implies(at_most(added, zero), at_most(result, kept)));
}

/* A sum of two floats cannot underflow to zero, as a fused one can. */
static term facts_of_sum(struct order_scale scale, const struct ordered_operation *op) {
  term x = op->x, y = op->y, r = op->result, zero = term_of_int(r->width, 0);
  term rises = at_most(negated(y), x), falls = at_most(x, negated(y));
  term facts =
      term_and(term_implies(rises, at_most(zero, r)), term_implies(falls, at_most(r, zero)));
  facts = term_and(facts, moves_from(y, x, r));
  term has_infinity = term_or(is_infinite(scale, x), is_infinite(scale, y));
  facts = term_and(facts, term_implies(has_infinity, is_infinite(scale, r)));
  if (op->kind == ORDERED_FUSED_SUM) return facts;
  facts = term_and(facts, term_implies(is_zero(r), term_and(rises, falls)));
  return term_and(facts, moves_from(x, y, r));
}

static term scales(struct order_scale scale, term factor, term kept, term result) {
  return term_and(
      term_implies(term_at_most(size_of(factor), scale.one, false), is_no_larger(result, kept)),
      term_implies(term_at_most(scale.one, size_of(factor), false), is_no_larger(kept, result)));
}

/* Of a product, or of a narrowing. */
static term keeps_extremes(struct order_scale scale, const struct ordered_operation *op) {
  term has_zero = term_or(is_zero(op->x), is_zero(op->y));
  term has_infinity = term_or(is_infinite(scale, op->x), is_infinite(scale, op->y));
  term is_extreme[2] = {is_zero(op->result), is_infinite(scale, op->result)};
  if (!op->precision)
    return term_and(term_equal(has_zero, is_extreme[0]), term_equal(has_infinity, is_extreme[1]));
  return term_and(term_implies(has_zero, is_extreme[0]), term_implies(has_infinity, is_extreme[1]));
}

static term facts_of_number(struct order_scale scale, const struct ordered_operation *op) {
  term x = op->x, y = op->y, r = op->result;
  if (op->kind == ORDERED_SUM || op->kind == ORDERED_FUSED_SUM) return facts_of_sum(scale, op);
  if (op->kind == ORDERED_NARROWING)
    return term_and(keeps_extremes(scale, op), term_equal(term_sign(r), term_sign(x)));
  term has_its_sign = term_equal(term_sign(r), term_xor(term_sign(x), term_sign(y)));
  return term_and(term_and(keeps_extremes(scale, op), has_its_sign),
                  term_and(scales(scale, x, y, r), scales(scale, y, x, r)));
}

static term facts_of_one(struct order_scale scale, const struct ordered_operation *op) {
  term gives_nan = order_is_nan(scale, op->result);
  term must = term_or(term_not(are_numbers(scale, op->x, op->y)), is_invalid(scale, op));
  return term_and(term_equal(gives_nan, must), term_or(gives_nan, facts_of_number(scale, op)));
}

static bool is_sum(const struct ordered_operation *op) {
  return op->kind == ORDERED_SUM || op->kind == ORDERED_FUSED_SUM;
}

static term keeps_order(struct order_scale scale, const struct ordered_operation *low,
                        const struct ordered_operation *high) {
  term (*is_below)(term, term) = is_sum(low) ? at_most : is_no_larger;
  term straight = term_and(is_below(low->x, high->x), is_below(low->y, high->y));
  term crossed = term_and(is_below(low->x, high->y), is_below(low->y, high->x));
  return term_implies(
      term_and(are_numbers(scale, low->result, high->result), term_or(straight, crossed)),
      is_below(low->result, high->result));
}

term order_facts(struct order_scale scale, const struct ordered_operation *operations,
                 size_t count) {
  term facts = term_truth(true);
  for (const struct ordered_operation *op = operations; op < operations + count; op++) {
    facts = term_and(facts, facts_of_one(scale, op));
    for (const struct ordered_operation *other = operations; other < operations + count; other++) {
      bool is_alike = op->kind == other->kind || (is_sum(op) && is_sum(other));
      if (other != op && is_alike && op->precision == other->precision)
        facts = term_and(facts, keeps_order(scale, op, other));
    }
  }
  return facts;
}
