#include "runner/result/document.h"

#include "runner/util/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char format_name[] = "numcert-result";

json_t *document_new(json_t *implementation, json_t *run) {
  return json_pack("{sssisssssosos[]s[]}", "format", format_name, "format_version",
                   RESULT_FORMAT_VERSION, "numcert", NUMCERT_VERSION, "verdict", "incomplete",
                   "implementation", implementation, "run", run, "notes", "suites");
}

void document_note(json_t *document, const char *text) {
  json_array_append_new(json_object_get(document, "notes"), json_text(text));
}

void document_conclude(json_t *document, bool complete) {
  bool failed = false, judged = false;
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    failed |= strcmp(json_get_text(suite, "verdict"), "fail") == 0;
    judged |= strcmp(json_get_text(suite, "verdict"), "pass") == 0;
  }
  /* There may be more shards than work. */
  judged |= json_object_get(document, "shards") != NULL;
  const char *verdict = !complete ? "incomplete" : failed ? "fail" : judged ? "pass" : "not-judged";
  json_object_set_new(document, "verdict", json_string(verdict));
}

struct start start_now(void) {
  return (struct start){time(NULL), seconds_now()};
}

void document_finish(json_t *document, struct start start, bool complete) {
  /* Whole milliseconds survive a file, so a report from one is the same as a direct one. */
  double seconds = round((seconds_now() - start.seconds) * 1000) / 1000;
  char started[32];
  strftime(started, sizeof started, "%FT%TZ", gmtime(&start.date));
  if (!complete) json_object_set_new(document, "interrupted", json_true());
  json_object_set_new(document, "timing",
                      json_pack("{sssf}", "started", started, "seconds", seconds));
  document_conclude(document, complete);
}

enum exit_status document_status(const json_t *document) {
  const char *verdict = json_get_text(document, "verdict");
  if (strcmp(verdict, "pass") == 0) return EXIT_CONFORMS;
  if (strcmp(verdict, "fail") == 0) return EXIT_FAULTY;
  return strcmp(verdict, "incomplete") == 0 ? EXIT_INCOMPLETE : EXIT_USAGE;
}

json_t *document_read(const char *path) {
  json_t *document = json_read(path), *suite;
  if (strcmp(json_get_text(document, "format"), format_name) != 0)
    die(EXIT_USAGE, "%s is not a numcert result", path);
  u128 version = json_get_count(document, "format_version");
  if (version > RESULT_FORMAT_VERSION)
    die(EXIT_USAGE, "%s has a later format version than %d; it needs a newer numcert", path,
        RESULT_FORMAT_VERSION);
  bool sound = version >= 1 && *json_get_text(document, "verdict") &&
               json_is_array(json_object_get(document, "suites")) &&
               json_is_array(json_object_get(document, "notes")) &&
               json_is_object(json_object_get(document, "run")) &&
               json_is_object(json_object_get(document, "implementation"));
  size_t i;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    sound &= *json_get_text(suite, "id") && *json_get_text(suite, "verdict") &&
             json_is_count(json_object_get(suite, "cases")) &&
             json_is_array(json_object_get(suite, "findings"));
  }
  if (!sound)
    die(EXIT_USAGE, "%s is a damaged result: a member is missing or has the wrong type", path);
  return document;
}

static char *member_text(const json_t *value) {
  if (!value) return text_format("none");
  return json_is_string(value) ? text_format("%s", json_string_value(value))
                               : json_dumps(value, JSON_ENCODE_ANY);
}

char *document_mismatch(const json_t *a, const json_t *b) {
  static const struct {
    const char *object, *key, *meaning;
  } members[] = {

      {"run", "cases_version", "version of the cases"},
      {"run", "level", "level"},
      {"run", "seed", "seed"},
      {"run", "only", "selection"},
      {"run", "cases", "list of cases"},
      {"run", "rounding", "rounding"},
      {"run", "rounding_asked", "--rounding setting"},
      {"run", "strict", "--strict setting"},
      {"run", "oracle", "--oracle setting"},
      {"implementation", "name", "implementation"},
      {"implementation", "compiler", "implementation's compiler"},
      {"implementation", "sha256", "implementation (the SHA-256 of its binary)"},
  };
  for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
    const char *object = members[i].object, *key = members[i].key;
    const json_t *x = json_object_get(json_object_get(a, object), key);
    const json_t *y = json_object_get(json_object_get(b, object), key);
    if (x == y || json_equal(x, y)) continue;
    char *first = member_text(x), *second = member_text(y);
    char *cause = text_format("another %s: %s, not %s", members[i].meaning, second, first);
    free(first);
    free(second);
    return cause;
  }
  return NULL;
}
