/* Which of a function's waiting paths runs first. Paths are joined only where one waits for the
 * other, so the instructions are put in Bourdoncle's weak topological order: each comes after those
 * that lead to it, and a loop's are together. The order has no bearing on what a formula means,
 * only on its size. */
#ifndef RUNNER_LIFT_ORDER_H
#define RUNNER_LIFT_ORDER_H

#include "runner/lift/executor.h"

/* The place in `waiting` of the path to run, in the function that starts at `entry`. */
size_t first_in_order(struct executor *e, uint64_t entry, const struct paths *waiting);

#endif
