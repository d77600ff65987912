/* A function's body, quoted from a shim's own source. */
#ifndef RUNNER_REPRODUCER_QUOTATION_H
#define RUNNER_REPRODUCER_QUOTATION_H

#include "runner/util/map.h"

/* The statements of the function whose first line has the variant's name before its brace. Each
 * word that is in `names` is replaced by its value, filled from `values`. Null if there
 * is no such function. */
const char *quotation_of(const char *source, const char *variant, const struct map *names,
                         const struct map *values);

#endif
