/* Code may hold the names of its source files, for a sanitizer's messages or an assertion's. Some
 * of those files are numcert's own, and where they lie is no part of an implementation. */
#ifndef RUNNER_BUILD_PLACELESS_H
#define RUNNER_BUILD_PLACELESS_H

#include "runner/build/project.h"

/* Whether a file holds the name of numcert's installation or of its cache. */
bool names_own_folder(const char *path);
/* Compiles each source but the host's again, without those names. It gives no objects if that
 * fails.
 */
struct words compile_placeless(const struct project *project);

#endif
