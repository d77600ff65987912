/* A function's body, quoted from a shim's own source. */
#ifndef RUNNER_REPRODUCER_QUOTATION_H
#define RUNNER_REPRODUCER_QUOTATION_H

#include "runner/util/json.h"

/* The statements of the function whose first line has the variant's name before its brace. Each
 * word that is a member of `names` is replaced by that member, filled from `values`. Null if there
 * is no such function; otherwise the caller frees it. */
char *quotation_of(const char *source, const char *variant, const json_t *names,
                   const json_t *values);

#endif
