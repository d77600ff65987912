/* Earlier releases, whose work this one can continue; compat/README.md says how. */
#ifndef RUNNER_BUILD_RELEASES_H
#define RUNNER_BUILD_RELEASES_H

#include "runner/util/json.h"

struct release {
  const char *name;
  int cases_version;
  const char *shims, *headers; /* folders of the installation: bundled shims, reference library */
};

/* Null for this release. Exits if there is no such release. */
const struct release *release_named(const char *name);
/* The earlier release that has this version of the cases, or null. */
const struct release *release_with_cases(int cases_version);
/* The release whose code a stored document's work was done with; null for this one. */
const struct release *release_of(const json_t *document);

#endif
