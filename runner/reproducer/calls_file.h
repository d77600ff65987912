/* The file in which a shim says how a program calls its functions. docs/reproducers.md has the
 * format. */
#ifndef RUNNER_REPRODUCER_CALLS_FILE_H
#define RUNNER_REPRODUCER_CALLS_FILE_H

#include "runner/util/json.h"

/* The calls of a user's shim, for its result to keep; null if it has none. Those of NAME.c or
 * NAME.so are in NAME.calls.json. Exits with the cause if that is malformed. */
json_t *calls_beside(const char *target);
/* Those of a result's "implementation": its own, or its bundled shim's; or null. */
const json_t *calls_of(const json_t *implementation);

#endif
