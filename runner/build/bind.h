/* --bind: writes the shim that calls a user's ordinary functions. */
#ifndef RUNNER_BUILD_BIND_H
#define RUNNER_BUILD_BIND_H

#include "runner/build/project.h"

/* Adds one source, which includes the user's file, and records the bindings. */
void bind_functions(struct project *project, const char *path, enum language language);

#endif
