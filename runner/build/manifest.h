/* The bundled shims, each a folder with a manifest, shim.json. */
#ifndef RUNNER_BUILD_MANIFEST_H
#define RUNNER_BUILD_MANIFEST_H

#include "runner/util/json.h"

/* Their names, sorted. */
struct words bundled_shims(void);
/* Null if there is no such shim. */
json_t *bundled_manifest(const char *name);
/* The same for one in another folder of the installation. */
json_t *manifest_in(const char *shims, const char *name);

/* A list of a manifest, such as its "sources". An entry may have "each", a list of tables. It then
 * stands for an entry for every way to choose from the lists of one table, with the choices for
 * ${NAME} in its flags and suites. */
json_t *manifest_expand(const json_t *list);

/* Whether a shim, a source or a compile-time rule belongs to this version of the cases. */
bool manifest_entry_applies(const json_t *entry, int cases_version);

#endif
