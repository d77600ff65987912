/* The label of one result among several: its implementation's name, and how it differs from the
 * others of that name. */
#include "runner/report/comparison.h"
#include "runner/report/overview.h"

#include <stdlib.h>

enum facet { COMPILER, FLAGS, LDFLAGS, EXEC, FACETS };
static const char *const if_empty[FACETS] = {"", "no further flags", "no further libraries",
                                             "native"};

static const char *facet_of(const struct result *result, enum facet facet) {
  const struct implementation *own = &result->implementation;
  return or_empty(
      (const char *[FACETS]){own->compiler_command, own->flags, own->ldflags, own->exec}[facet]);
}

/* The results of one name. */
struct namesakes {
  const struct result *first;
  bool differs[FACETS];
  size_t common[FACETS]; /* where one differs, the least that it has in common with the first's */
};

/* How much, in whole words, two texts have in common at their start. */
static size_t common_start(const char *text, const char *other) {
  size_t common = 0;
  for (size_t i = 0;; i++) {
    if (strchr(" ", text[i]) && strchr(" ", other[i])) common = i;
    if (!text[i] || text[i] != other[i]) return common;
  }
}

static void compare_facets(struct namesakes *namesakes, const struct result *result) {
  if (!namesakes->first) namesakes->first = result;
  for (enum facet facet = 0; facet < FACETS; facet++) {
    const char *first = facet_of(namesakes->first, facet), *own = facet_of(result, facet);
    if (text_equal(first, own)) continue;
    size_t common = common_start(first, own);
    if (!namesakes->differs[facet] || common < namesakes->common[facet])
      namesakes->common[facet] = common;
    namesakes->differs[facet] = true;
  }
}

/* A result that has only an error has no version to tell its compiler by. */
static const char *described(const struct namesakes *namesakes, const struct result *result) {
  const char *label = overview_name(result);
  for (enum facet facet = 0; facet < FACETS; facet++) {
    const char *text = facet_of(result, facet);
    if (result->error ? !*text : !namesakes->differs[facet]) continue;
    if (!result->error && (facet == FLAGS || facet == LDFLAGS)) text += namesakes->common[facet];
    text += strspn(text, " ");
    if (!*text) text = if_empty[facet];
    if (*text) label = KEPT("%s, %s", label, text);
  }
  return label;
}

struct words comparison_labels(const struct result *results, size_t count) {
  struct map by_name = {0}, by_label = {0};
  struct words labels = {0};
  FOR_EACH (result, results, count)
    compare_facets(map_make(&by_name, overview_name(result), sizeof(struct namesakes)), result);
  FOR_EACH (result, results, count)
    groups_add(&by_label, described(map_get(&by_name, overview_name(result)), result), result);
  FOR_EACH (result, results, count) {
    const char *label = described(map_get(&by_name, overview_name(result)), result);
    const struct list *alike = map_get(&by_label, label);
    words_add(&labels, alike->count > 1 ? KEPT("%s (%td)", label, result - results + 1) : label);
  }
  groups_free(&by_label);
  map_free(&by_name, free);
  return labels;
}
