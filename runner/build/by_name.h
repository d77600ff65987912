/* A bundled shim's source that offers whichever suites it is told to: "by_name" in the manifest.
 *
 * It gets their names in NUMCERT_SUITES, as a list of strings, and in NUMCERT_REFUSED a bit for
 * each that it must only list as not offered. It compiles suite N under the name suite_number<N>,
 * so that an error tells which suite it is of. */
#ifndef RUNNER_BUILD_BY_NAME_H
#define RUNNER_BUILD_BY_NAME_H

#include "runner/build/manifest.h"

enum { MOST_SUITES_OF_SOURCE = 32 };

/* Those of the entry's "usual" suites that a selection takes, and each that it names in full and
 * that starts as one of the entry's "suites". */
struct words by_name_suites(const struct manifest *manifest, const struct words *only);
void by_name_add_macros(struct words *command, const struct words *suites, uint32_t refused);
/* A bit for each of the `count` suites that a compiler's messages name. */
uint32_t by_name_blamed(const char *messages, size_t count);

#endif
