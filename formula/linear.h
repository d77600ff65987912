/* Formulas in the arithmetic of integers. Bit by bit, a solver cannot see that a product and some
 * shifts divide by 7. As integers that is easy. */
#ifndef FORMULA_LINEAR_H
#define FORMULA_LINEAR_H

#include "formula/term.h"

enum linearity {
  LINEAR_NOT, /* it multiplies or mixes the bits of two unknowns, or has floats */
  LINEAR_SUMS,
  LINEAR_SCALED /* it also multiplies or divides by a constant */
};
enum linearity formula_linearity(term formula);

/* As smtlib_write, for a formula that is linear. */
void smtlib_write_linear(FILE *out, term formula);

#endif
