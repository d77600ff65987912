/* The shared libraries of programs and shims on this machine. */
#ifndef RUNNER_BUILD_LIBRARIES_H
#define RUNNER_BUILD_LIBRARIES_H

#include "runner/util/text.h"

#include <sys/types.h>

/* The files that the dynamic loader would load for this one, were it a program of its own. */
struct words libraries_needed(const char *path);
/* The files that a child process has mapped and this one has not. False if that cannot be read. */
bool libraries_mapped_by(pid_t child, struct words *paths);
/* Whether, in numcert's process, one of numcert's own libraries would stand in for one of the
 * shim's, or for one of their symbols. */
bool libraries_clash(const char *shim);

#endif
