#include "suites/catalogue.h"

#include <stdio.h>
#include <stdlib.h>

static void add_name(struct suite_names *names, const char *name) {
  names->name = reallocarray(names->name, names->count + 1, sizeof *names->name);
  if (!names->name) abort();
  snprintf(names->name[names->count++], SUITE_NAME_SIZE, "%s", name);
}

/* Adds a name for each way to choose within the braces. The last braces run fastest. */
static void add_choices(struct suite_names *names, const char *pattern) {
  const char *open = strchr(pattern, '{');
  if (!open) {
    add_name(names, pattern);
    return;
  }
  const char *close = strchr(open, '}');
  for (const char *choice = open + 1; choice <= close;) {
    int length = (int)strcspn(choice, ",}");
    char *chosen;
    if (asprintf(&chosen, "%.*s%.*s%s", (int)(open - pattern), pattern, length, choice, close + 1) <
        0)
      abort();
    add_choices(names, chosen);
    free(chosen);
    choice += length + 1;
  }
}

static void add_patterns(struct suite_names *names, const char *operation, const char *patterns) {
  while (patterns && *patterns) {
    int length = (int)strcspn(patterns, " ");
    char *pattern;
    if (asprintf(&pattern, "%s.%.*s", operation, length, patterns) < 0) abort();
    add_choices(names, pattern);
    free(pattern);
    patterns += length;
    patterns += strspn(patterns, " ");
  }
}

const struct suite_names *suite_listing(enum suite_list listing) {
  static struct suite_names listings[LISTINGS];
  struct suite_names *names = &listings[listing];
  if (names->count) return names;
  for (const struct descriptor *const *each = descriptors(); *each; each++) {
    const struct descriptor *d = *each;
    const char *patterns[LISTINGS] = {[LISTING_CATALOGUE] = d->catalogue,
                                      [LISTING_EXAMPLES] = d->examples,
                                      [LISTING_VECTORS] = d->in_vectors,
                                      [LISTING_DIGESTS] = d->in_digests};
    add_patterns(names, d->name, patterns[listing]);
  }
  return names;
}

/* After the catalogue come the other suites of operations, and then the compile-time ones. */
static size_t position(const char *name) {
  const struct suite_names *catalogue = suite_listing(LISTING_CATALOGUE);
  for (size_t i = 0; i < catalogue->count; i++)
    if (*name == *catalogue->name[i] && strcmp(name, catalogue->name[i]) == 0) return i;
  return descriptor_of(name) ? catalogue->count : catalogue->count + 1;
}

int suite_name_order(const char *a, const char *b) {
  size_t first = position(a), second = position(b);
  if (first != second) return first < second ? -1 : 1;
  return strverscmp(a, b);
}
