#include "runner/build/releases.h"

#include "runner/util/fail.h"

/* Release 1.1 builds the shims of 1.0 too, when it is given their cases. */
static const struct release releases[] = {
    {"1.0", 1, "release-1.1/shims", "release-1.1/reference/include"},
    {"1.1", 2, "release-1.1/shims", "release-1.1/reference/include"},
    {"1.2", 3, "release-1.2/shims", "release-1.2/reference/include"},
    {"1.3", 3, "release-1.3/shims", "release-1.3/reference/include"},
    {"1.4", 3, "release-1.4/shims", "release-1.4/reference/include"},
    {"1.5", 3, "release-1.5/shims", "release-1.5/reference/include"},
};
enum { RELEASES = sizeof releases / sizeof *releases };

/* 1.1 and 1.1.0 are both of release 1.1. */
static bool has_start(const char *version, const char *start) {
  return text_starts(version, start) && strchr(".", version[strlen(start)]);
}

static const struct release *find(const char *version) {
  for (size_t i = 0; i < RELEASES; i++)
    if (has_start(version, releases[i].name)) return &releases[i];
  return NULL;
}

const struct release *release_named(const char *name) {
  if (!find(name) && !(strchr(name, '.') && has_start(NUMCERT_VERSION, name)))
    die(EXIT_USAGE, "--release takes a release from %s to %s, not '%s'", releases[0].name,
        NUMCERT_VERSION, name);
  return find(name);
}

const struct release *release_with_cases(int cases_version) {
  for (size_t i = RELEASES; i-- > 0;)
    if (releases[i].cases_version == cases_version) return &releases[i];
  return NULL;
}

const struct release *release_of(const json_t *document) {
  const char *asked = json_get_text(json_object_get(document, "run"), "release");
  return find(*asked ? asked : json_get_text(document, "numcert"));
}
