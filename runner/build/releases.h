/* The bundled code of this release and of earlier ones; compat/README.md says what those are for.
 */
#ifndef RUNNER_BUILD_RELEASES_H
#define RUNNER_BUILD_RELEASES_H

#include "runner/result/result.h"

struct release {
  const char *name;
  int cases_version;
  const char *archive;
};
/* Release 1.0.0 itself, which is only built to recognise its checkpoints. */
extern const struct release first_release;

/* Null for a null name, and for this release. Exits if there is no such release. */
const struct release *release_named(const char *name);
/* The earlier release that has this version of the cases, or null. */
const struct release *release_with_cases(int cases_version);
/* The release whose code a stored result's work was done with; null for this one. */
const struct release *release_of(const struct result *stored);
/* A folder of its archive, which is unpacked into the cache if it is not there; kept. */
const char *release_folder(const struct release *release, const char *folder);

/* A digest of all that this installation adds to an implementation; kept. */
const char *bundle_sum(void);

#endif
