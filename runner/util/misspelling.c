#include "runner/util/misspelling.h"

#include "runner/util/text.h"
#include "suites/catalogue.h"
#include "suites/suite.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Short names of operations are often one letter apart, and long ones are not. */
enum { LONG_WORD = 8, MOST_EDITS = 2 };

struct vocabulary {
  struct words of_operations, others;
};

static void add_words_of(struct words *words, const struct words *but, const char *name) {
  char *copy = text_format("%s", name), *rest = copy;
  for (const char *word; (word = strsep(&rest, "."));)
    if (!words_hold(words, word) && !words_hold(but, word)) words_add(words, word);
  free(copy);
}

static const struct vocabulary *vocabulary(void) {
  static struct vocabulary v;
  if (v.others.count) return &v;
  for (const struct descriptor *const *each = descriptors(); *each; each++) {
    add_words_of(&v.of_operations, &v.others, (*each)->name);
    if ((*each)->alias) add_words_of(&v.of_operations, &v.others, (*each)->alias);
  }
  for (size_t i = 0; i < catalogue_size(); i++)
    add_words_of(&v.others, &v.of_operations, catalogue_name(i));
  for (int i = 0; i < ROUNDINGS; i++) add_words_of(&v.others, &v.of_operations, rounding_names[i]);
  for (int i = 0; i < OVERFLOWS; i++) add_words_of(&v.others, &v.of_operations, overflow_names[i]);
  return &v;
}

/* Its letters and digits, in lower case, with a doubled one once. The caller frees it. */
static char *skeleton_of(const char *word) {
  char *skeleton = text_format("%s", word), *end = skeleton;
  for (; *word; word++) {
    char letter = (char)tolower((unsigned char)*word);
    if (isalnum((unsigned char)letter) && (end == skeleton || end[-1] != letter)) *end++ = letter;
  }
  *end = 0;
  return skeleton;
}

static bool differ_by_a_swap(const char *a, const char *b) {
  while (*a && *a == *b) a++, b++;
  return a[0] && b[0] && a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0;
}

/* Whether a typist's slip could have made one of an operation's word. */
static bool is_slip(const char *typed, const char *word) {
  char *a = skeleton_of(typed), *b = skeleton_of(word);
  bool slips = strcmp(a, b) == 0 || differ_by_a_swap(a, b) ||
               (strlen(word) >= LONG_WORD && edit_distance(a, b) == 1);
  free(a);
  free(b);
  return slips;
}

static bool is_known(const char *word) {
  struct type type;
  return words_hold(&vocabulary()->of_operations, word) ||
         words_hold(&vocabulary()->others, word) || type_parse(word, &type);
}

/* A name, and where one of its words lies in it. */
struct mending {
  const char *name, *start, *end;
  bool (*is_right)(const char *name);
  char *best;
  size_t distance;
};

static void consider(struct mending *m, const char *word, size_t distance) {
  if (m->best && distance >= m->distance) return;
  char *mended = text_format("%.*s%s%s", (int)(m->start - m->name), m->name, word, m->end);
  if (!m->is_right(mended)) {
    free(mended);
    return;
  }
  free(m->best);
  m->best = mended;
  m->distance = distance;
}

static void mend_word(struct mending *m, const char *typed) {
  const struct vocabulary *v = vocabulary();
  for (size_t i = 0; i < v->of_operations.count; i++)
    if (is_slip(typed, v->of_operations.word[i])) consider(m, v->of_operations.word[i], 0);
  for (size_t i = 0; i < v->others.count; i++) {
    size_t distance = edit_distance(typed, v->others.word[i]);
    if (distance <= MOST_EDITS && 2 * distance <= strlen(typed))
      consider(m, v->others.word[i], distance);
  }
}

static const char *hint_for(const char *name, bool (*is_right)(const char *)) {
  struct mending m = {name, name, name, is_right, NULL, 0};
  for (; *m.end && strlen(name) < SUITE_NAME_SIZE; m.start = m.end + 1) {
    m.end = m.start + strcspn(m.start, ".*?[");
    char *word = text_format("%.*s", (int)(m.end - m.start), m.start);
    if (*word && !is_known(word)) mend_word(&m, word);
    free(word);
  }
  const char *hint = suggestion_text(&(struct suggestion){.best = m.best});
  free(m.best);
  return hint;
}

static bool is_suite(const char *name) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  return suite_parse(name, &suite, error) == PARSE_OK;
}

static bool matches_a_suite(const char *glob) {
  for (enum suite_list listing = 0; listing < LISTINGS; listing++)
    for (size_t i = 0; i < suite_listing(listing)->count; i++)
      if (suite_matches(glob, suite_listing(listing)->name[i])) return true;
  return false;
}

const char *hint_for_name(const char *typed) { return hint_for(typed, is_suite); }
const char *hint_for_glob(const char *typed) { return hint_for(typed, matches_a_suite); }
