/* A call on a library's own fixed-point types, where a reproducer has only their reps. */
#ifndef RUNNER_REPRODUCER_FIXED_BODY_H
#define RUNNER_REPRODUCER_FIXED_BODY_H

#include "runner/result/implementation.h"
#include "suites/suite.h"

/* Statements that make x and y of the operands, and return the rep of `expression`. `values` fill
 * the expression's placeholders. */
const char *fixed_body(const struct implementation *implementation, const char *expression,
                       const struct suite *suite, struct map *values);

#endif
