/* The two ways to write the shim that calls bound functions. Its source follows the user's file. */
#ifndef RUNNER_BUILD_BOUND_SHIM_H
#define RUNNER_BUILD_BOUND_SHIM_H

#include "runner/build/binding.h"

/* What the compiler's messages call a binding, before its suite. */
#define CALL_OF_OPTION "--bind"
#define CALL_OF_SECTION "the call for"

/* Each writes all but the table. */
void bound_shim_write(FILE *out, const struct binding *bindings, size_t count);
void bound_shim_write_as_first_release(FILE *out, const struct binding *bindings, size_t count);

#endif
