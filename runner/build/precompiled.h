/* A bundled shim may name headers that many of its files start with. Each is then compiled once,
 * together with what the user's -include options name. This only saves time: wherever it does not
 * work, a file is compiled from its text. */
#ifndef RUNNER_BUILD_PRECOMPILED_H
#define RUNNER_BUILD_PRECOMPILED_H

#include "runner/build/process.h"
#include "runner/build/project.h"

/* Takes the start of each of some files, and leaves only those that are to be precompiled. Each of
 * them then has a key of its text as it was when first chosen. An object that is made with the
 * header depends on that key too. */
void precompiled_choose(const struct project *project, struct precompiled **starts, size_t count);

/* Runs the tasks as tasks_run does, each with its chosen start. One that fails with a precompiled
 * header is run again without, unless its messages hold `excuse`, which may be null. */
void tasks_run_precompiled(const struct project *project, struct task *tasks,
                           struct precompiled *const *starts, size_t count, const char *excuse);

#endif
