/* Whether a glob can match one of the unbounded names, judged without listing them: it must start
 * as one does, and each run of letters in it must be part of a word that such names hold. */
#include "suites/name.h"

#include <ctype.h>
#include <stdio.h>

#define WILDCARDS "*?[\\"

bool name_list_has(const char *const *names, size_t count, word_test *fits, const void *context) {
  for (size_t i = 0; i < count; i++)
    if (names[i] && fits(names[i], context)) return true;
  return false;
}

struct start {
  const char *glob, *head;
};

static bool starts_alike(const char *operation, const void *context) {
  const struct start *start = context;
  char name[SUITE_NAME_SIZE];
  size_t length = (size_t)snprintf(name, sizeof name, "%s.%s.", start->head, operation);
  size_t literal = strcspn(start->glob, WILDCARDS);
  return strncmp(start->glob, name, literal < length ? literal : length) == 0;
}

static bool holds_letters(const char *word, const void *letters) { return strstr(word, letters); }

static bool is_part_of_a_word(const char *letters) {
  static const char *const others[] = {"fixed", "q", "bf", "i", "u", "e", "r", "c"};
  return name_list_has(others, sizeof others / sizeof *others, holds_letters, letters) ||
         name_list_has(rounding_names, ROUND_FAITHFUL + 1, holds_letters, letters) ||
         name_list_has(overflow_names, OVERFLOW_UNDEF + 1, holds_letters, letters) ||
         fixed_has_operation(holds_letters, letters) || q_has_operation(holds_letters, letters);
}

bool glob_may_match_scaled(const char *glob) {
  if (!fixed_has_operation(starts_alike, &(struct start){glob, "fixed"}) &&
      !q_has_operation(starts_alike, &(struct start){glob, "q"}))
    return false;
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
