#include "suites/catalogue.h"

#include <stdio.h>
#include <stdlib.h>

static void add_name(struct suite_names *names, const char *name, int since) {
  names->name = reallocarray(names->name, names->count + 1, sizeof *names->name);
  names->since = reallocarray(names->since, names->count + 1, sizeof *names->since);
  if (!names->name || !names->since) abort();
  names->since[names->count] = since;
  snprintf(names->name[names->count++], SUITE_NAME_SIZE, "%s", name);
}

/* Adds a name for each way to choose within the braces. The last braces run fastest. */
static void add_choices(struct suite_names *names, const char *pattern, int since) {
  const char *open = strchr(pattern, '{');
  if (!open) {
    add_name(names, pattern, since);
    return;
  }
  const char *close = strchr(open, '}');
  for (const char *choice = open + 1; choice <= close;) {
    int length = (int)strcspn(choice, ",}");
    char *chosen;
    if (asprintf(&chosen, "%.*s%.*s%s", (int)(open - pattern), pattern, length, choice, close + 1) <
        0)
      abort();
    add_choices(names, chosen, since);
    free(chosen);
    choice += length + 1;
  }
}

static void add_patterns(struct suite_names *names, const char *operation, const char *patterns) {
  for (int since = 1; patterns && *patterns;) {
    int length = (int)strcspn(patterns, " ");
    char *pattern;
    if (asprintf(&pattern, "%s.%.*s", operation, length, patterns) < 0) abort();
    if (patterns[length - 1] == ':')
      since = (int)strtol(patterns, NULL, 10);
    else
      add_choices(names, pattern, since);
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

/* An odd width follows its operation's part of the catalogue. After the catalogue come the other
 * operations, and then the compile-time suites. */
static size_t position(const char *name) {
  const struct suite_names *catalogue = suite_listing(LISTING_CATALOGUE);
  size_t end = 2 * catalogue->count, after_its_own = descriptor_of(name) ? end : end + 1;
  size_t first_word = strcspn(name, ".") + 1;
  for (size_t i = 0; i < catalogue->count; i++) {
    if (*name != *catalogue->name[i] || strncmp(name, catalogue->name[i], first_word) != 0)
      continue;
    if (strcmp(name, catalogue->name[i]) == 0) return 2 * i;
    after_its_own = 2 * i + 1;
  }
  return after_its_own;
}

int suite_name_order(const char *a, const char *b) {
  size_t first = position(a), second = position(b);
  if (first != second) return first < second ? -1 : 1;
  return strverscmp(a, b);
}
