/* Turns a project into something that a worker can load or run. */
#ifndef RUNNER_BUILD_BUILD_H
#define RUNNER_BUILD_BUILD_H

#include "runner/build/project.h"
#include "runner/build/via.h"

struct shim_file {
  char *path;       /* a shared object, or with `exec` a host program */
  const char *exec; /* the command that runs it */
  /* The same without what cannot change a result; null or "" if there is no such file. */
  char *code;
  struct words pinned;   /* the libraries that were named, and that the loader had to be led to */
  struct words replaced; /* those whose static twins a host program has in their place */
  bool is_static;        /* of a host program */
  struct via *via;       /* in place of all that, the program of --via; or null */
  bool needs_namespace;  /* it must be loaded apart from numcert's own libraries */
};

/* Exits with the compiler's message on failure. What was left out goes to `notes`. */
struct shim_file shim_build(struct project *project, struct words *notes);
void shim_file_free(struct shim_file *file);
/* As far as the build knows it. */
struct implementation project_describe(const struct project *project, const struct shim_file *file);

/* The outcomes of a manifest's selected compile-time rules; unless `judge`, as not judged. */
struct compiled {
  size_t count;
  struct outcome *outcome;
};
struct compiled compile_rules_run(const struct project *project, bool judge);

#endif
