/* From a target to its project. Each kind of target adds its sources in a file of its own. */
#ifndef RUNNER_BUILD_TARGET_H
#define RUNNER_BUILD_TARGET_H

#include "runner/build/project.h"

/* Exits with the cause if the target is not one. A built shim has no sources. */
struct project project_open(const struct settings *settings, bool as_first_release);

/* False if the target is no bundled shim. */
bool project_add_bundled(struct project *project);
/* A user's source, header, library or built shim. */
void project_add_file(struct project *project);
/* The program of --via, for which nothing is built. */
void project_add_via(struct project *project);

#endif
