/* Writing a baseline file, in a fixed order so that its changes make small diffs. */
#include "oracle/value.h"
#include "runner/gate/baseline.h"
#include "runner/util/fail.h"

#include <stdlib.h>

static void keep_unselected(json_t *baseline, const json_t *old, const char *part,
                            const json_t *run) {
  const char *key;
  json_t *value;
  json_object_foreach(json_object_get(old, part), key, value) {
    if (!baseline_in_selection(run, key))
      json_object_set(json_object_get(baseline, part), key, value);
  }
}

/* Suites that are kept were judged on the old file's cases, so the whole file stays with those. */
json_t *baseline_update(const char *path, const json_t *document) {
  const json_t *run = json_object_get(document, "run");
  char *cause;
  json_t *old = baseline_read_old(path, &cause);
  if (cause) say("%s; nothing is kept from it", cause);
  free(cause);
  cause = old ? baseline_mismatch(old, run) : NULL;
  if (cause) say("only the comments of %s are kept: %s", path, cause);
  bool keeps = old && !cause && json_array_size(json_object_get(run, "only"));
  json_t *baseline = baseline_of(document, keeps ? baseline_cases_version(old) : 0);
  if (keeps) {
    keep_unselected(baseline, old, "known", run);
    keep_unselected(baseline, old, "offered", run);
    keep_unselected(baseline, old, "proved", run);
    keep_unselected(baseline, old, "contracts", run);
  }
  if (old)
    json_object_set(baseline, "comments", json_object_get(old, "comments"));
  else
    json_object_set_new(json_object_get(baseline, "comments"), "head",
                        json_pack("[ss]", "# Known failures, for numcert check --baseline.",
                                  "# Comments are kept when --write-baseline updates this file."));
  free(cause);
  json_decref(old);
  return baseline;
}

static int key_order(const void *left, const void *right) {
  return strverscmp(*(char *const *)left, *(char *const *)right);
}

static void put_comments(FILE *out, const json_t *baseline, const char *start, const char *key) {
  char *place = text_format("%s%s", start, key);
  const json_t *lines = json_object_get(json_object_get(baseline, "comments"), place);
  for (size_t i = 0; i < json_array_size(lines); i++) fprintf(out, "%s\n", json_text_at(lines, i));
  free(place);
}

static void put_detail(FILE *out, const json_t *owner, const char *keyword) {
  if (*json_get_text(owner, keyword))
    fprintf(out, "  %s %s\n", keyword, json_get_text(owner, keyword));
}

/* A list of every failing case says all that the regions and the sketch would. */
static void put_pins(FILE *out, const json_t *pins) {
  const json_t *cases = json_object_get(pins, "case");
  put_detail(out, pins, "errors");
  for (size_t i = 0; i < json_array_size(cases); i++)
    fprintf(out, "  case %s\n", json_text_at(cases, i));
  put_detail(out, pins, "inputs");
  put_detail(out, pins, "values");
  if (cases) return;
  for (int by = 0; by < PARTITIONS; by++) put_detail(out, pins, partition_names[by]);
  put_detail(out, pins, "sketch");
}

static void put_known(FILE *out, const json_t *baseline, const char *key) {
  const json_t *entry = json_object_get(json_object_get(baseline, "known"), key);
  const json_t *examples = json_object_get(entry, "examples");
  const json_t *pins = json_object_get(entry, "pins");
  char digits[VALUE_TEXT_SIZE];
  fputc('\n', out);
  put_comments(out, baseline, "known ", key);
  fprintf(out, "known %s %s\n", key, count_text(json_get_count(entry, "count"), digits));
  for (size_t i = 0; i < json_array_size(examples); i++) {
    const char *result = json_text_at(json_object_get(entry, "gives"), i);
    fprintf(out, "  example %s%s%s\n", json_text_at(examples, i), *result ? " gives " : "", result);
  }
  put_detail(out, entry, "found");
  put_detail(out, entry, "forms");
  put_detail(out, entry, "build");
  if (pins) {
    put_pins(out, pins);
  } else {
    put_detail(out, entry, "fingerprint");
    put_detail(out, entry, "cells");
  }
}

static void put_offered(FILE *out, const json_t *baseline, const char *suite) {
  const json_t *cases = json_object_get(json_object_get(baseline, "offered"), suite);
  char digits[VALUE_TEXT_SIZE];
  put_comments(out, baseline, "offered ", suite);
  fprintf(out, "offered %s", suite);
  if (json_is_count(cases)) fprintf(out, " %s", count_text(json_count_value(cases), digits));
  fputc('\n', out);
  const json_t *contract = json_object_get(json_object_get(baseline, "contracts"), suite);
  if (json_get_count(contract, "tolerance"))
    fprintf(out, "tolerance %s %s\n", suite,
            count_text(json_get_count(contract, "tolerance"), digits));
  if (*json_get_text(contract, "where"))
    fprintf(out, "where %s %s\n", suite, json_get_text(contract, "where"));
  if (json_object_get(json_object_get(baseline, "proved"), suite))
    fprintf(out, "proved %s\n", suite);
}

void baseline_print(FILE *out, const json_t *baseline) {
  put_comments(out, baseline, "head", "");
  fprintf(out, BASELINE_FORMAT " %d\n", BASELINE_VERSION);
  for (int i = 0; i < BASELINE_SETTINGS; i++)
    fprintf(out, "%s %s\n", baseline_settings[i],
            json_get_text(json_object_get(baseline, "settings"), baseline_settings[i]));
  struct words known = json_sorted_keys(json_object_get(baseline, "known"), key_order);
  struct words offered = json_sorted_keys(json_object_get(baseline, "offered"), key_order);
  for (size_t i = 0; i < known.count; i++) put_known(out, baseline, known.word[i]);
  fputc('\n', out);
  for (size_t i = 0; i < offered.count; i++) put_offered(out, baseline, offered.word[i]);
  put_comments(out, baseline, "tail", "");
  fputs("end\n", out);
  words_free(&offered);
  words_free(&known);
}
