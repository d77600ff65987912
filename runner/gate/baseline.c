/* From a result to a baseline. */
#include "runner/gate/baseline.h"

#include "oracle/value.h"
#include "runner/report/faults.h"

#include <ctype.h>
#include <stdlib.h>

const char *const baseline_settings[BASELINE_SETTINGS] = {"level", "seed", "cases", "rounding"};

static json_t *setting_text(const json_t *value) {
  char digits[VALUE_TEXT_SIZE], *list = NULL;
  if (json_is_count(value)) return json_string(count_text(json_count_value(value), digits));
  for (size_t i = 0; i < json_array_size(value); i++)
    text_append(&list, "%s%s", i ? "," : "", table_cell(value, i));
  if (list) return json_take_text(list);
  return json_text(json_is_string(value) ? json_string_value(value) : "none");
}

json_t *baseline_new(const json_t *run) {
  static const char *const members[BASELINE_SETTINGS] = {"level", "seed", "cases_version",
                                                         "rounding"};
  json_t *settings = json_object();
  for (int i = 0; run && i < BASELINE_SETTINGS; i++)
    json_object_set_new(settings, baseline_settings[i],
                        setting_text(json_object_get(run, members[i])));
  return json_pack("{sos{}s{}s{}}", "settings", settings, "known", "offered", "comments");
}

char *baseline_mismatch(const json_t *baseline, const json_t *run) {
  static const char *const meanings[BASELINE_SETTINGS] = {"--level", "--seed", "case set",
                                                          "--rounding"};
  json_t *now = baseline_new(run);
  char *cause = NULL;
  for (int i = 0; i < BASELINE_SETTINGS && !cause; i++) {
    const char *was = json_get_text(json_object_get(baseline, "settings"), baseline_settings[i]),
               *is = json_get_text(json_object_get(now, "settings"), baseline_settings[i]);
    if (strcmp(was, is) != 0)
      cause = text_format("it was written with %s %s, and this run has %s %s", meanings[i], was,
                          meanings[i], is);
  }
  json_decref(now);
  return cause;
}

char *baseline_key(const json_t *suite, const json_t *finding) {
  const char *mode = json_get_text(finding, "rounding");
  bool directed = *mode && strcmp(mode, "nearest") != 0;
  return text_format("%s %s%s%s", json_get_text(suite, "id"), json_get_text(finding, "rule"),
                     directed ? "/" : "", directed ? mode : "");
}

char *baseline_key_suite(const char *key) {
  return text_format("%.*s", (int)strcspn(key, " "), key);
}

bool baseline_in_selection(const json_t *run, const char *key) {
  const json_t *only = json_object_get(run, "only");
  char *suite = baseline_key_suite(key);
  bool selected = json_array_size(only) == 0;
  for (size_t i = 0; i < json_array_size(only); i++)
    selected |= suite_matches(table_cell(only, i), suite);
  free(suite);
  return selected;
}

/* Appends foreign text so that it reads back the same: single spaces, and no comment sign. */
static void append_plain(char **line, const char *text, char space) {
  for (bool started = false; *(text += strspn(text, " \t\r\n")); started = true) {
    if (started) text_append(line, "%c", space);
    for (; *text && !strchr(" \t\r\n", *text); text++)
      text_append(line, "%c", *text == '#' ? '_' : *text);
  }
}

/* An example's inputs. A compile-time rule has the compiler's words in their place. */
static json_t *examples_of(const json_t *finding) {
  json_t *lines = json_array(), *example;
  size_t i;
  json_array_foreach(json_object_get(finding, "examples"), i, example) {
    const json_t *operands = json_object_get(example, "operands");
    char *line = NULL;
    for (size_t k = 0; k < json_array_size(operands); k++) {
      text_append(&line, "%s", k ? " " : "");
      append_plain(&line, table_cell(operands, k), ' ');
    }
    if (!line) append_plain(&line, json_get_text(example, "message"), ' ');
    if (line) json_array_append_new(lines, json_take_text(line));
  }
  char *type = NULL;
  if (member_is(finding, "rule", "type"))
    append_plain(&type, json_get_text(finding, "detail"), ' ');
  if (type) json_array_append_new(lines, json_take_text(type));
  return lines;
}

/* Every form that ran, in order, with its failures: "loop=12 scalar=0". */
static char *forms_of(const json_t *suite, const json_t *finding) {
  const json_t *failing = json_object_get(finding, "forms");
  char *line = NULL, digits[VALUE_TEXT_SIZE];
  const char *name;
  json_t *unused;
  if (!failing) return NULL;
  json_object_foreach(json_object_get(suite, "forms"), name, unused) {
    text_append(&line, "%s", line ? " " : "");
    append_plain(&line, name, '_');
    text_append(&line, "=%s", count_text(json_get_count(failing, name), digits));
  }
  return line;
}

enum { ROW_DIGITS = 16 };

/* The map's rows in hexadecimal, with ROW*N for a row that repeats. */
static char *cells_of(const char *map) {
  char *line = NULL;
  if (strspn(map, "0123456789abcdef") != (size_t)ROW_DIGITS * MAP_SIDE) return NULL;
  for (int times; *map; map += ROW_DIGITS * times) {
    for (times = 1; strncmp(map, map + ROW_DIGITS * times, ROW_DIGITS) == 0;) times++;
    int zeros = 0;
    while (zeros < ROW_DIGITS - 1 && map[zeros] == '0') zeros++;
    text_append(&line, "%s%.*s", line ? " " : "", ROW_DIGITS - zeros, map + zeros);
    if (times > 1) text_append(&line, "*%d", times);
  }
  return line;
}

bool baseline_cells(const char *text, uint64_t map[MAP_SIDE]) {
  size_t rows = 0;
  while (isxdigit((unsigned char)*text)) {
    char *end;
    uint64_t row = strtoull(text, &end, 16);
    size_t times = *end == '*' ? strtoul(end + 1, &end, 10) : 1;
    if (times > MAP_SIDE - rows) return false;
    while (times--) map[rows++] = row;
    text = end + (*end == ' ');
  }
  return !*text && rows == MAP_SIDE;
}

static json_t *entry_of(const json_t *suite, const json_t *finding) {
  json_t *entry = json_pack("{soso}", "count", json_count(json_get_count(finding, "count")),
                            "examples", examples_of(finding));
  char *forms = forms_of(suite, finding), *cells = cells_of(json_get_text(finding, "map"));
  if (forms) json_object_set_new(entry, "forms", json_take_text(forms));
  if (cells) json_object_set_new(entry, "cells", json_take_text(cells));
  if (*json_get_text(finding, "fingerprint"))
    json_object_set(entry, "fingerprint", json_object_get(finding, "fingerprint"));
  return entry;
}

json_t *baseline_of(const json_t *document) {
  json_t *baseline = baseline_new(json_object_get(document, "run")), *suite, *finding;
  size_t i, k;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (member_is(suite, "verdict", "not-offered")) continue;
    json_object_set_new(json_object_get(baseline, "offered"), json_get_text(suite, "id"),
                        json_true());
    json_array_foreach(json_object_get(suite, "findings"), k, finding) {
      if (finding_weight(document, finding) == WEIGHT_ADVISORY) continue;
      char *key = baseline_key(suite, finding);
      json_object_set_new(json_object_get(baseline, "known"), key, entry_of(suite, finding));
      free(key);
    }
  }
  return baseline;
}
