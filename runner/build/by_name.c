#include "runner/build/by_name.h"

#include "runner/build/manifest.h"
#include "runner/util/selection.h"

#include <inttypes.h>
#include <stdlib.h>

static bool is_within(const json_t *starts, const char *name) {
  for (size_t i = 0; i < json_array_size(starts); i++)
    if (text_starts(name, json_text_at(starts, i))) return true;
  return false;
}

static int name_order(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

struct words by_name_suites(const json_t *entry, const struct words *only) {
  struct words names = {0};
  size_t i;
  json_t *usual = manifest_expand(json_object_get(entry, "usual")), *row;
  json_array_foreach(usual, i, row) {
    const char *name = json_text_at(json_object_get(row, "suites"), 0);
    if (is_selected(only, name)) words_add(&names, name);
  }
  json_decref(usual);
  for (i = 0; i < only->count; i++) {
    const char *name = only->word[i];
    if (!is_glob(name) && is_within(json_object_get(entry, "suites"), name) &&
        !words_hold(&names, name))
      words_add(&names, name);
  }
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
