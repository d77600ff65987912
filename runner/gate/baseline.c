/* From a result to a baseline. */
#include "runner/gate/baseline.h"

#include "oracle/value.h"
#include "runner/result/verdict.h"

#include <ctype.h>
#include <stdlib.h>

const char *const baseline_settings[BASELINE_SETTINGS] = {"level", "seed", "cases", "rounding"};

static json_t *setting_text(const json_t *value) {
  char digits[VALUE_TEXT_SIZE], *list = NULL;
  if (json_is_count(value)) return json_string(count_text(json_count_value(value), digits));
  for (size_t i = 0; i < json_array_size(value); i++)
    text_append(&list, "%s%s", i ? "," : "", json_text_at(value, i));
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
  return json_pack("{sisos{}s{}s{}}", "format", BASELINE_VERSION, "settings", settings, "known",
                   "offered", "comments");
}

int baseline_cases_version(const json_t *baseline) {
  bits version = 0;
  const char *text = json_get_text(json_object_get(baseline, "settings"), "cases");
  return value_parse(type_integer(false, 16), text, &version) ? 0 : (int)version;
}

char *baseline_mismatch(const json_t *baseline, const json_t *run) {
  static const char *const meanings[BASELINE_SETTINGS] = {"--level", "--seed", "case set",
                                                          "--rounding"};
  json_t *now = baseline_new(run);
  int version = baseline_cases_version(baseline);
  bool holds_its_cases = version && version <= baseline_cases_version(now);
  char *cause = NULL;
  for (int i = 0; i < BASELINE_SETTINGS && !cause; i++) {
    if (holds_its_cases && strcmp(baseline_settings[i], "cases") == 0) continue;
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
    selected |= suite_matches(json_text_at(only, i), suite);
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

static void add_line(json_t *lines, const char *text) {
  char *line = NULL;
  append_plain(&line, text, ' ');
  if (line) json_array_append_new(lines, json_take_text(line));
}

/* Each example's inputs. A compile-time rule has the compiler's words in their place. */
static json_t *examples_of(const json_t *finding) {
  json_t *lines = json_array(), *example;
  const json_t *errors = json_object_get(finding, "errors");
  size_t i;
  for (i = 0; i < json_array_size(errors); i++) add_line(lines, json_text_at(errors, i));
  if (json_array_size(lines)) return lines;
  json_array_foreach(json_object_get(finding, "examples"), i, example) {
    const json_t *operands = json_object_get(example, "operands");
    char *line = text_format("%s", json_get_text(example, "message"));
    for (size_t k = 0; k < json_array_size(operands); k++)
      text_append(&line, " %s", json_text_at(operands, k));
    add_line(lines, line);
    free(line);
  }
  if (member_is(finding, "rule", "type")) add_line(lines, json_get_text(finding, "detail"));
  return lines;
}

static json_t *results_of(const json_t *finding) {
  json_t *results = json_array(), *example;
  size_t i;
  json_array_foreach(json_object_get(finding, "examples"), i, example)
      add_line(results, json_get_text(example, "got"));
  return results;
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

bool baseline_forms(const json_t *entry, struct form_counts *forms) {
  char *line = text_format("%s", json_get_text(entry, "forms")), *rest = *line ? line : NULL;
  bool sound = true;
  forms->count = 0;
  for (char *word; sound && (word = strsep(&rest, " "));) {
    const char *sign = strrchr(word, '=');
    sound = sign && forms->count < MOST_FORMS &&
            !value_parse(type_integer(false, 128), sign + 1, &forms->failures[forms->count]);
    if (sound)
      snprintf(forms->name[forms->count++], FORM_NAME_SIZE, "%.*s", (int)(sign - word), word);
  }
  free(line);
  return sound;
}

bool baseline_pins(const char *key, const json_t *entry, struct pins *pins) {
  struct suite suite;
  struct form_counts forms;
  char error[SUITE_ERROR_SIZE], *name = baseline_key_suite(key);
  bool sound = json_object_get(entry, "pins") && suite_parse(name, &suite, error) == PARSE_OK &&
               baseline_forms(entry, &forms) &&
               pins_from_json(json_object_get(entry, "pins"), &suite.op, forms.count, pins);
  free(name);
  return sound;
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
  if (json_object_get(finding, "pins")) {
    json_object_set(entry, "pins", json_object_get(finding, "pins"));
    json_object_set_new(entry, "gives", results_of(finding));
  }
  return entry;
}

static u128 cases_judged(const json_t *suite, int cases_version) {
  json_t *forms = json_object_get(suite, "forms"), *count;
  u128 cases = forms ? 0 : json_get_count(suite, "cases");
  const char *name;
  json_object_foreach(forms, name, count) {
    if (!cases_version || form_cases_version(name) <= cases_version)
      cases += json_count_value(count);
  }
  return cases;
}

json_t *baseline_of(const json_t *document, int cases_version) {
  json_t *baseline = baseline_new(json_object_get(document, "run")), *suite, *finding;
  if (cases_version)
    json_object_set_new(json_object_get(baseline, "settings"), "cases",
                        json_sprintf("%d", cases_version));
  size_t i, k;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (member_is(suite, "verdict", "not-offered")) continue;
    json_object_set_new(json_object_get(baseline, "offered"), json_get_text(suite, "id"),
                        json_count(cases_judged(suite, cases_version)));
    json_array_foreach(json_object_get(suite, "findings"), k, finding) {
      if (!finding_binds(document, finding)) continue;
      char *key = baseline_key(suite, finding);
      json_object_set_new(json_object_get(baseline, "known"), key, entry_of(suite, finding));
      free(key);
    }
  }
  return baseline;
}
