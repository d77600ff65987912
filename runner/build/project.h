/* What to compile for a target, and with what: the same for bundled shims, sources and bindings. */
#ifndef RUNNER_BUILD_PROJECT_H
#define RUNNER_BUILD_PROJECT_H

#include "runner/build/binding.h"
#include "runner/build/manifest.h"
#include "runner/build/releases.h"

enum language language_of(const char *path);

struct source {
  const char *path; /* kept */
  enum language language;
  struct words flags;
  struct words suites; /* that it is told to offer; see by_name.h */
  uint32_t refused;    /* a bit for each of those that does not compile */
  const char *title;   /* what a message calls it; null for the target */
  bool optional;       /* if it does not compile, its suites are absent */
  bool is_host; /* numcert's own host program, which gets only the flags that choose a machine */
};

struct project {
  const struct settings *settings;
  const struct release *release; /* whose bundled code to use; null for this one's */
  bool as_first_release; /* build it as release 1.0.0 did, to recognise that release's checkpoint */
  bool is_bundled;
  const struct manifest *manifest; /* an empty one, unless it is bundled */
  const char *shims, *folder;      /* of a bundled shim: the folder of all, and its own */
  size_t bound;
  struct binding *binding;
  const char *included; /* the user's file that declares their functions; null if there is none */
  struct map objects;   /* by the path of a source among the linker's options: its object */
  struct map bindings;  /* as an implementation has them; its description takes them over */
  size_t sources;
  struct source *source;
  enum language language; /* of the linker */
  struct words compiler[LANGUAGE_NONE], flags, ldflags;
};

static inline bool project_has_sections(const struct project *project) {
  return project->bound && project->binding->section;
}
struct source *project_add(struct project *project, const char *path, enum language language);
/* The compiler and flags for a source, without its path. */
struct words project_command(const struct project *project, const struct source *source);
/* Adds those of the flags that choose a machine. */
void project_add_machine_flags(const struct project *project, struct words *command);
/* "\nThis target needs ...", or "". */
const char *project_needs(const struct project *project);
void project_drop_sources(struct project *project);
void project_free(struct project *project);

#endif
