/* Text with placeholders, as the files in a shim's folder have it. */
#ifndef RUNNER_UTIL_TEMPLATE_H
#define RUNNER_UTIL_TEMPLATE_H

#include "runner/util/json.h"

/* Puts the member NAME of `values` for each ${NAME}; ${NAME:upper} gives it as a macro would spell
 * it, "HALF_UP" for "half-up". Any other placeholder stays as it is. The caller frees the result.
 */
char *template_fill(const char *text, const json_t *values);

#endif
