/* Operands on which a float operation is easy to get wrong: ties and near ties, cancellation, the
 * ends of the range, and the special values. */
#ifndef RUNNER_SOLVE_HARD_OPERANDS_H
#define RUNNER_SOLVE_HARD_OPERANDS_H

#include "formula/term.h"

/* Sets a value for each operand of a float operation. Each `index` gives its own, always the same.
 */
void hard_operands(term operation, uint64_t index, mpz_t operand[3]);

#endif
