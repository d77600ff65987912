/* The shared libraries of programs and shims on this machine. */
#ifndef RUNNER_BUILD_LIBRARIES_H
#define RUNNER_BUILD_LIBRARIES_H

#include "runner/util/text.h"

#include <sys/types.h>

/* What the dynamic loader would do for a file, were it a program of its own: the names that it
 * would look for, and the file that each leads to, which is "" if there is none. */
struct loading {
  struct words names, paths;
};
struct loading libraries_loading(const char *path);
void loading_free(struct loading *loading);
/* The files among those. */
struct words libraries_needed(const char *path);
/* The files that a child process has mapped and this one has not. False if that cannot be read. */
bool libraries_mapped_by(pid_t child, struct words *paths);
/* Whether, in numcert's process, one of numcert's own libraries would stand in for one of the
 * shim's, or for one of their symbols. */
bool libraries_clash(const char *shim);

#endif
