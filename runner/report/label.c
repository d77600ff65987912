/* The label of one result among several: its implementation's name, and how it differs from the
 * others of that name. */
#include "runner/report/comparison.h"
#include "runner/report/overview.h"

#include <stdlib.h>

static const char *facet(const json_t *document, const char *member) {
  return json_get_text(json_object_get(document, "implementation"), member);
}

static const char *const facets[][2] = {{"compiler_command", ""},
                                        {"flags", "no further flags"},
                                        {"ldflags", "no further libraries"},
                                        {"exec", "native"}};
enum { FACETS = sizeof facets / sizeof *facets };

/* How much, in whole words, two texts have in common at their start. */
static size_t common_start(const char *text, const char *other) {
  size_t common = 0;
  for (size_t i = 0;; i++) {
    if (strchr(" ", text[i]) && strchr(" ", other[i])) common = i;
    if (!text[i] || text[i] != other[i]) return common;
  }
}

/* For each facet in which a document differs from the first of its name, keeps the least that the
 * two have in common. */
static void compare_facets(json_t *namesakes, const json_t *document) {
  const json_t *first = json_object_get(namesakes, "first");
  for (size_t i = 0; i < FACETS; i++) {
    const char *member = facets[i][0], *text = facet(first, member);
    if (strcmp(text, facet(document, member)) == 0) continue;
    size_t common = common_start(text, facet(document, member));
    if (!json_object_get(namesakes, member) || common < json_get_count(namesakes, member))
      json_object_set_new(namesakes, member, json_count(common));
  }
}

static json_t *documents_by_name(const json_t *documents) {
  json_t *by_name = json_object(), *document;
  size_t i;
  json_array_foreach(documents, i, document) {
    char *name = overview_name(document);
    if (!json_object_get(by_name, name))
      json_object_set_new_nocheck(by_name, name, json_pack("{sO}", "first", document));
    compare_facets(json_object_get(by_name, name), document);
    free(name);
  }
  return by_name;
}

/* A result that has only an error has no version to tell its compiler by. */
static char *described(const json_t *by_name, const json_t *document) {
  char *name = overview_name(document);
  const json_t *namesakes = json_object_get(by_name, name);
  bool is_error = json_object_get(document, "error");
  struct text label;
  FILE *out = text_open(&label);
  fputs(name, out);
  for (size_t i = 0; i < FACETS; i++) {
    const char *member = facets[i][0], *text = facet(document, member);
    if (is_error ? !*text : !json_object_get(namesakes, member)) continue;
    if (!is_error && text_ends(member, "flags")) text += json_get_count(namesakes, member);
    text += strspn(text, " ");
    if (!*text) text = facets[i][1];
    if (*text) fprintf(out, ", %s", text);
  }
  free(name);
  return text_close(&label);
}

json_t *comparison_labels(const json_t *documents) {
  json_t *by_name = documents_by_name(documents), *labels = json_array(), *uses = json_object();
  json_t *document, *label;
  size_t i;
  json_array_foreach(documents, i, document) {
    char *text = described(by_name, document);
    json_object_set_new_nocheck(uses, text, json_count(json_get_count(uses, text) + 1));
    json_array_append_new(labels, json_take_text(text));
  }
  json_array_foreach(labels, i, label) {
    const char *text = json_string_value(label);
    if (json_get_count(uses, text) > 1)
      json_array_set_new(labels, i, json_take_text(text_format("%s (%zu)", text, i + 1)));
  }
  json_decref(uses);
  json_decref(by_name);
  return labels;
}
