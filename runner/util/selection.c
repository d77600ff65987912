#include "runner/util/selection.h"

#include "runner/util/fail.h"
#include "runner/util/misspelling.h"
#include "suites/specification/suite.h"

#include <stdlib.h>
#include <string.h>

void words_add_listing(struct words *names, enum suite_list listing) {
  const struct suite_names *listed = suite_listing(listing);
  for (size_t i = 0; i < listed->count; i++) words_add(names, listed->name[i]);
}

void words_add_specified(struct words *names) {
  for (size_t i = 0; specification_defined(i); i++)
    words_add(names, specification_defined(i)->name);
}

struct suite suite_or_exit(const char *name) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  if (suite_parse(name, &suite, error) == PARSE_OK) return suite;
  die(EXIT_USAGE, "'%.200s' is not a suite: %s%s", name, error, hint_for_name(name));
}

bool is_glob(const char *text) { return strpbrk(text, "*?["); }

static bool is_plain(const char *text) { return !is_glob(text) && !is_compile_rule(text); }

bool names_check(const char *word, const char *check) {
  return text_starts(check, word) && strchr(",", check[strlen(word)]);
}

const char *plain_name_or_exit(const char *name, const struct words *checks) {
  struct suggestion suggestion = {.typed = name};
  for (size_t i = 0; checks && i < checks->count; i++) {
    if (names_check(name, checks->word[i])) return text_kept(name);
    suggestion_consider(&suggestion, checks->word[i]);
  }
  if (checks && checks->count && !strchr(name, '.') && !specification_named(name))
    die(EXIT_USAGE, "'%.200s' is neither a check nor a suite%s", name,
        suggestion_text(&suggestion));
  struct suite suite = suite_or_exit(name);
  return text_kept(suite.name);
}

void selection_check(struct words *globs, const struct words *checks) {
  for (size_t i = 0; i < globs->count; i++) {
    if (!is_plain(globs->word[i])) continue;
    const char *name = plain_name_or_exit(globs->word[i], checks);
    free(globs->word[i]);
    globs->word[i] = text_format("%s", name);
  }
}

bool check_matches(const char *glob, const char *check, const char *suite) {
  return names_check(glob, check) || suite_matches(glob, check) || suite_matches(glob, suite);
}

bool check_is_selected(const struct words *globs, const char *check, const char *suite) {
  for (size_t i = 0; i < globs->count; i++)
    if (check_matches(globs->word[i], check, suite)) return true;
  return !globs->count;
}

bool is_selected(const struct words *globs, const char *name) {
  for (size_t i = 0; i < globs->count; i++)
    if (suite_matches(globs->word[i], name)) return true;
  return !globs->count;
}

static int by_order(const void *a, const void *b) {
  return suite_name_order(*(char *const *)a, *(char *const *)b);
}

struct words selection_names(const struct words *globs, const struct words *others) {
  struct words all = {0}, names = {0};
  words_add_listing(&all, LISTING_CATALOGUE);
  for (size_t i = 0; i < globs->count; i++)
    if (is_plain(globs->word[i])) words_add(&all, globs->word[i]);
  words_extend(&all, others);
  qsort(all.word, all.count, sizeof *all.word, by_order);
  for (size_t i = 0; i < all.count; i++)
    if ((i == 0 || strcmp(all.word[i], all.word[i - 1]) != 0) && is_selected(globs, all.word[i]))
      words_add(&names, all.word[i]);
  words_free(&all);
  return names;
}

void selection_require(const struct words *globs, const struct words *names) {
  for (size_t i = 0; i < globs->count; i++) {
    const char *glob = globs->word[i];
    bool found = false;
    for (size_t k = 0; k < names->count && !found; k++) found = suite_matches(glob, names->word[k]);
    if (!found)
      die(EXIT_USAGE, "'%s' matches no suite here%s", glob,
          is_glob(glob) ? hint_for_glob(glob) : "");
  }
}
