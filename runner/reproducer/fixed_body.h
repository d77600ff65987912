/* A call on a library's own fixed-point types, where a reproducer has only their reps. */
#ifndef RUNNER_REPRODUCER_FIXED_BODY_H
#define RUNNER_REPRODUCER_FIXED_BODY_H

#include "runner/util/json.h"
#include "suites/suite.h"

/* Statements that make x and y of the operands, and return the rep of `expression`; for the caller
 * to free. `library` is the "fixed_point" member of a shim's calls, and `values` fill the
 * expression's placeholders. */
char *fixed_body(const json_t *implementation, const json_t *library, const char *expression,
                 const struct suite *suite, json_t *values);

#endif
