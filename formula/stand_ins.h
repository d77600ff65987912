/* Solvers time out on wide products and quotients. A formula is far easier with a free variable in
 * the place of each, and some facts that hold of the real one. If that formula cannot be true,
 * neither can the real one; but a model of it may be spurious. */
#ifndef FORMULA_STAND_INS_H
#define FORMULA_STAND_INS_H

#include "formula/term.h"

/* A product of two variables, as the loosened formula has it. */
struct loose_product {
  term factor[2];
  bool is_signed[2];
  term value; /* a whole number */
};

struct loosened {
  term formula; /* null if the real one has nothing to take out, or too much */
  term facts;
  struct loose_product product; /* its value is null if there is none */
};

/* With `in_halves`, the widest products are first written as sums of four narrower ones, to meet
 * code that multiplies in that way. */
struct loosened formula_loosen(term formula, bool in_halves);

#endif
