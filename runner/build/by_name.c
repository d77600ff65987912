#include "runner/build/by_name.h"

#include "runner/util/selection.h"

#include <inttypes.h>
#include <stdlib.h>

static int name_order(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

struct words by_name_suites(const struct manifest *manifest, const struct words *only) {
  const struct words *starts = &manifest->by_name.suites;
  struct words names = {0};
  FOR_EACH (entry, manifest->usual_by_name.entry, manifest->usual_by_name.count)
    if (is_selected(only, entry->suites.word[0])) words_add(&names, entry->suites.word[0]);
  for (size_t i = 0; i < only->count && starts->count; i++)
    if (!is_glob(only->word[i]) &&
        text_starts_any(only->word[i], (const char *const *)starts->word))
      words_add_once(&names, only->word[i]);
  /* The shim is then the same for any order of the options. */
  if (names.count) qsort(names.word, names.count, sizeof *names.word, name_order);
  return names;
}

void by_name_add_macros(struct words *command, const struct words *suites, uint32_t refused) {
  if (!suites->count) return;
  struct text list;
  FILE *out = text_open(&list);
  fputs("-DNUMCERT_SUITES=", out);
  for (size_t i = 0; i < suites->count; i++) fprintf(out, "\"%s\",", suites->word[i]);
  words_take(command, text_close(&list));
  words_take(command, text_format("-DNUMCERT_REFUSED=%" PRIu32 "u", refused));
}

uint32_t by_name_blamed(const char *messages, size_t count) {
  static const char mark[] = "suite_number<";
  uint32_t blamed = 0;
  for (const char *at = messages; (at = strstr(at, mark));) {
    char *end;
    at += strlen(mark);
    unsigned long number = strtoul(at, &end, 10);
    if (end > at && number < count) blamed |= (uint32_t)1 << number;
  }
  return blamed;
}
