/* Merging shards. Files are read again when they are needed, so that memory does not grow with
 * them.
 */
#include "runner/result/agreement.h"
#include "runner/result/document.h"
#include "runner/result/outcome.h"

#include "suites/generate/segment.h"

#include <stdlib.h>
#include <string.h>

struct part {
  const char *path;
  json_t *shards; /* null for a whole run */
  size_t size; /* how many shards it holds; SIZE_MAX for a whole run, 0 for one that did not end */
  bool is_used;
};

struct parts {
  size_t count;
  struct part *part; /* the largest first */
  size_t total;      /* shards in the run */
};

static _Noreturn void damaged(const char *path) { die(EXIT_USAGE, "%s is a damaged result", path); }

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

/* A later version of the cases has more forms, after the others. */
static bool join_forms(struct outcome *sum, const struct outcome *part) {
  for (size_t i = 0; i < part->forms.count; i++) {
    if (i == sum->forms.count && form_cases_version(part->forms.word[i]) > 1)
      words_add(&sum->forms, part->forms.word[i]);
    if (i >= sum->forms.count || strcmp(sum->forms.word[i], part->forms.word[i]) != 0) return false;
  }
  return sum->planned == part->planned &&
         (sum->forms.count == part->forms.count ||
          form_cases_version(sum->forms.word[part->forms.count]) > 1);
}

/* `sums` has an outcome for each suite but the compile-time ones, which only shard 1 judges. */
static void add_document(json_t *merged, struct outcome *sums, const json_t *document,
                         const char *path) {
  json_t *suites = json_object_get(merged, "suites"), *entry;
  if (json_array_size(suites) != json_array_size(json_object_get(document, "suites")))
    damaged(path);
  size_t i;
  json_array_foreach(json_object_get(document, "suites"), i, entry) {
    if (!member_is(json_array_get(suites, i), "id", json_get_text(entry, "id"))) damaged(path);
    if (text_starts(json_get_text(entry, "id"), "compile.")) {
      if (!member_is(entry, "verdict", "not-judged")) json_array_set(suites, i, entry);
      continue;
    }
    struct outcome part;
    if (!outcome_from_json(entry, &part)) damaged(path);
    if (!sums[i].suite.descriptor) {
      sums[i] = part;
      continue;
    }
    if (!join_forms(&sums[i], &part) || !same_contract(json_array_get(suites, i), entry))
      damaged(path);
    tally_add(&sums[i].tally, &part.tally, &part.suite.op);
    outcome_take_proof(&sums[i], &part);
    if (*part.fits) memcpy(sums[i].fits, part.fits, sizeof part.fits);
    outcome_free(&part);
  }
  json_t *run = json_object_get(merged, "run");
  json_t *version = json_object_get(json_object_get(document, "run"), "cases_version");
  if (json_count_value(version) < json_get_count(run, "cases_version"))
    json_object_set(run, "cases_version", version);
}

static void record_shards(json_t *merged, const bool *present, size_t total) {
  json_t *included = json_array();
  struct text gaps;
  FILE *out = text_open(&gaps);
  for (size_t i = 0; i < total; i++) {
    if (present[i]) json_array_append_new(included, json_count(i + 1));
    if (present[i] || (i && !present[i - 1])) continue;
    size_t last = i;
    while (last + 1 < total && !present[last + 1]) last++;
    put_separator(out, ", ");
    fprintf(out, "%zu", i + 1);
    if (last > i) fprintf(out, "%s%zu", last > i + 1 ? "-" : ", ", last + 1);
  }
  char *missing = text_close(&gaps);
  json_object_set_new(merged, "shards",
                      json_pack("{sososo}", "count", json_count(total), "included", included,
                                "missing", json_text(missing)));
  if (!*missing) json_object_del(merged, "shards");
  free(missing);
}

/* Joins as much as it can of the parts that are not used yet, starting with `first`. */
static json_t *join(struct parts *parts, struct part *first) {
  json_t *merged = document_read(first->path), *suites = json_object_get(merged, "suites");
  first->is_used = !first->shards;
  if (first->is_used) return merged;
  struct outcome *sums = allocate(json_array_size(suites), sizeof *sums);
  bool *present = allocate(parts->total, sizeof *present);
  double seconds = 0;
  for (struct part *part = first; part < parts->part + parts->count && part->size; part++) {
    if (part->is_used || !claim(part, present, parts->total)) continue;
    json_t *document = document_read(part->path);
    add_document(merged, sums, document, part->path);
    seconds += json_number_value(json_object_get(json_object_get(document, "timing"), "seconds"));
    part->is_used = true;
    json_decref(document);
  }
  for (size_t i = 0; i < json_array_size(suites); i++) {
    if (sums[i].suite.descriptor) json_array_set_new(suites, i, outcome_to_json(&sums[i], merged));
    outcome_free(&sums[i]);
  }
  json_object_set_new(json_object_get(merged, "timing"), "seconds", json_real(seconds));
  record_shards(merged, present, parts->total);
  document_conclude(merged);
  free(present);
  free(sums);
  return merged;
}

