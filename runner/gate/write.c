/* Writing a baseline file, in a fixed order so that its changes make small diffs. */
#include "oracle/value.h"
#include "runner/gate/baseline.h"
#include "runner/report/table.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/text.h"

#include <stdlib.h>
#include <sys/stat.h>

static void keep_unselected(json_t *baseline, const json_t *old, const char *part,
                            const json_t *run) {
  const char *key;
  json_t *value;
  json_object_foreach(json_object_get(old, part), key, value) {
    if (!baseline_in_selection(run, key))
      json_object_set(json_object_get(baseline, part), key, value);
  }
}

static void inherit(json_t *baseline, const char *path, const json_t *run) {
  struct stat status;
  bool exists = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                status.st_size;
  char *cause = NULL;
  json_t *old = exists ? baseline_read(path, &cause) : NULL;
  if (cause) say("%s; nothing is kept from it", cause);
  free(cause);
  if (!old) {
    json_object_set_new(json_object_get(baseline, "comments"), "head",
                        json_pack("[ss]", "# Known failures, for numcert check --baseline.",
                                  "# Comments are kept when --write-baseline updates this file."));
    return;
  }
  json_object_set(baseline, "comments", json_object_get(old, "comments"));
  cause = baseline_mismatch(old, run);
  if (cause) say("only the comments of %s are kept: %s", path, cause);
  if (!cause) keep_unselected(baseline, old, "known", run);
  if (!cause) keep_unselected(baseline, old, "offered", run);
  free(cause);
  json_decref(old);
}

static int key_order(const void *left, const void *right) {
  return strverscmp(*(char *const *)left, *(char *const *)right);
}

static struct words sorted_keys(json_t *object) {
  struct words keys = {0};
  for (void *i = json_object_iter(object); i; i = json_object_iter_next(object, i))
    words_add(&keys, json_object_iter_key(i));
  if (keys.count) qsort(keys.word, keys.count, sizeof *keys.word, key_order);
  return keys;
}

static void put_comments(FILE *out, const json_t *baseline, const char *start, const char *key) {
  char *place = text_format("%s%s", start, key);
  const json_t *lines = json_object_get(json_object_get(baseline, "comments"), place);
  for (size_t i = 0; i < json_array_size(lines); i++) fprintf(out, "%s\n", table_cell(lines, i));
  free(place);
}

static void put_known(FILE *out, const json_t *baseline, const char *key) {
  static const char *const details[] = {"forms", "fingerprint", "cells"};
  const json_t *entry = json_object_get(json_object_get(baseline, "known"), key),
               *examples = json_object_get(entry, "examples");
  char digits[VALUE_TEXT_SIZE];
  fputc('\n', out);
  put_comments(out, baseline, "known ", key);
  fprintf(out, "known %s %s\n", key, count_text(json_get_count(entry, "count"), digits));
  for (size_t i = 0; i < json_array_size(examples); i++)
    fprintf(out, "  example %s\n", table_cell(examples, i));
  for (size_t i = 0; i < sizeof details / sizeof *details; i++)
    if (*json_get_text(entry, details[i]))
      fprintf(out, "  %s %s\n", details[i], json_get_text(entry, details[i]));
}

static void put_baseline(FILE *out, const json_t *baseline) {
  put_comments(out, baseline, "head", "");
  fprintf(out, BASELINE_FORMAT " %d\n", BASELINE_VERSION);
  for (int i = 0; i < BASELINE_SETTINGS; i++)
    fprintf(out, "%s %s\n", baseline_settings[i],
            json_get_text(json_object_get(baseline, "settings"), baseline_settings[i]));
  struct words known = sorted_keys(json_object_get(baseline, "known")),
               offered = sorted_keys(json_object_get(baseline, "offered"));
  for (size_t i = 0; i < known.count; i++) put_known(out, baseline, known.word[i]);
  fputc('\n', out);
  for (size_t i = 0; i < offered.count; i++) {
    put_comments(out, baseline, "offered ", offered.word[i]);
    fprintf(out, "offered %s\n", offered.word[i]);
  }
  put_comments(out, baseline, "tail", "");
  words_free(&offered);
  words_free(&known);
}

json_t *baseline_write(const char *path, const json_t *document) {
  json_t *baseline = baseline_of(document);
  inherit(baseline, path, json_object_get(document, "run"));
  struct output output = output_open(path);
  put_baseline(output.stream, baseline);
  output_commit(&output);
  return baseline;
}
