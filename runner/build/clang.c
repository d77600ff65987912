#include "runner/build/clang.h"
#include "runner/build/process.h"

#include <stdlib.h>

enum { NEWEST_TRIED = 40 };

char *compiler_answer(const struct words *command, const char *question) {
  struct task task = {0};
  words_extend(&task.command, command);
  words_split(&task.command, question);
  tasks_run(&task, 1, 1);
  char *answer = task.done ? text_format("%s", task.messages) : NULL;
  task_free(&task);
  return answer;
}

void add_program_of(struct words *words, const struct words *command) {
  for (size_t i = 0; i < command->count && !strchr("-@", command->word[i][0]); i++)
    words_add(words, command->word[i]);
}

int clang_version(const struct words *command) {
  static const char heading[] = "#define __clang_major__ ";
  char *macros = compiler_answer(command, "-x c -dM -E /dev/null");
  const char *line = macros ? strstr(macros, heading) : NULL;
  int version = line ? (int)strtol(line + strlen(heading), NULL, 10) : 0;
  free(macros);
  return version;
}

static char *first_line(const struct words *command, const char *question) {
  char *answer = compiler_answer(command, question);
  if (answer) answer[strcspn(answer, "\n")] = 0;
  return answer ? answer : text_format("%s", "");
}

/* Its resource folder is PREFIX/lib/clang/VERSION. */
static bool try_command(struct clang *clang, const struct words *command, int least_version) {
  clang->version = clang_version(command);
  if (clang->version < least_version) return false;
  words_extend(&clang->command, command);
  clang->name = first_line(command, "--version");
  char *resources = first_line(command, "-print-resource-dir");
  clang->library_folder = text_format("%s/../..", resources);
  free(resources);
  return true;
}

/* It frees the name. */
static bool try_program(struct clang *clang, char *name, int least_version) {
  struct words command = {0};
  char *path = program_path(name);
  words_take(&command, name);
  bool serves = path && try_command(clang, &command, least_version);
  words_free(&command);
  free(path);
  return serves;
}

/* The candidates are the project's compiler, each clang-N from the newest, and plain clang. */
struct clang clang_find(const struct project *project, int least_version, int first_place) {
  struct clang clang = {0};
  const int last_place = NEWEST_TRIED - least_version + 2;
  for (clang.place = first_place; clang.place <= last_place; clang.place++) {
    clang.is_own = clang.place == 0;
    if (clang.is_own && try_command(&clang, &project->compiler[project->language], least_version))
      break;
    if (clang.is_own) continue;
    char *name = clang.place == last_place
                     ? text_format("clang")
                     : text_format("clang-%d", NEWEST_TRIED + 1 - clang.place);
    if (try_program(&clang, name, least_version)) break;
  }
  return clang;
}

void clang_free(struct clang *clang) {
  words_free(&clang->command);
  free(clang->name);
  free(clang->library_folder);
  *clang = (struct clang){0};
}
