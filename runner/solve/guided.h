/* A fault often lies behind a rare condition that is easy to solve, in arithmetic that is not. So a
 * solver is asked only to meet each condition that no sample meets. The bits that it leaves free
 * are then taken from the samples, and the whole formula is evaluated. This finds counterexamples,
 * and proves nothing. */
#ifndef RUNNER_SOLVE_GUIDED_H
#define RUNNER_SOLVE_GUIDED_H

#include "runner/solve/solver.h"

/* Inputs that are likely to show a fault. */
struct samples {
  int arity;
  term operand[3];
  size_t count;
  bits (*input)[3];
};

/* Whether it made `goal` true in the model, which must be of that formula. `deadline` is by
 * seconds_now. */
bool search_guided(const struct samples *samples, const struct solvers *solvers, term goal,
                   struct model *model, double deadline);

#endif
