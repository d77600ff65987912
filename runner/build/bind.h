/* --bind: writes the shim that calls a user's ordinary functions. */
#ifndef RUNNER_BUILD_BIND_H
#define RUNNER_BUILD_BIND_H

#include "runner/util/map.h"

/* Writes the shim for these options into the cache, as a file with this extension, and returns its
 * path for the caller to free. `functions` gets the bindings as an implementation has them. */
char *bind_functions(const struct words *binds, bool as_first_release, const char *extension,
                     struct map *functions);

#endif
