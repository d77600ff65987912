/* What means one thing to GCC and another to Clang, though both read the same tokens. */
#include "runner/build/tokens.h"
#include "runner/util/files.h"

#include <regex.h>

static const struct {
  const char *pattern, *name;
} unportable[] = {
    {"max_align_t", "max_align_t"},
    {"__builtin_classify_type", "__builtin_classify_type"},
    /* glibc's assert has it only for its message, after the word __extension__. */
    {"([^ ]|[^_] )__PRETTY_FUNCTION__", "__PRETTY_FUNCTION__"},
    {"(int|signed|long|short|char|Bool|bool|_t) [[:alnum:]_]+:[0-9]+(,[[:alnum:]_]+:[0-9]+)*;",
     "the type of a bit-field"}};

/* numcert's own code, bindings included, allows for both compilers. */
static bool is_users(const struct tokens *tokens, size_t offset) {
  const char *file = "";
  for (size_t i = 0; i < tokens->lines && tokens->line[i].offset <= offset; i++)
    file = tokens->line[i].file;
  return !text_starts(file, "--bind ") && !text_starts(file, data_path(""));
}

static bool has_match(const struct tokens *tokens, const char *pattern) {
  regex_t regex;
  regmatch_t match;
  bool is_found = false;
  regcomp(&regex, pattern, REG_EXTENDED);
  for (size_t at = 0; !is_found && regexec(&regex, tokens->text + at, 1, &match, 0) == 0;
       at += (size_t)match.rm_eo)
    is_found = is_users(tokens, at + (size_t)match.rm_eo - 1);
  regfree(&regex);
  return is_found;
}

const char *tokens_unportable(const struct tokens *tokens) {
  for (size_t i = 0; i < sizeof unportable / sizeof *unportable; i++)
    if (has_match(tokens, unportable[i].pattern))
      return KEPT("compilers differ on %s", unportable[i].name);
  return NULL;
}
