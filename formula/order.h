/* Floats by their order alone. A solver cannot relate two rounded sums in any useful time, but that
 * rounding keeps order is all that a proof of monotony needs.
 *
 * Each float becomes a sign and a small number, the rank of its magnitude. Each result of
 * arithmetic becomes a variable, of which only some facts are kept. Any values of the floats can be
 * ranked so, since there is room for all the variables between any two constants. */
#ifndef FORMULA_ORDER_H
#define FORMULA_ORDER_H

#include "formula/term.h"

/* If the original can be true, so can both of these together. */
struct by_order {
  term facts, formula;
};
struct by_order formula_by_order(term formula);

/* order_facts.c. It takes values that are laid out as floats are: a sign above a magnitude, which
 * is greater than infinity's for a NaN. */
struct order_scale {
  term one, infinity; /* magnitudes */
};
term order_is_nan(struct order_scale scale, term x);
term order_less(struct order_scale scale, term x, term y);
term order_equal(struct order_scale scale, term x, term y);

struct ordered_operation {
  enum ordered_kind {
    ORDERED_SUM,
    ORDERED_PRODUCT,
    ORDERED_FUSED_SUM, /* x is a product that was not rounded */
    ORDERED_NARROWING  /* y is x again */
  } kind;
  int precision; /* that it rounds to; 0 for a product that is exact */
  term x, y, result;
};
/* What holds of each operation, and of each two that round alike. */
term order_facts(struct order_scale scale, const struct ordered_operation *operations,
                 size_t count);

#endif
