/* There are two steps. The first obeys the directives and expands nothing. What is not the user's
 * is then taken out of its output, and the second expands what is left. */
#include "runner/build/tokens.h"

#include "runner/build/cache.h"
#include "runner/build/clang.h"
#include "runner/build/process.h"
#include "runner/build/users_text.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <unistd.h>

/* Replaces the first step's output by what the second is to read. */
static bool take_first_step(const char *path, struct tokens *tokens) {
  char *whole = file_read(path, NULL);
  if (!whole) return false;
  struct users_text text = users_text_in(whole);
  bool is_written = output_put(path, text.alone);
  tokens->chosen_text = text.with_includes;
  free(text.alone);
  free(whole);
  return is_written;
}

static bool is_harmless_pragma(const char *line) {
  return fnmatch("#pragma @(once|message|unroll|nounroll|pack|@(push|pop)_macro|@(GCC|clang) "
                 "@(diagnostic|system_header|unroll|warning|poison|loop|visibility))*",
                 line, FNM_EXTMATCH) == 0;
}

static bool is_of_word(int c) { return isalnum(c) || c == '_'; }

static struct tokens with_tokens_of(struct tokens tokens, char *text) {
  tokens.text = allocate(strlen(text) + 1, 1);
  struct marker place = {.file = ""};
  size_t size = 0;
  for (const char *line; (line = strsep(&text, "\n")); place.line++) {
    bool is_pragma = text_starts(line += strspn(line, " "), "#pragma"), follows_blank = true;
    if (is_pragma && !is_harmless_pragma(line) && !tokens.pragma) tokens.pragma = text_kept(line);
    if (marker_read(line, &place)) place.line--;
    if (!*line || (*line == '#' && !text_starts(line, "#pragma pack"))) continue;
    *APPEND(tokens.line, tokens.lines) = (struct token_line){size, place.file, place.line};
    for (const unsigned char *c = (const unsigned char *)line; *c; follows_blank = isspace(*c++)) {
      if (follows_blank && size && is_of_word(*c) &&
          is_of_word((unsigned char)tokens.text[size - 1]))
        tokens.text[size++] = ' ';
      if (!isspace(*c)) tokens.text[size++] = (char)*c;
    }
  }
  return tokens;
}

static void add_input(struct task *task, enum language language, const char *input,
                      const char *output) {
  words_split(&task->command, language == LANGUAGE_C ? "-w -E -x c" : "-w -E -x c++");
  words_add(&task->command, input);
  task->stdout_path = output;
}

/* Clang leaves those of the command out of its first step's output. */
static void add_definitions(struct words *command, const struct words *original) {
  for (size_t i = 0; i < original->count; i++) {
    const char *word = original->word[i];
    if (!text_starts(word, "-D") && !text_starts(word, "-U")) continue;
    words_add(command, word);
    if (!word[2] && i + 1 < original->count) words_add(command, original->word[++i]);
  }
}

static const char *step_file(size_t reading, int step) {
  return KEPT("%s/tokens-%zu-%d", work_folder(), reading, step);
}

struct tokens *tokens_read(const struct reading *readings, size_t count, int jobs) {
  struct task *tasks = allocate(count, sizeof *tasks);
  struct tokens *tokens = allocate(count, sizeof *tokens);
  for (size_t i = 0; i < count; i++) {
    if (!readings[i].path) continue;
    words_extend(&tasks[i].command, &readings[i].command);
    words_split(&tasks[i].command, "-fdirectives-only -dI");
    add_input(&tasks[i], readings[i].language, readings[i].path, step_file(i, 1));
  }
  tasks_run(tasks, count, jobs);
  for (size_t i = 0; i < count; i++) {
    bool goes_on =
        readings[i].path && tasks[i].done && take_first_step(step_file(i, 1), &tokens[i]);
    task_free(&tasks[i]);
    tasks[i] = (struct task){0};
    if (!goes_on) continue;
    add_program_of(&tasks[i].command, &readings[i].command);
    words_split(&tasks[i].command, "-undef -nostdinc");
    add_definitions(&tasks[i].command, &readings[i].command);
    add_input(&tasks[i], readings[i].language, step_file(i, 1), step_file(i, 2));
  }
  tasks_run(tasks, count, jobs);
  for (size_t i = 0; i < count; i++) {
    char *text = tasks[i].command.count && tasks[i].done ? file_read(step_file(i, 2), NULL) : NULL;
    if (text) tokens[i] = with_tokens_of(tokens[i], text);
    free(text);
    unlink(step_file(i, 1));
    unlink(step_file(i, 2));
    task_free(&tasks[i]);
  }
  free(tasks);
  return tokens;
}

void tokens_free(struct tokens *tokens) {
  free(tokens->text);
  free(tokens->chosen_text);
  free(tokens->line);
}

const char *tokens_first_difference(const struct tokens *a, const struct tokens *b) {
  size_t offset = 0, line = 0;
  while (a->text[offset] && a->text[offset] == b->text[offset]) offset++;
  if (a->text[offset] == b->text[offset]) return NULL;
  if (!a->text[offset]) a = b;
  while (line + 1 < a->lines && a->line[line + 1].offset <= offset) line++;
  return KEPT("%s:%lu", basename(a->line[line].file), a->line[line].number);
}
