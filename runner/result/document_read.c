/* A stored result is evidence, not authority: it may have been edited, sorted or damaged. */
#include "runner/result/document.h"
#include "runner/tally/forms.h"

#include <stdlib.h>

static bool has_its_members(const json_t *document) {
  bool sound = json_get_count(document, "format_version") && *json_get_text(document, "verdict") &&
               json_is_array(json_object_get(document, "suites")) &&
               json_is_array(json_object_get(document, "notes")) &&
               json_is_object(json_object_get(document, "run")) &&
               json_is_object(json_object_get(document, "implementation"));
  const json_t *gate = json_object_get(document, "gate");
  sound &= !gate || json_is_array(json_object_get(gate, "changes"));
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    sound &= *json_get_text(suite, "id") && *json_get_text(suite, "verdict") &&
             json_is_count(json_object_get(suite, "cases")) &&
             json_is_array(json_object_get(suite, "findings"));
  }
  return sound;
}

static void order_forms(json_t *owner) {
  json_t *forms = json_object_get(owner, "forms");
  if (!json_is_object(forms)) return;
  json_t *ordered = json_object();
  struct words names = json_sorted_keys(forms, form_name_order);
  for (size_t i = 0; i < names.count; i++)
    json_object_set(ordered, names.word[i], json_object_get(forms, names.word[i]));
  json_object_set_new(owner, "forms", ordered);
  words_free(&names);
}

/* A required rule stays so, whatever the file calls it. */
static void review_level(const json_t *document, const char *name, json_t *finding) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  int mode = name_index(json_get_text(finding, "rounding"), mode_names, MODE_COUNT);
  if (suite_parse(name, &suite, error) != PARSE_OK) return;
  rule_set required = rules_required(&suite, mode < 0 ? MODE_NEAREST : (enum mode)mode,
                                     json_object_get(document, "run"));
  if (required & BROKE(rule_named(json_get_text(finding, "rule"))))
    json_object_set_new(finding, "level", json_string("required"));
}

static void review_coverage(json_t *suite) {
  const json_t *planned = json_object_get(suite, "planned");
  u128 cases = json_get_count(suite, "cases");
  if (!planned || cases + json_get_count(suite, "outside") == json_get_count(planned, "inputs"))
    return;
  json_object_set_new(suite, "exhaustive", json_false());
  json_object_set_new(suite, "coverage", json_string(cases ? "partial" : "none"));
}

/* A stored verdict gives way to a graver one. If the evidence gives a pass in its place, some of
 * that evidence has been lost. */
static void review_verdict(const char *path, const char *subject, char *stored,
                           const json_t *owner) {
  const char *now = json_get_text(owner, "verdict");
  bool changed = strcmp(stored, now) != 0;
  bool milder =
      strcmp(now, "pass") == 0 || (strcmp(stored, "fail") == 0 && strcmp(now, "not-judged") == 0 &&
                                   json_object_get(owner, "id"));
  if (changed && milder)
    die(EXIT_USAGE, "%s is a damaged result: %s has the verdict '%s', and nothing in it shows why",
        path, subject, stored);
  if (changed && strcmp(stored, "pass") == 0 && !json_object_get(owner, "shards"))
    say("%s says that %s passes, but what it holds gives the verdict '%s'", path, subject, now);
  free(stored);
}

static char *verdict_in(const json_t *owner) {
  return text_format("%s", json_get_text(owner, "verdict"));
}

static void review_suite(const char *path, const json_t *document, json_t *suite) {
  size_t i;
  json_t *finding;
  order_forms(suite);
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    order_forms(finding);
    review_level(document, json_get_text(suite, "id"), finding);
  }
  review_coverage(suite);
  char *stored = verdict_in(suite);
  suite_conclude(suite, document);
  review_verdict(path, json_get_text(suite, "id"), stored, suite);
}

json_t *document_read(const char *path) {
  static json_t *document; /* still reachable when an error exits */
  document = json_read(path);
  if (!member_is(document, "format", RESULT_FORMAT))
    die(EXIT_USAGE, "%s is not a numcert result", path);
  if (json_get_count(document, "format_version") > RESULT_FORMAT_VERSION)
    die(EXIT_USAGE, "%s has a later format version than %d; it needs a newer numcert", path,
        RESULT_FORMAT_VERSION);
  if (!has_its_members(document))
    die(EXIT_USAGE, "%s is a damaged result: a member is missing or has the wrong type", path);
  size_t i;
  json_t *suite, *gate = json_object_get(document, "gate");
  json_array_foreach(json_object_get(document, "suites"), i, suite)
      review_suite(path, document, suite);
  char *stored = verdict_in(document);
  document_conclude(document);
  review_verdict(path, "the run", stored, document);
  stored = verdict_in(gate);
  gate_conclude(document);
  review_verdict(path, "the gate", stored, gate);
  return document;
}
