#include "runner/result/document.h"

#include "runner/tally/forms.h"
#include "runner/util/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *document_new(json_t *implementation, json_t *run) {
  return json_pack("{sssisssssosos[]s[]}", "format", RESULT_FORMAT, "format_version", 1, "numcert",
                   NUMCERT_VERSION, "verdict", "incomplete", "implementation", implementation,
                   "run", run, "notes", "suites");
}

void document_note(json_t *document, const char *text) {
  json_array_append_new(json_object_get(document, "notes"), json_text(text));
}

const json_t *document_suite(const json_t *document, const char *name, size_t likely_place) {
  const json_t *suites = json_object_get(document, "suites");
  for (size_t i = 0; i < json_array_size(suites); i++) {
    const json_t *suite = json_array_get(suites, (likely_place + i) % json_array_size(suites));
    if (member_is(suite, "id", name)) return suite;
  }
  return NULL;
}

bool has_contract(const json_t *suite) {
  return json_get_count(suite, "tolerance") || *json_get_text(suite, "where");
}

bool same_contract(const json_t *a, const json_t *b) {
  return json_get_count(a, "tolerance") == json_get_count(b, "tolerance") &&
         member_is(a, "where", json_get_text(b, "where"));
}

const char *function_among(const json_t *bindings, const char *suite, const char *form) {
  const json_t *variants = json_object_get(bindings, suite);
  if (!json_is_object(variants)) return json_get_text(bindings, suite);
  char *variant = text_format("%.*s", (int)form_variant_length(form), form);
  const char *function = json_get_text(variants, variant);
  free(variant);
  return function;
}

const char *bound_function(const json_t *implementation, const char *suite, const char *form) {
  return function_among(json_object_get(implementation, "bindings"), suite, form);
}

static void add_function(json_t *names, const json_t *implementation, const json_t *suite,
                         const char *form) {
  const char *bound = bound_function(implementation, json_get_text(suite, "id"), form);
  char *name =
      *bound ? text_format("%s", bound) : text_format("%.*s", (int)form_variant_length(form), form);
  if (*name && !json_holds_text(names, name)) json_array_append_new(names, json_text(name));
  free(name);
}

json_t *functions_of(const json_t *implementation, const json_t *suite, const json_t *finding) {
  json_t *names = json_array(), *forms = json_object_get(finding, "forms"), *count;
  const char *form;
  json_object_foreach(forms, form, count) add_function(names, implementation, suite, form);
  if (!json_object_size(forms)) add_function(names, implementation, suite, "");
  return names;
}

void document_add_suite(json_t *document, json_t *suite) {
  json_array_append_new(json_object_get(document, "suites"), suite);
  if (has_contract(suite))
    json_object_set_new(document, "format_version", json_integer(RESULT_FORMAT_VERSION));
}

json_t *document_of_error(const char *error, bool ended) {
  json_t *document = document_new(json_pack("{ss}", "name", "no implementation"), json_object());
  json_object_set_new(document, "error", json_text(error));
  if (!ended) json_object_set_new(document, "interrupted", json_true());
  document_conclude(document);
  return document;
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
  document_conclude(document);
}
