#include "runner/build/releases.h"

#include "runner/build/cache.h"
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/sum.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum { SUM_DIGITS = 16 };

const struct release first_release = {"1.0", 1, "release-1.0"};
/* Release 1.1 builds the shims of 1.0 too, when it is given their cases. */
static const struct release releases[] = {
    {"1.0", 1, "release-1.1"}, {"1.1", 2, "release-1.1"}, {"1.2", 3, "release-1.5"},
    {"1.3", 3, "release-1.5"}, {"1.4", 3, "release-1.5"}, {"1.5", 3, "release-1.5"},
};
enum { RELEASES = sizeof releases / sizeof *releases };

/* 1.1 and 1.1.0 are both of release 1.1. */
static bool has_start(const char *version, const char *start) {
  return text_starts(version, start) && strchr(".", version[strlen(start)]);
}

static const struct release *find(const char *version) {
  for (size_t i = 0; version && i < RELEASES; i++)
    if (has_start(version, releases[i].name)) return &releases[i];
  return NULL;
}

const struct release *release_named(const char *name) {
  if (name && !find(name) && !(strchr(name, '.') && has_start(NUMCERT_VERSION, name)))
    die(EXIT_USAGE, "--release takes a release from %s to %s, not '%s'", releases[0].name,
        NUMCERT_VERSION, name);
  return find(name);
}

const struct release *release_with_cases(int cases_version) {
  for (size_t i = RELEASES; i-- > 0;)
    if (releases[i].cases_version == cases_version) return &releases[i];
  return NULL;
}

const struct release *release_of(const struct result *stored) {
  return find(stored->settings.release ? stored->settings.release : stored->numcert);
}

static int is_visible(const struct dirent *entry) { return *entry->d_name != '.'; }

static void sum_tree(struct sum *sum, const char *path) {
  struct dirent **entries = NULL;
  int count = scandir(path, &entries, is_visible, versionsort);
  if (count < 0) sum_file(sum, path);
  for (int i = 0; i < count; i++) {
    sum_tree(sum, KEPT("%s/%s", path, entries[i]->d_name));
    free(entries[i]);
  }
  free(entries);
}

static const char *tree_digest(const char *path) {
  char digits[SUM_TEXT_SIZE];
  struct sum sum = sum_start();
  sum_tree(&sum, path);
  return text_kept(sum_finish(&sum, digits));
}

/* A cleaner may have thinned out the folder in the cache, so it is held against a fresh one.
 * Another run may be doing the same, so the folder gets its name only when it is whole. */
static void unpack(const struct release *release, const char *archive, const char *place) {
  struct task task = {0};
  words_split(&task.command, "tar --extract --gzip --no-same-owner --force-local");
  words_add_option(&task.command, "--file", archive);
  words_add_option(&task.command, "--directory", work_folder());
  tasks_run(&task, 1, 1);
  if (!task.done) die(EXIT_USAGE, "cannot unpack %s: %s", archive, task.messages);
  const char *fresh = KEPT("%s/%s", work_folder(), release->archive);
  if (access(place, F_OK) == 0 && !text_equal(tree_digest(fresh), tree_digest(place)))
    rename(place, KEPT("%s.damaged", fresh));
  if (rename(fresh, place) != 0 && access(place, F_OK) != 0)
    die(EXIT_USAGE, "cannot make %s: %s", place, strerror(errno));
  task_free(&task);
}

const char *release_folder(const struct release *release, const char *folder) {
  static struct map places;
  if (!map_get(&places, release->archive)) {
    char sum[SUM_TEXT_SIZE];
    const char *archive = data_path(KEPT("compat/%s.tar.gz", release->archive));
    if (!sum_of_file(archive, sum))
      die(EXIT_USAGE, "the installation is not whole: %s: %s", archive, strerror(errno));
    const char *place = KEPT("%s/%s-%.*s", cache_folder(), release->archive, SUM_DIGITS, sum);
    unpack(release, archive, place);
    map_set(&places, release->archive, place);
  }
  return KEPT("%s/%s", (const char *)map_get(&places, release->archive), folder);
}

/* The version stands for the code that numcert writes itself. */
const char *bundle_sum(void) {
  static const char *kept;
  if (kept) return kept;
  char digits[SUM_TEXT_SIZE];
  struct sum sum = sum_start();
  sum_text(&sum, NUMCERT_VERSION);
  sum_tree(&sum, data_path("shims"));
  sum_tree(&sum, data_path("include"));
  sum_tree(&sum, data_path("host"));
  return kept = KEPT("%.*s", SUM_DIGITS, sum_finish(&sum, digits));
}
