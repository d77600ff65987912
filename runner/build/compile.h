/* Compiling a project's sources, or finding their objects in the cache. */
#ifndef RUNNER_BUILD_COMPILE_H
#define RUNNER_BUILD_COMPILE_H

#include "runner/build/process.h"
#include "runner/build/project.h"

/* Returns the object files. An optional source that the compiler refuses is compiled again to list
 * its suites only, with a note. Exits with the compiler's message on any other failure. */
struct words compile_all(struct project *project, struct words *notes);
/* The command for one step on a source, such as "-E". */
struct words source_command(const struct project *project, const struct source *source,
                            const char *step);
/* Exits with what a failed `step`, "compile" or "link", said. */
_Noreturn void build_refuse(const struct project *project, const char *step,
                            const struct task *task);

#endif
