/* Which float operations a solver is believed on. Its word that something is impossible cannot be
 * checked, and solvers have rounded wrongly. So each operation, in each format, is first tried
 * against MPFR on hard operands. */
#ifndef RUNNER_SOLVE_TRUST_H
#define RUNNER_SOLVE_TRUST_H

#include "runner/solve/solver.h"

/* Null if the solver can be believed on this formula. Otherwise, for the caller to free, why not:
 * "gets a fused multiply-add of f32 wrong". The cache keeps the outcome of each trial.
 */
char *solver_distrust(const struct solvers *solvers, int solver, term formula);

/* Asks whether a solver's result differs from MPFR's for some hard operands.
 * Only the kind and the formats of `operation` matter. */

enum answer solver_trial(const struct solvers *solvers, int solver, term operation);

#endif
