/* The C types that a shim's entry works on, held against those of its suite. */
#ifndef RUNNER_SHIM_ARRAY_TYPES_H
#define RUNNER_SHIM_ARRAY_TYPES_H

#include "suites/suite.h"

#include <numcert/shim.h>

enum { RESULT_ARRAY = 3, ARRAYS };

/* A type of another size can never work. One of another kind may only carry the bits, with casts in
 * the expression; or it is a slip, and any failure is the shim's. */
enum type_fit { FIT_EXACT, FIT_DOUBTFUL, FIT_IMPOSSIBLE };

/* The worst fit among a, b, c and the result. Unless it is exact, *how says what the entry does,
 * for the caller to free. */
enum type_fit array_types_fit(const struct numcert_type given[ARRAYS], const struct operation *op,
                              struct type result, char **how);

/* The type of a bound function's results: the suite's, or a wider one that is judged by value. */
struct type bound_result_type(struct numcert_type given, struct type wanted);

#endif
