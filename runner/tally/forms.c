#include "runner/tally/forms.h"

#include "runner/util/text.h"

const char *const pattern_names[PATTERN_COUNT] = {
    [PATTERN_LOOP] = "loop",
    [PATTERN_TAIL] = "tail",
    [PATTERN_LENGTHS] = "lengths",
    [PATTERN_UNALIGNED] = "unaligned",
    [PATTERN_IN_PLACE] = "in-place",
    [PATTERN_SCALAR] = "scalar",
    [PATTERN_CONSTANT] = "constant-", /* and the operand */
    [PATTERN_UNALIGNED_LENGTHS] = "unaligned+lengths",
    [PATTERN_IN_PLACE_LENGTHS] = "in-place+lengths",
    [PATTERN_FLAG] = "flag",
    [PATTERN_FLAG_AMONG] = "flag+places",
    [PATTERN_PLACES] = "places",
    [PATTERN_UNALIGNED_PLACES] = "unaligned+places",
    [PATTERN_IN_PLACE_PLACES] = "in-place+places",
};

/* A baseline writes an underscore for the space after a variant. */
enum pattern form_pattern(const char *name) {
  const char *last_word = strchr(name, 0);
  while (last_word > name && !strchr(" _", last_word[-1])) last_word--;
  for (int pattern = 0; pattern < PATTERN_COUNT; pattern++)
    if (strcmp(last_word, pattern_names[pattern]) == 0) return (enum pattern)pattern;
  return PATTERN_CONSTANT;
}

size_t form_variant_length(const char *name) {
  const char *space = strrchr(name, ' ');
  return space ? (size_t)(space - name) : 0;
}

const char *form_variant(const char *name) {
  return KEPT("%.*s", (int)form_variant_length(name), name);
}

bool forms_share_variant(const char *a, const char *b) {
  size_t length = form_variant_length(a);
  return length == form_variant_length(b) && strncmp(a, b, length) == 0;
}

int pattern_cases_version(enum pattern pattern) {
  return pattern_has_places(pattern) || pattern_tries_flag(pattern) ? 4
         : pattern_combines(pattern)                                ? 2
                                                                    : 1;
}

int form_cases_version(const char *name) { return pattern_cases_version(form_pattern(name)); }

/* Newer forms go last, so that each older one keeps its number. */
int form_name_order(const void *left, const void *right) {
  const char *a = *(const char *const *)left, *b = *(const char *const *)right;
  enum pattern first = form_pattern(a), second = form_pattern(b);
  int order = form_cases_version(a) - form_cases_version(b);
  if (!order) order = (first == PATTERN_CONSTANT) - (second == PATTERN_CONSTANT);
  if (!order) order = (strchr(a, ' ') != NULL) - (strchr(b, ' ') != NULL);
  if (!order) order = (int)first - (int)second;
  return order ? order : strcmp(a, b);
}
