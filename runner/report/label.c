/* The label of one result among several: its implementation's name, and how it differs from the
 * others of that name. */
#include "runner/report/comparison.h"
#include "runner/report/overview.h"

#include <stdlib.h>

static const char *facet(const json_t *document, const char *member) {
  return json_get_text(json_object_get(document, "implementation"), member);
}

static json_t *namesakes_of(const json_t *documents, const char *name) {
  json_t *namesakes = json_array(), *document;
  size_t i;
  json_array_foreach(documents, i, document) {
    char *other = overview_name(document);
    if (strcmp(name, other) == 0) json_array_append(namesakes, document);
    free(other);
  }
  return namesakes;
}

/* How much of a text, in whole words, each of the documents has at the start of that facet. */
static size_t common_start(const json_t *documents, const char *member, const char *text) {
  size_t common = strlen(text);
  for (size_t i = 0; i < json_array_size(documents); i++) {
    const char *other = facet(json_array_get(documents, i), member);
    while (common && (strncmp(text, other, common) != 0 || !strchr(" ", text[common]) ||
                      !strchr(" ", other[common])))
      common--;
  }
  return common;
}

static bool differs(const json_t *documents, const char *member, const char *text) {
  for (size_t i = 0; i < json_array_size(documents); i++)
    if (strcmp(facet(json_array_get(documents, i), member), text) != 0) return true;
  return false;
}

/* A result that has only an error has no version to tell its compiler by. */
static char *described(const json_t *documents, const json_t *document) {
  static const char *const facets[][2] = {{"compiler_command", ""},
                                          {"flags", "no further flags"},
                                          {"ldflags", "no further libraries"},
                                          {"exec", "native"}};
  char *name = overview_name(document);
  json_t *namesakes = namesakes_of(documents, name);
  bool is_error = json_object_get(document, "error");
  struct text label;
  FILE *out = text_open(&label);
  fputs(name, out);
  for (size_t i = 0; i < sizeof facets / sizeof *facets; i++) {
    const char *member = facets[i][0], *text = facet(document, member);
    if (is_error ? !*text : !differs(namesakes, member, text)) continue;
    if (!is_error && text_ends(member, "flags")) text += common_start(namesakes, member, text);
    text += strspn(text, " ");
    if (!*text) text = facets[i][1];
    if (*text) fprintf(out, ", %s", text);
  }
  json_decref(namesakes);
  free(name);
  return text_close(&label);
}

char *comparison_label(const json_t *documents, size_t index) {
  char *label = described(documents, json_array_get(documents, index));
  bool shared = false;
  for (size_t i = 0; i < json_array_size(documents); i++) {
    char *other = described(documents, json_array_get(documents, i));
    shared |= i != index && strcmp(label, other) == 0;
    free(other);
  }
  if (!shared) return label;
  char *numbered = text_format("%s (%zu)", label, index + 1);
  free(label);
  return numbered;
}
