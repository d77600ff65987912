/* From a result to a baseline. */
#include "runner/gate/baseline.h"

#include "oracle/value.h"
#include "runner/result/document.h"
#include "runner/result/proof.h"
#include "runner/util/sum.h"
#include "suites/catalogue.h"

#include <ctype.h>
#include <stdlib.h>

const char *const baseline_settings[BASELINE_SETTINGS] = {"level", "seed", "cases", "rounding"};

static json_t *setting_text(const json_t *value) {
  char digits[VALUE_TEXT_SIZE];
  if (json_is_count(value)) return json_string(count_text(json_count_value(value), digits));
  if (json_is_string(value)) return json_text(json_string_value(value));
  if (!json_array_size(value)) return json_text("none");
  struct text list;
  FILE *out = text_open(&list);
  for (size_t i = 0; i < json_array_size(value); i++)
    fprintf(out, "%s%s", i ? "," : "", json_text_at(value, i));
  return json_take_text(text_close(&list));
}

json_t *baseline_new(const json_t *run) {
  static const char *const members[BASELINE_SETTINGS] = {"level", "seed", "cases_version",
                                                         "rounding"};
  json_t *settings = json_object();
  for (int i = 0; run && i < BASELINE_SETTINGS; i++)
    json_object_set_new(settings, baseline_settings[i],
                        setting_text(json_object_get(run, members[i])));
  return json_pack("{sisos{}s{}s{}s{}s{}}", "format", BASELINE_VERSION, "settings", settings,
                   "known", "offered", "proved", "contracts", "comments");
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
    const char *was = json_get_text(json_object_get(baseline, "settings"), baseline_settings[i]);
    const char *is = json_get_text(json_object_get(now, "settings"), baseline_settings[i]);
    if (strcmp(was, is) != 0)
      cause = text_format("it was written with %s %s, and this run has %s %s", meanings[i], was,
                          meanings[i], is);
  }
  json_decref(now);
  return cause;
}

static void put_contract(FILE *out, const json_t *contract) {
  const char *condition = json_get_text(contract, "where");
  fprintf(out, "tolerance %s and ", GROUPED(json_get_count(contract, "tolerance")));
  fprintf(out, *condition ? "the condition '%s'" : "no condition%s", condition);
}

char *baseline_contract_mismatch(const json_t *baseline, const json_t *document) {
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    const char *name = json_get_text(suite, "id");
    const json_t *was = json_object_get(json_object_get(baseline, "contracts"), name);
    if (!json_object_get(json_object_get(baseline, "offered"), name) ||
        member_is(suite, "verdict", "not-offered") || same_contract(was, suite))
      continue;
    struct text cause;
    FILE *out = text_open(&cause);
    fprintf(out, "%s had ", name);
    put_contract(out, was);
    fputs(", and now has ", out);
    put_contract(out, suite);
    return text_close(&cause);
  }
  return NULL;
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

