/* What an object file, an archive or a shared library defines for others to use. */
#ifndef RUNNER_BUILD_SYMBOLS_H
#define RUNNER_BUILD_SYMBOLS_H

#include "runner/util/map.h"

/* Gives each name its kind, such as "FUNC". False if the file is none of those. */
bool symbols_defined(const char *path, struct map *kinds);
bool symbols_have_function(const struct map *kinds, const char *name);
/* Whether an object file has variables or start-up code, or cannot be read. */
bool object_has_state(const char *path);

#endif
