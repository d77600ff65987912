#include "runner/cli/cells.h"

#include "runner/util/children.h"
#include "runner/util/sum.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static size_t at_least_one(size_t count) { return count ? count : 1; }

static size_t compilers_of(const struct axes *axes) {
  return at_least_one(axes->cc.count > axes->cxx.count ? axes->cc.count : axes->cxx.count);
}

static void refuse_repeats(const struct command *command, const struct axes *axes, size_t count) {
  struct words names = {0};
  bool repeats = false;
  for (size_t cell = 0; cell < count && !repeats; cell++) {
    struct settings settings = {0};
    cell_choose(axes, cell, &settings);
    const char *name = cell_file("", &settings, "");
    repeats = words_hold(&names, name);
    words_add(&names, name);
  }
  words_free(&names);
  if (repeats) usage_error(command, "a compiler or a set of flags is given twice");
}

size_t cells_count(const struct command *command, const struct axes *axes) {
  const struct words *lists[] = {&axes->cc, &axes->cxx, &axes->exec};
  size_t compilers = compilers_of(axes), count = compilers * at_least_one(axes->flags.count);
  for (size_t i = 0; i < sizeof lists / sizeof(const struct words *); i++)
    if (lists[i]->count > 1 && lists[i]->count != compilers)
      usage_error(command,
                  "--cc, --cxx and --exec go together in the order given, so give each once, or "
                  "once for each of the %zu compilers",
                  compilers);
  refuse_repeats(command, axes, count);
  return count;
}

/* A list of one serves every place. */
static const char *choice(const struct words *list, size_t place) {
  return list->count ? list->word[place % list->count] : NULL;
}

void cell_choose(const struct axes *axes, size_t cell, struct settings *settings) {
  size_t compiler = cell / at_least_one(axes->flags.count);
  const char *exec = choice(&axes->exec, compiler);
  settings->cc = choice(&axes->cc, compiler);
  settings->cxx = choice(&axes->cxx, compiler);
  settings->exec = exec && *exec ? exec : NULL;
  settings->flags = choice(&axes->flags, cell);
}

/* "gcc_O2_march=native", from "/usr/bin/gcc" and "-O2 -march=native". */
static void put_plainly(FILE *out, const char *text) {
  struct words words = {0};
  words_split(&words, text);
  for (size_t i = 0; i < words.count; i++) {
    const char *word = basename(words.word[i]);
    put_separator(out, "_");
    for (word += strspn(word, "-."); *word; word++)
      fputc((isascii(*word) && isalnum(*word)) || strchr("+-=.", *word) ? *word : '_', out);
  }
  words_free(&words);
}

const char *cell_file(const char *folder, const struct settings *settings, const char *ending) {
  enum { LONGEST_NAME = 100, HASH_DIGITS = 8 };
  const char *parts[] = {settings->cc, settings->cxx, settings->flags, settings->exec};
  struct sum sum = sum_start();
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
    if (parts[i]) sum_bytes(&sum, parts[i], strlen(parts[i]) + 1);
    sum_bytes(&sum, "\n", 1);
  }
  struct text text;
  FILE *out = text_open(&text);
  put_plainly(out, settings->cc ? settings->cc : settings->cxx ? settings->cxx : "default");
  put_plainly(out, settings->flags);
  char *name = text_close(&text), hash[SUM_TEXT_SIZE];
  const char *path = KEPT("%s/%.*s.%.*s%s", folder, LONGEST_NAME, name, HASH_DIGITS,
                          sum_finish(&sum, hash), ending);
  free(name);
  return path;
}

void folder_make(const char *folder) {
  struct stat status;
  if (mkdir(folder, 0777) == 0 || (stat(folder, &status) == 0 && S_ISDIR(status.st_mode))) return;
  die(EXIT_USAGE, "cannot make the folder %s: %s", folder, strerror(errno));
}

static enum exit_status wait_for(pid_t child) {
  int status;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) die(EXIT_INTERNAL, "lost a cell's process: %s", strerror(errno));
    if (interrupted) kill(child, SIGINT);
  }
  return WIFEXITED(status) && WEXITSTATUS(status) <= EXIT_INTERNAL
             ? (enum exit_status)WEXITSTATUS(status)
             : EXIT_INCOMPLETE;
}

static _Noreturn void become_numcert(const struct words *command, bool keeps_output) {
  if (!keeps_output) dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
  execv("/proc/self/exe", command->word);
  say("cannot start numcert again: %s", strerror(errno));
  _exit(EXIT_USAGE);
}

enum exit_status run_again(struct words *arguments, bool keeps_output) {
  struct words command = {0};
  words_add(&command, program_name);
  words_extend(&command, arguments);
  words_free(arguments);
  pid_t child = child_fork_tied();
  if (!child) become_numcert(&command, keeps_output);
  words_free(&command);
  return wait_for(child);
}

void axes_free(struct axes *axes) {
  words_free(&axes->cc);
  words_free(&axes->cxx);
  words_free(&axes->exec);
  words_free(&axes->flags);
}
