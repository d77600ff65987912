/* The shared libraries that a link names. The loader goes by a library's own name for itself, its
 * SONAME, and would take another file of that name, or find none. */
#ifndef RUNNER_BUILD_NAMED_LIBRARIES_H
#define RUNNER_BUILD_NAMED_LIBRARIES_H

#include "runner/build/project.h"

struct named_libraries {
  struct words paths, sonames; /* one of each for a library */
  struct words searched;       /* those of the paths that -L and -l stand for */
  bool needs_loader; /* one of those is for this machine, or has no static twin beside it */
};

struct named_libraries named_libraries_of(const struct project *project);
/* It does nothing for a file of another kind. */
void named_libraries_add(struct named_libraries *named, const char *path);
/* Those that the loader would not take for a shared object on this machine. */
struct words named_libraries_missed(const struct named_libraries *named,
                                    const struct project *project, const char *shim);
/* The same for a program whose loader cannot be asked: all for which the user has not said where
 * to look. */
struct words named_libraries_unchosen(const struct named_libraries *named,
                                      const struct project *project);
/* Adds the link options that lead the loader to some of them, before it looks anywhere else. */
void named_libraries_pin(const struct named_libraries *named, const struct words *paths,
                         struct words *options);
void named_libraries_free(struct named_libraries *named);

#endif