static bool same_shards(const json_t *a, const json_t *b) {
  return a == b || json_equal(json_object_get(a, "included"), json_object_get(b, "included"));
}

static void require_agreement(const json_t *whole, const char *name, const json_t *part,
                              const char *path, bool same_work) {
  const char *suite = disagreement(whole, part, same_work);
  if (suite)
    die(EXIT_USAGE,
        "%s and %s record the same work, and disagree about %s. The implementation, or one of the "
        "machines, does not give the same results each time",
        path, name, suite);
}

static void compare_twins(const struct parts *parts, const struct part *spare) {
  for (const struct part *twin = parts->part; twin < parts->part + parts->count; twin++) {
    if (!twin->is_used || !same_shards(twin->shards, spare->shards)) continue;
    json_t *whole = document_read(twin->path), *part = document_read(spare->path);
    require_agreement(whole, twin->path, part, spare->path, spare->size);
    json_decref(part);
    json_decref(whole);
  }
}

/* Work that is on record twice counts once, so the two records must agree. */
static void compare_spares(struct parts *parts, const json_t *merged) {
  struct part *end = parts->part + parts->count;
  for (const struct part *spare = parts->part; spare < end; spare++)
    if (!spare->is_used) compare_twins(parts, spare);
  for (struct part *spare = parts->part; spare < end; spare++) {
    if (spare->is_used || (!spare->size && json_object_get(merged, "shards"))) continue;
    json_t *again = spare->size ? join(parts, spare) : document_read(spare->path);
    bool same_work = spare->size && same_shards(json_object_get(merged, "shards"),
                                                json_object_get(again, "shards"));
    require_agreement(merged, "the other files", again, spare->path, same_work);
    json_decref(again);
  }
}

/* Versions with the same inputs divide them into the same units. */
static int inputs_of(const json_t *document) {
  return inputs_version((int)json_get_count(json_object_get(document, "run"), "cases_version"));
}

static void require_kinship(const json_t *first, const char *first_path, const json_t *document,
                            const char *path) {
  static char *cause;
  const char *release = json_get_text(first, "numcert");
  cause = !member_is(document, "numcert", release)
              ? text_format("another numcert version: %s, not %s",
                            json_get_text(document, "numcert"), release)
              : document_mismatch(first, document);
  if (!cause && inputs_of(first) != inputs_of(document))
    cause = text_format("another version of the cases. Run 'numcert plan' again, which gives all "
                        "shards that of the first");
  if (cause) die(EXIT_USAGE, "%s does not belong with %s: it is of %s", path, first_path, cause);
}

static void add_part(struct parts *parts, const char *path, const json_t *document) {
  if (!json_object_get(json_object_get(document, "run"), "cases_version"))
    die(EXIT_USAGE, "%s does not come from numcert check, so it has no shards", path);
  json_t *shards = json_object_get(document, "shards");
  struct part part = {.path = path, .shards = json_incref(shards)};
  part.size = shards ? json_array_size(json_object_get(shards, "included")) : SIZE_MAX;
  if (json_get_flag(document, "interrupted") || json_object_get(document, "checkpoint")) {
    say("%s is left out: its run was interrupted", path);
    part.size = 0;
  }
  parts->part[parts->count++] = part;
  if (!shards) return;
  u128 total = json_get_count(shards, "count");
  if (total < 1 || total > MOST_SHARDS) damaged(path);
  if (parts->total && total != parts->total)
    die(EXIT_USAGE, "%s is one of %zu shards, not of %zu", path, (size_t)total, parts->total);
  parts->total = (size_t)total;
}

json_t *document_merge(char *const *paths, size_t count) {
  static struct parts parts;
  static json_t *first, *merged;
  parts = (struct parts){.part = allocate(count, sizeof *parts.part)};
  for (size_t i = 0; i < count; i++) {
    json_t *document = document_read(paths[i]);
    if (json_object_get(document, "error")) {
      say("%s is left out: %.300s", paths[i], json_get_text(document, "error"));
    } else {
      add_part(&parts, paths[i], document);
      if (parts.count == 1)
        first = json_incref(document);
      else
        require_kinship(first, parts.part[0].path, document, paths[i]);
    }
    json_decref(document);
  }
  qsort(parts.part, parts.count, sizeof *parts.part, larger_first);
  if (!parts.part[0].size) die(EXIT_INCOMPLETE, "every shard is missing: none of these runs ended");
  merged = join(&parts, &parts.part[0]);
  compare_spares(&parts, merged);
  for (size_t i = 0; i < parts.count; i++) json_decref(parts.part[i].shards);
  free(parts.part);
  json_decref(first);
  return merged;
}
