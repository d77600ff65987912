/* What means one thing to GCC and another to Clang, though both read the same tokens. */
#include "runner/build/tokens.h"

#include <regex.h>

static const struct {
  const char *pattern, *name;
} unportable[] = {
    {"max_align_t", "max_align_t"},
    /* glibc's assert has it only for its message, after the word __extension__. */
    {"([^ ]|[^_] )__PRETTY_FUNCTION__", "__PRETTY_FUNCTION__"},
    {"(int|signed|long|short|char|Bool|bool|_t) [[:alnum:]_]+:[0-9]+(,[[:alnum:]_]+:[0-9]+)*;",
     "the type of a bit-field"}};

static bool has_match(const struct tokens *tokens, const char *pattern) {
  regex_t regex;
  regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB);
  bool is_found = regexec(&regex, tokens->text, 0, NULL, 0) == 0;
  regfree(&regex);
  return is_found;
}

const char *tokens_unportable(const struct tokens *tokens) {
  for (size_t i = 0; i < sizeof unportable / sizeof *unportable; i++)
    if (has_match(tokens, unportable[i].pattern))
      return KEPT("compilers differ on %s", unportable[i].name);
  return NULL;
}
