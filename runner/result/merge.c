/* Files are read again when they are needed, so that memory does not grow with them. */
#include "runner/result/merge.h"

#include "runner/result/agreement.h"
#include "runner/result/mismatch.h"
#include "runner/result/result_file.h"
#include "runner/result/verdict.h"
#include "runner/util/selection.h"

#include <stdlib.h>

struct part {
  const char *path;
  struct shards shards;
  size_t size; /* how many shards it holds; SIZE_MAX for a whole run, 0 for one that did not end */
  bool is_used;
};

struct parts {
  size_t count;
  struct part *part; /* the largest first */
  uint64_t total;    /* shards in the run */
};

static _Noreturn void damaged(const char *path) { die(EXIT_USAGE, "%s is a damaged result", path); }

static int larger_first(const void *left, const void *right) {
  const struct part *a = left, *b = right;
  return a->size != b->size ? (a->size < b->size) - (a->size > b->size) : strcmp(a->path, b->path);
}

/* Marks a part's shards as present; false if they all were already. */
static bool claim(const struct part *part, bool *present) {
  size_t repeated = 0;
  FOR_EACH (number, part->shards.included, part->shards.count) {
    repeated += present[*number - 1];
    present[*number - 1] = true;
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

/* Only shard 1 judges the compile-time rules. False if the two do not go together. */
static bool add_outcome(struct outcome *sum, struct outcome *part) {
  bool is_compiled = is_compile_rule(part->name);
  if (sum->name && !text_equal(sum->name, part->name)) return false;
  if (part->is_incompletely_stored && !is_compiled) return false;
  if (!sum->name || (is_compiled && part->verdict != VERDICT_NOT_JUDGED)) {
    outcome_free(sum);
    *sum = *part;
    *part = (struct outcome){0};
    return true;
  }
  if (is_compiled) return true;
  if (!text_equal(sum->suite_name, part->suite_name) || !join_forms(sum, part) ||
      !terms_equal(sum->terms, part->terms))
    return false;
  tally_add(&sum->tally, &part->tally, &part->suite.op);
  outcome_take_proof(sum, part);
  if (part->fits) sum->fits = part->fits;
  return true;
}

static void add_file(struct result *merged, struct outcome *sums, size_t count, const char *path) {
  struct result part;
  result_read(&part, path);
  if (part.count != count) damaged(path);
  for (size_t i = 0; i < count; i++)
    if (!add_outcome(&sums[i], &part.outcome[i])) damaged(path);
  if (part.settings.cases_version < merged->settings.cases_version)
    merged->settings.cases_version = part.settings.cases_version;
  merged->seconds += part.seconds;
  result_free(&part);
}

static struct shards shards_present(const bool *present, uint64_t total) {
  struct shards shards = {.total = total};
  struct text gaps;
  FILE *out = text_open(&gaps);
  for (size_t i = 0; i < total; i++) {
    if (present[i]) *APPEND(shards.included, shards.count) = i + 1;
    if (present[i] || (i && !present[i - 1])) continue;
    size_t last = i;
    while (last + 1 < total && !present[last + 1]) last++;
    put_separator(out, ", ");
    fprintf(out, "%zu", i + 1);
    if (last > i) fprintf(out, "%s%zu", last > i + 1 ? "-" : ", ", last + 1);
  }
  shards.missing = text_keep(text_close(&gaps));
  if (*shards.missing) return shards;
  free(shards.included);
  return (struct shards){0};
}

/* Joins as much as it can of the parts that are not used yet, starting with `first`. */
static void join(struct result *merged, struct parts *parts, struct part *first) {
  result_read(merged, first->path);
  first->is_used = !first->shards.total;
  if (first->is_used) return;
  size_t count = merged->count;
  struct outcome *sums = allocate(count, sizeof *sums);
  bool *present = allocate(parts->total, sizeof *present);
  result_drop_outcomes(merged);
  merged->seconds = 0;
  for (struct part *part = first; part < parts->part + parts->count && part->size; part++) {
    if (part->is_used || !claim(part, present)) continue;
    add_file(merged, sums, count, part->path);
    part->is_used = true;
  }
  FOR_EACH (sum, sums, count) {
    if (!sum->suite.descriptor) {
      result_take(merged, *sum);
      continue;
    }
    result_add(merged, outcome_copy(sum));
    outcome_free(sum);
  }
  free(merged->shards.included);
  merged->shards = shards_present(present, parts->total);
  result_conclude(merged);
  free(present);
  free(sums);
}

static void require_agreement(const struct result *whole, const char *name,
                              const struct result *part, const char *path, bool same_work) {
  const char *check = disagreement(whole, part, same_work);
  if (check)
    die(EXIT_USAGE,
        "%s and %s record the same work, and disagree about %s. The implementation, or one of the "
        "machines, does not give the same results each time",
        path, name, check);
}

static void compare_twins(const struct parts *parts, const struct part *spare) {
  FOR_EACH (twin, parts->part, parts->count) {
    if (!twin->is_used || !shards_equal(&twin->shards, &spare->shards)) continue;
    struct result whole, part;
    result_read(&whole, twin->path);
    result_read(&part, spare->path);
    require_agreement(&whole, twin->path, &part, spare->path, spare->size);
    result_free(&part);
    result_free(&whole);
  }
}

/* Work that is on record twice counts once, so the two records must agree. */
static void compare_spares(struct parts *parts, const struct result *merged) {
  FOR_EACH (spare, parts->part, parts->count)
    if (!spare->is_used) compare_twins(parts, spare);
  FOR_EACH (spare, parts->part, parts->count) {
    if (spare->is_used || (!spare->size && merged->shards.total)) continue;
    struct result again;
    if (spare->size)
      join(&again, parts, spare);
    else
      result_read(&again, spare->path);
    require_agreement(merged, "the other files", &again, spare->path,
                      spare->size && shards_equal(&merged->shards, &again.shards));
    result_free(&again);
  }
}

static void require_kinship(const struct result *first, const char *first_path,
                            const struct result *other, const char *path) {
  const char *cause = difference_text("numcert version", first->numcert, other->numcert);
  if (!cause) cause = result_mismatch(first, other);
  if (!cause) cause = source_mismatch(first, other);
  /* Versions with the same inputs divide them into the same units. */
  if (!cause && inputs_version(first->settings.cases_version) !=
                    inputs_version(other->settings.cases_version))
    cause = "another version of the cases. Run 'numcert plan' again, which gives all shards that "
            "of the first";
  if (cause) die(EXIT_USAGE, "%s does not belong with %s: it is of %s", path, first_path, cause);
}

/* It takes over the result's shards. */
static void add_part(struct parts *parts, const char *path, struct result *result) {
  if (!result->settings.cases_version)
    die(EXIT_USAGE, "%s does not come from numcert check, so it has no shards", path);
  uint64_t total = result->shards.total;
  struct part part = {path, result->shards, total ? result->shards.count : SIZE_MAX, false};
  result->shards = (struct shards){0};
  if (result->is_interrupted || result->checkpoint.version) {
    say("%s is left out: its run was interrupted", path);
    part.size = 0;
  }
  parts->part[parts->count++] = part;
  if (total && parts->total && total != parts->total)
    die(EXIT_USAGE, "%s is one of %zu shards, not of %zu", path, (size_t)total,
        (size_t)parts->total);
  if (total) parts->total = total;
}

void result_merge(struct result *merged, char *const *paths, size_t count) {
  struct parts parts = {.part = allocate(count, sizeof *parts.part)};
  struct result first = {0}, other;
  for (size_t i = 0; i < count; i++) {
    struct result *read = parts.count ? &other : &first;
    result_read(read, paths[i]);
    if (read->error) say("%s is left out: %.300s", paths[i], read->error);
    if (!read->error) add_part(&parts, paths[i], read);
    if (!read->error && read == &other) require_kinship(&first, parts.part[0].path, read, paths[i]);
    if (read->error || read == &other) result_free(read);
  }
  qsort(parts.part, parts.count, sizeof *parts.part, larger_first);
  if (!parts.part[0].size) die(EXIT_INCOMPLETE, "every shard is missing: none of these runs ended");
  join(merged, &parts, &parts.part[0]);
  compare_spares(&parts, merged);
  FOR_EACH (part, parts.part, parts.count) free(part->shards.included);
  free(parts.part);
  result_free(&first);
}
