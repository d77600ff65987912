/* Text with placeholders, as the files in a shim's folder have it. */
#ifndef RUNNER_UTIL_TEMPLATE_H
#define RUNNER_UTIL_TEMPLATE_H

#include "runner/util/map.h"

/* Puts the text that `values` has for NAME in place of each ${NAME}; ${NAME:upper} gives it as a
 * macro would spell it, "HALF_UP" for "half-up". Any other placeholder stays as it is. The result
 * is kept. */
const char *template_fill(const char *text, const struct map *values);

#endif
