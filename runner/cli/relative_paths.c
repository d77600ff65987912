#include "runner/cli/relative_paths.h"

#include "runner/build/process.h"
#include "runner/util/text.h"

#include <stdlib.h>
#include <unistd.h>

/* A path follows each, in the same word or in the next. */
static const char *const path_options[] = {"-I",        "-L",          "-B",         "@",
                                           "-isystem",  "-iquote",     "-idirafter", "--sysroot",
                                           "-isysroot", "-Wl,-rpath,", "-Wl,-L,",    NULL};
/* The next word is no path. */
static const char *const other_options[] = {"-D", "-U", "-x", "-l", "-u", "-z", "-target", NULL};

const char *path_from(const char *folder, const char *path) {
  return strchr("/$", *path) || text_equal(path, "-") ? text_kept(path)
                                                      : KEPT("%s%s", folder, path);
}

static bool is_one_of(const char *word, const char *const *options) {
  while (*options && !text_equal(word, *options)) options++;
  return *options;
}

static bool lies_in(const char *folder, const char *path) {
  return *path && access(path_from(folder, path), F_OK) == 0;
}

/* A word with a dot or a slash is taken for a file even if it is missing, so that no file of that
 * name in the current folder stands in for it. */
static bool is_path(const char *folder, const char *word, const char *before) {
  if (is_one_of(before, path_options)) return true;
  if (*word == '-' || is_one_of(before, other_options)) return false;
  bool is_searched_for = text_equal(before, "-include") || text_equal(before, "-imacros");
  if (is_searched_for) return lies_in(folder, word);
  return strchr(word, '/') || (strchr(word, '.') && !strchr(word, '='));
}

/* "-Wl,--whole-archive,libdsp.a" and "-fprofile-use=dsp.prof" hold files. */
static char *with_files_from(const char *folder, const char *option) {
  struct text text;
  FILE *out = text_open(&text);
  for (const char *at = option; *at;) {
    const char *part = KEPT("%.*s", (int)strcspn(at, ",="), at);
    bool is_file = at > option && strpbrk(part, "./") && lies_in(folder, part);
    fputs(is_file ? path_from(folder, part) : part, out);
    at += strlen(part);
    if (*at) fputc(*at++, out);
  }
  return text_close(&text);
}

static const char *word_from(const char *folder, const char *word, const char *before) {
  for (const char *const *option = path_options; *option; option++) {
    if (!text_starts(word, *option) || text_equal(word, *option)) continue;
    const char *path = word + strlen(*option);
    path += *path == '=';
    return KEPT("%.*s%s", (int)(path - word), word, path_from(folder, path));
  }
  if (is_path(folder, word, before)) return path_from(folder, word);
  bool may_hold_files = *word == '-' && !text_starts(word, "-D");
  return may_hold_files ? text_keep(with_files_from(folder, word)) : word;
}

/* A program's bare name is looked up on PATH, even if it has a dot. */
static bool is_program_name(const char *word) {
  return *word != '-' && !strchr(word, '/') && text_keep(program_path(word));
}

const char *compiler_words_from(const char *folder, const char *text) {
  struct words words = {0}, moved = {0};
  if (!*folder) return text;
  words_split(&words, text);
  for (size_t i = 0; i < words.count; i++) {
    const char *word = words.word[i], *before = i ? words.word[i - 1] : "";
    bool stays = *before != '-' && is_program_name(word);
    words_add(&moved, stays ? word : word_from(folder, word, before));
  }
  const char *joined = text_keep(words_join(&moved));
  words_free(&moved);
  words_free(&words);
  return joined;
}

const char *shell_command_from(const char *folder, const char *command) {
  if (!*folder) return command;
  struct text text;
  FILE *out = text_open(&text);
  fputs("cd", out);
  put_shell_word(out, strchr("/.", *folder) ? folder : KEPT("./%s", folder));
  fprintf(out, " && %s", command);
  return text_keep(text_close(&text));
}
