/* Merging shards. Files are read twice and one at a time, so that memory does not grow with them.
 */
#include "runner/result/document.h"
#include "runner/result/outcome.h"

#include <stdlib.h>
#include <string.h>

struct part {
  const char *path;
  json_t *shards; /* null for a whole run */
  size_t size;    /* how many shards it holds; SIZE_MAX for a whole run */
};

static _Noreturn void damaged(const char *path) { die(EXIT_USAGE, "%s is a damaged result", path); }

static struct part survey(const char *path, const json_t *document) {
  json_t *shards = json_object_get(document, "shards");
  struct part part = {path, json_incref(shards),
                      shards ? json_array_size(json_object_get(shards, "included")) : SIZE_MAX};
  if (json_object_get(document, "interrupted")) {
    say("%s is left out: its run was interrupted", path);
    part.size = 0;
  }
  return part;
}

static int larger_first(const void *left, const void *right) {
  const struct part *a = left, *b = right;
  return a->size != b->size ? (a->size < b->size) - (a->size > b->size) : strcmp(a->path, b->path);
}

/* Marks a part's shards as present; false if they all were already. */
static bool claim(const struct part *part, bool *present, size_t total) {
  size_t repeated = 0, i;
  json_t *number;
  json_array_foreach(json_object_get(part->shards, "included"), i, number) {
    u128 shard = json_count_value(number);
    if (shard < 1 || shard > total) damaged(part->path);
    repeated += present[shard - 1];
    present[shard - 1] = true;
  }
  if (repeated && repeated < part->size)
    die(EXIT_USAGE,
        "%s shares only some of its shards with another merged file; merge from the shards "
        "themselves",
        part->path);
  return !repeated;
}

static bool same_forms(const struct outcome *a, const struct outcome *b) {
  bool same = a->forms.count == b->forms.count && a->planned == b->planned;
  for (size_t i = 0; same && i < a->forms.count; i++)
    same = strcmp(a->forms.word[i], b->forms.word[i]) == 0;
  return same;
}

/* `sums` has an outcome for each suite but the compile-time ones, which only shard 1 judges. */
static void add_document(json_t *merged, struct outcome *sums, const json_t *document,
                         const char *path) {
  json_t *suites = json_object_get(merged, "suites"), *entry;
  if (json_array_size(suites) != json_array_size(json_object_get(document, "suites")))
    damaged(path);
  size_t i;
  json_array_foreach(json_object_get(document, "suites"), i, entry) {
    if (strcmp(json_get_text(entry, "id"), json_get_text(json_array_get(suites, i), "id")) != 0)
      damaged(path);
    if (text_starts(json_get_text(entry, "id"), "compile.")) {
      if (strcmp(json_get_text(entry, "verdict"), "not-judged") != 0)
        json_array_set(suites, i, entry);
      continue;
    }
    struct outcome part;
    if (!outcome_from_json(entry, &part)) damaged(path);
    if (!sums[i].suite.family) {
      sums[i] = part;
      continue;
    }
    if (!same_forms(&sums[i], &part)) damaged(path);
    tally_add(&sums[i].tally, &part.tally, &part.suite.op);
    if (*part.fits) memcpy(sums[i].fits, part.fits, sizeof part.fits);
    outcome_free(&part);
  }
}

static void record_shards(json_t *merged, const bool *present, size_t total) {
  json_t *included = json_array();
  char *missing = NULL;
  for (size_t i = 0; i < total; i++) {
    if (present[i]) json_array_append_new(included, json_count(i + 1));
    if (present[i] || (i && !present[i - 1])) continue;
    size_t last = i;
    while (last + 1 < total && !present[last + 1]) last++;
    text_append(&missing, "%s%zu", missing ? ", " : "", i + 1);
    if (last > i) text_append(&missing, "%s%zu", last > i + 1 ? "-" : ", ", last + 1);
  }
  json_object_set_new(merged, "shards",
                      json_pack("{sososo}", "count", json_count(total), "included", included,
                                "missing", json_text(missing)));
  if (!missing) json_object_del(merged, "shards");
  document_conclude(merged, !missing);
  free(missing);
}

static json_t *join(const struct part *parts, size_t count, size_t total) {
  json_t *merged = document_read(parts[0].path), *suites = json_object_get(merged, "suites");
  struct outcome *sums = allocate(json_array_size(suites), sizeof *sums);
  bool *present = allocate(total, sizeof *present);
  double seconds = 0;
  for (size_t i = 0; i < count && parts[i].size; i++) {
    if (!claim(&parts[i], present, total)) continue;
    json_t *document = document_read(parts[i].path);
    add_document(merged, sums, document, parts[i].path);
    seconds += json_number_value(json_object_get(json_object_get(document, "timing"), "seconds"));
    json_decref(document);
  }
  for (size_t i = 0; i < json_array_size(suites); i++) {
    if (sums[i].suite.family) json_array_set_new(suites, i, outcome_to_json(&sums[i], merged));
    outcome_free(&sums[i]);
  }
  json_object_set_new(json_object_get(merged, "timing"), "seconds", json_real(seconds));
  json_object_del(merged, "checkpoint");
  record_shards(merged, present, total);
  free(present);
  free(sums);
  return merged;
}

json_t *document_merge(char *const *paths, size_t count) {
  struct part *parts = allocate(count, sizeof *parts);
  json_t *first = document_read(paths[0]);
  u128 total = 0;
  for (size_t i = 0; i < count; i++) {
    json_t *document = document_read(paths[i]);
    if (!json_object_get(json_object_get(document, "run"), "cases_version"))
      die(EXIT_USAGE, "%s does not come from numcert check, so it has no shards", paths[i]);
    const char *release = json_get_text(first, "numcert"),
               *own_release = json_get_text(document, "numcert");
    char *cause = strcmp(release, own_release) != 0
                      ? text_format("another numcert version: %s, not %s", own_release, release)
                      : document_mismatch(first, document);
    if (cause)
      die(EXIT_USAGE, "%s does not belong with %s: it is of %s", paths[i], paths[0], cause);
    parts[i] = survey(paths[i], document);
    u128 own = json_get_count(parts[i].shards, "count");
    if (parts[i].shards && (own < 1 || own > MOST_SHARDS)) damaged(paths[i]);
    if (own && total && own != total)
      die(EXIT_USAGE, "%s is one of %zu shards, not of %zu", paths[i], (size_t)own, (size_t)total);
    if (own) total = own;
    json_decref(document);
  }
  json_decref(first);
  qsort(parts, count, sizeof *parts, larger_first);
  if (!parts[0].size) die(EXIT_INCOMPLETE, "every shard is missing: none of these runs ended");
  json_t *merged =
      parts[0].shards ? join(parts, count, (size_t)total) : document_read(parts[0].path);
  for (size_t i = 0; i < count; i++) json_decref(parts[i].shards);
  free(parts);
  return merged;
}
