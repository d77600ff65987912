/* A bundled shim may name a header that many of its files start with. It is then compiled once,
 * together with what the user's -include options name. This only saves time: wherever it does not
 * work, a file is compiled from its text. */
#ifndef RUNNER_BUILD_PRECOMPILED_H
#define RUNNER_BUILD_PRECOMPILED_H

#include "runner/build/process.h"
#include "runner/build/project.h"

/* With fewer files than this, compiling the header costs more than it saves. */
enum { LEAST_PRECOMPILED_USERS = 4 };

/* A key of the header's text as it was when first asked for, or null if it is not to be
 * precompiled. An object that was made with the header depends on this key too. */
const char *precompiled_key(const struct project *project);

/* Runs the tasks as tasks_run does, with the precompiled header for those that are its users. One
 * that fails with it is run again without, unless its messages hold `excuse`, which may be null. */
void tasks_run_precompiled(const struct project *project, struct task *tasks, const bool *is_user,
                           size_t count, const char *excuse);

#endif
