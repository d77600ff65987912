/* From a product that a solver chose freely back to operands that give it. */
#ifndef RUNNER_SOLVE_FACTORS_H
#define RUNNER_SOLVE_FACTORS_H

#include "formula/stand_ins.h"
#include "formula/walk.h"

/* Tries operands whose product is `wanted`, or near it, until the model makes `goal` true. The
 * model has the solver's own choice of operands at the start. */
bool find_factors(const struct loose_product *product, const mpz_t wanted, struct model *model,
                  term goal);

#endif
