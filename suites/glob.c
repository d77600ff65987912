/* Globs of suite names. */
#include "suites/catalogue.h"
#include "suites/suite.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>

#define WILDCARDS "*?[\\"
enum { ALIAS_SIZE = 2 * SUITE_NAME_SIZE };

/* A glob means an alias only if it spells out the alias's first word, as saturating_* does. So
 * *_add.* matches no add_sat. */
static bool spell_as_alias(const char *glob, const char *name, char alias[ALIAS_SIZE]) {
  const struct descriptor *descriptor = descriptor_of(name);
  if (!descriptor || !descriptor->alias) return false;
  size_t first_word = strcspn(descriptor->alias, "_") + 1;
  if (strncmp(glob, descriptor->alias, first_word) != 0) return false;
  snprintf(alias, ALIAS_SIZE, "%s%s", descriptor->alias, name + strlen(descriptor->name));
  return true;
}

bool suite_matches(const char *glob, const char *name) {
  char alias[ALIAS_SIZE];
  if (fnmatch(glob, name, 0) == 0) return true;
  return spell_as_alias(glob, name, alias) && fnmatch(glob, alias, 0) == 0;
}

static bool starts_alike(const char *glob, const char *start) {
  size_t literal = strcspn(glob, WILDCARDS), length = strlen(start);
  return strncmp(glob, start, literal < length ? literal : length) == 0;
}

bool glob_may_match_start(const char *glob, const char *start) {
  char alias[ALIAS_SIZE];
  return starts_alike(glob, start) || spell_as_alias(glob, start, alias);
}

static bool starts_as_an_unlisted_name(const char *glob) {
  for (const struct descriptor *const *each = descriptors(); *each; each++) {
    char start[SUITE_NAME_SIZE];
    snprintf(start, sizeof start, "%s.", (*each)->name);
    if (starts_alike(glob, start)) return true;
  }
  return false;
}

static bool is_in_any(const char *letters, const char *const *words, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (strstr(words[i], letters)) return true;
  return false;
}

static bool is_part_of_a_word(const char *letters) {
  static const char *const of_types[] = {"bf", "i", "u", "e", "r", "c"};
  for (const struct descriptor *const *each = descriptors(); *each; each++)
    if (strstr((*each)->name, letters)) return true;
  return is_in_any(letters, of_types, sizeof of_types / sizeof *of_types) ||
         is_in_any(letters, rounding_names, ROUNDINGS) ||
         is_in_any(letters, overflow_names, OVERFLOWS);
}

/* Judged without listing the names: the glob must start as one does, and each run of letters in it
 * must be part of a word that such names hold. */
bool glob_may_match_unlisted(const char *glob) {
  if (!starts_as_an_unlisted_name(glob)) return false;
  for (const char *at = glob; *at && *at != '[';) {
    char letters[SUITE_NAME_SIZE];
    int length = 0;
    while (isalpha((unsigned char)at[length]) || at[length] == '_') length++;
    snprintf(letters, sizeof letters, "%.*s", length, at);
    if (!is_part_of_a_word(letters)) return false;
    at += length ? length : 1;
  }
  return true;
}