bool baseline_key_parse(const char *key, struct suite *suite) {
  char unused[SUITE_ERROR_SIZE];
  char *name = baseline_key_suite(key);
  enum parse_status status = suite_parse(name, suite, unused);
  free(name);
  return status == PARSE_OK;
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

json_t *baseline_counterexamples(const json_t *baseline) {
  json_t *cases = json_object(), *entry;
  const char *key;
  json_object_foreach(json_object_get(baseline, "known"), key, entry) {
    const char *example = json_text_at(json_object_get(entry, "examples"), 0),
               *result = strstr(example, " gives ");
    if (member_is(entry, "found", FOUND_BY_PROOF))
      json_object_set_new(
          cases, key, json_stringn(example, result ? (size_t)(result - example) : strlen(example)));
  }
  return cases;
}

bool baseline_needs_proofs(const json_t *baseline, const json_t *run) {
  json_t *keys = baseline_counterexamples(baseline), *unused;
  json_object_update(keys, json_object_get(baseline, "proved"));
  const char *key;
  bool needs = false;
  json_object_foreach(keys, key, unused) needs |= baseline_in_selection(run, key);
  json_decref(keys);
  return needs;
}

/* Writes foreign text so that it reads back the same: single spaces, and no comment sign. */
static void put_plain(FILE *out, const char *text, char space) {
  static const char blanks[] = " \t\r\n";
  text += strspn(text, blanks);
  while (*text) {
    for (; *text && !strchr(blanks, *text); text++) fputc(*text == '#' ? '_' : *text, out);
    text += strspn(text, blanks);
    if (*text) fputc(space, out);
  }
}

static void add_line(json_t *lines, const char *text) {
  struct text plain;
  put_plain(text_open(&plain), text, ' ');
  char *line = text_close(&plain);
  if (*line) json_array_append_new(lines, json_text(line));
  free(line);
}

static char *example_text(const json_t *example) {
  const json_t *operands = json_object_get(example, "operands");
  struct text line;
  FILE *out = text_open(&line);
  fputs(json_get_text(example, "message"), out);
  for (size_t k = 0; k < json_array_size(operands); k++)
    fprintf(out, " %s", json_text_at(operands, k));
  return text_close(&line);
}

/* Each example's inputs. A compile-time rule has the compiler's words in their place. */
static json_t *examples_of(const json_t *finding) {
  json_t *lines = json_array(), *example;
  const json_t *errors = json_object_get(finding, "errors");
  size_t i;
  for (i = 0; i < json_array_size(errors); i++) add_line(lines, json_text_at(errors, i));
  if (json_array_size(lines)) return lines;
  json_array_foreach(json_object_get(finding, "examples"), i, example) {
    char *line = example_text(example);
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
  json_t *ran = json_object_get(suite, "forms");
  if (!failing || !json_object_size(ran)) return NULL;
  struct text line;
  FILE *out = text_open(&line);
  const char *name;
  json_t *unused;
  json_object_foreach(ran, name, unused) {
    char digits[VALUE_TEXT_SIZE];
    put_separator(out, " ");
    put_plain(out, name, '_');
    fprintf(out, "=%s", count_text(json_get_count(failing, name), digits));
  }
  return text_close(&line);
}

/* Reads "NAME=FAILURES". */
static bool add_form(struct form_counts *forms, const char *word) {
  const char *sign = strrchr(word, '=');
  if (!sign || forms->count == MOST_FORMS) return false;
  if (value_parse(type_integer(false, 128), sign + 1, &forms->failures[forms->count])) return false;
  snprintf(forms->name[forms->count], FORM_NAME_SIZE, "%.*s", (int)(sign - word), word);
  forms->count++;
  return true;
}

bool baseline_forms(const json_t *entry, struct form_counts *forms) {
  char *line = text_format("%s", json_get_text(entry, "forms"));
  char *rest = *line ? line : NULL;
  bool sound = true;
  forms->count = 0;
  while (sound && rest) sound = add_form(forms, strsep(&rest, " "));
  free(line);
  return sound;
}

bool baseline_pins(const char *key, const json_t *entry, struct pins *pins) {
  struct suite suite;
  struct form_counts forms;
  const json_t *lines = json_object_get(entry, "pins");
  if (!lines || !baseline_key_parse(key, &suite) || !baseline_forms(entry, &forms)) return false;
  return pins_from_json(lines, &suite.op, forms.count, pins);
}

enum { ROW_DIGITS = 16 };

/* The map's rows in hexadecimal, with ROW*N for a row that repeats. */
static char *cells_of(const char *map) {
  if (strspn(map, "0123456789abcdef") != (size_t)ROW_DIGITS * MAP_SIDE) return NULL;
  struct text line;
  FILE *out = text_open(&line);
  while (*map) {
    int times = 1;
    while (strncmp(map, map + ROW_DIGITS * times, ROW_DIGITS) == 0) times++;
    int zeros = 0;
    while (zeros < ROW_DIGITS - 1 && map[zeros] == '0') zeros++;
    put_separator(out, " ");
    fprintf(out, "%.*s", ROW_DIGITS - zeros, map + zeros);
    if (times > 1) fprintf(out, "*%d", times);
    map += ROW_DIGITS * times;
  }
  return text_close(&line);
}

bool baseline_cells(const char *text, uint64_t map[MAP_SIDE]) {
  size_t rows = 0;
  while (isxdigit((unsigned char)*text)) {
    char *end;
    uint64_t row = strtoull(text, &end, 16);
    size_t times = *end == '*' ? strtoul(end + 1, &end, 10) : 1;
    if (times > MAP_SIDE - rows) return false;
    while (times--) map[rows++] = row;
    text = *end == ' ' ? end + 1 : end;
  }
  return !*text && rows == MAP_SIDE;
}

static json_t *entry_of(const json_t *suite, const json_t *finding) {
  json_t *entry = json_pack("{soso}", "count", json_count(json_get_count(finding, "count")),
                            "examples", examples_of(finding));
  char *forms = forms_of(suite, finding);
  char *cells = cells_of(json_get_text(finding, "map"));
  if (finding_is_from_proof(finding))
    json_object_set_new(entry, "found", json_string(FOUND_BY_PROOF));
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

/* Whether breakdowns kept more inputs from being judged than the ones that they name. */
static bool has_lost_cases(const json_t *suite) {
  u128 accounted = json_get_count(suite, "cases") + json_get_count(suite, "outside");
  size_t i;
  json_t *finding, *count;
  const char *form;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    enum rule rule = rule_named(json_get_text(finding, "rule"));
    if (!rule_is_breakdown(rule) || finding_is_from_proof(finding)) continue;
    if (rule == RULE_TIMEOUT || !json_object_get(finding, "pins")) return true;
    json_object_foreach(json_object_get(finding, "forms"), form, count) accounted +=
        json_count_value(count);
  }
  return accounted < json_get_count(json_object_get(suite, "planned"), "inputs");
}

/* Of the cases that were never judged, all that can be known is that the implementation is the
 * same. */
static void add_build(json_t *entry, const json_t *document) {
  const json_t *identity = json_object_get(json_object_get(document, "implementation"), "identity");
  if (!identity) return;
  char *text = json_dumps(identity, JSON_SORT_KEYS), sum[SUM_TEXT_SIZE];
  json_object_set_new(entry, "build",
                      json_stringn(sum_of_text(text ? text : "", sum), BUILD_DIGITS));
  free(text);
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

bool suite_is_later(const json_t *suite, int cases_version) {
  return cases_version && json_get_count(suite, "from_cases_version") > (u128)cases_version;
}

json_t *baseline_of(const json_t *document, int cases_version) {
  json_t *baseline = baseline_new(json_object_get(document, "run"));
  if (cases_version)
    json_object_set_new(json_object_get(baseline, "settings"), "cases",
                        json_sprintf("%d", cases_version));
  size_t i, k;
  json_t *suite, *finding;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (member_is(suite, "verdict", "not-offered") || suite_is_later(suite, cases_version))
      continue;
    json_object_set_new(json_object_get(baseline, "offered"), json_get_text(suite, "id"),
                        json_count(cases_judged(suite, cases_version)));
    if (has_contract(suite))
      json_object_set_new(json_object_get(baseline, "contracts"), json_get_text(suite, "id"),
                          json_pack("{soss}", "tolerance",
                                    json_count(json_get_count(suite, "tolerance")), "where",
                                    json_get_text(suite, "where")));
    if (strcmp(proof_status(suite), "proved") == 0)
      json_object_set_new(json_object_get(baseline, "proved"), json_get_text(suite, "id"),
                          json_true());
    json_array_foreach(json_object_get(suite, "findings"), k, finding) {
      if (!finding_binds(document, finding)) continue;
      char *key = baseline_key(suite, finding);
      json_t *entry = entry_of(suite, finding);
      if (rule_is_breakdown(rule_named(json_get_text(finding, "rule"))) && has_lost_cases(suite))
        add_build(entry, document);
      json_object_set_new(json_object_get(baseline, "known"), key, entry);
      free(key);
    }
  }
  return baseline;
}
