#include "suites/descriptor.h"

#include <assert.h>

/* The build writes this, with a list for each file in operations/. It ends with a null. */
extern const struct descriptor *const operation_lists[];

enum { MOST_DESCRIPTORS = 255 };

/* Those of one place keep the order of their list. */
static void insert(const struct descriptor **sorted, size_t count, const struct descriptor *added) {
  assert(count < MOST_DESCRIPTORS);
  size_t at = count;
  for (; at > 0 && sorted[at - 1]->place > added->place; at--) sorted[at] = sorted[at - 1];
  sorted[at] = added;
}

const struct descriptor *const *descriptors(void) {
  static const struct descriptor *sorted[MOST_DESCRIPTORS + 1];
  if (sorted[0]) return sorted;
  size_t count = 0;
  for (const struct descriptor *const *list = operation_lists; *list; list++)
    for (const struct descriptor *next = *list; next->name || next->parse; next++)
      insert(sorted, count++, next);
  return sorted;
}

bool starts_with_words(const char *text, const char *words) {
  size_t length = strlen(words);
  return strncmp(text, words, length) == 0 && (text[length] == '.' || !text[length]);
}

const struct descriptor *descriptor_of(const char *suite) {
  for (const struct descriptor *const *each = descriptors(); *each; each++)
    if (starts_with_words(suite, (*each)->name)) return *each;
  return NULL;
}
