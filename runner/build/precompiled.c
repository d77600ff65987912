#include "runner/build/precompiled.h"

#include "runner/build/cache.h"
#include "runner/build/object_key.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <stdlib.h>
#include <unistd.h>

/* Options that may include a file in a way that `with_header` cannot take out, or that move code
 * into the precompiled header. */
static const char *const hindering_options[] = {
    "-include", "--include", "-imacros", "--imacros", "@", "-Wp,", "-X", "-fpch-", NULL};
/* Compilers do not restore the effect of every pragma. These have none on the code. */
static const char *const harmless_pragmas[] = {"#pragma once",
                                               "#pragma GCC system_header",
                                               "#pragma GCC diagnostic",
                                               "#pragma GCC visibility",
                                               "#pragma clang system_header",
                                               "#pragma clang diagnostic",
                                               "#pragma GCC unroll",
                                               NULL};

static bool has_hindering_option(const struct words *words) {
  for (size_t i = 0; i < words->count; i++)
    if (text_starts_any(words->word[i], hindering_options) &&
        strcmp(words->word[i], "-include") != 0)
      return true;
  return false;
}

/* Clang makes the names of precompiled files absolute, and a name may reach the code, which would
 * then differ from folder to folder. */
static bool enters_relative_path(const char *line) {
  static const char mark[] = "# 1 \"";
  return text_starts(line, mark) && !strchr("/<", line[strlen(mark)]);
}

/* Whether a precompiled header would mean just what this preprocessed text does. */
static bool is_precompilable(const char *path) {
  char *text = file_read(path, NULL), *rest = text;
  bool is_faithful = text, is_clang = text && strstr(text, "\n#define __clang__ ");
  for (const char *line; is_faithful && (line = strsep(&rest, "\n"));)
    is_faithful = text_starts(line, "#pragma") ? text_starts_any(line, harmless_pragmas)
                                               : !(is_clang && enters_relative_path(line));
  free(text);
  return is_faithful;
}

/* A wrapper may choose its flags by the step or by the names of files. So the header is a source
 * that is compiled to an object, in all but its language. */
static struct words header_command(const struct project *project, const struct precompiled *header,
                                   const char *step) {
  struct words command = project_command(project, &(struct source){.language = LANGUAGE_CXX});
  words_split(&command, step);
  words_split(&command, "-x c++-header");
  words_take(&command, text_format("%s/%s", project->folder, header->file));
  return command;
}

static bool find_key(const struct project *project, struct precompiled *header) {
  if (has_hindering_option(&project->flags)) return false;
  if (has_hindering_option(&project->compiler[LANGUAGE_CXX])) return false;
  char *path = text_format("%s/precompiled.i", work_folder());
  struct task task = {.command = header_command(project, header, "-E -dD -v"), .stdout_path = path};
  tasks_run(&task, 1, 1);
  bool found = task.done && is_precompilable(path) && object_key(&task, header->key);
  unlink(path);
  task_free(&task);
  free(path);
  return found;
}

static bool has_key(const struct project *project, struct precompiled *header) {
  if (!header->is_read) header->has_key = find_key(project, header);
  header->is_read = true;
  return header->has_key;
}

void precompiled_choose(const struct project *project, struct precompiled **starts, size_t count) {
  for (size_t k = 0; k < project->starts.count; k++) {
    struct precompiled *header = &project->starts.header[k];
    size_t users = 0;
    for (size_t i = 0; i < count; i++) users += starts[i] == header;
    if (users >= project->starts.least_users && has_key(project, header)) continue;
    for (size_t i = 0; i < count; i++)
      if (starts[i] == header) starts[i] = NULL;
  }
}

/* Given -include STUB, GCC and Clang read STUB.gch. GCC reads the stub itself if it cannot use that
 * file. It must then stop at once, since the user's own -include options have been taken out. */
#define FATAL_STUB "#include <numcert/the-precompiled-header-was-not-used>\n"

static char *compile_header(const struct project *project, const struct precompiled *header) {
  char *stub = text_format("%s/precompiled-%s.hpp", work_folder(), header->key);
  char *made = text_format("%s.o", stub), *named = text_format("%s.gch", stub);
  struct task task = {.command = header_command(project, header, "-c")};
  words_add(&task.command, "-o");
  words_add(&task.command, made);
  tasks_run(&task, 1, 1);
  bool is_made = task.done && rename(made, named) == 0 && output_put(stub, FATAL_STUB);
  task_free(&task);
  free(named);
  free(made);
  if (is_made) return stub;
  free(stub);
  return NULL;
}

static const char *find_stub(const struct project *project, struct precompiled *header) {
  if (!header->is_tried) header->stub = compile_header(project, header);
  header->is_tried = true;
  return header->stub;
}

/* The precompiled header holds the files that the user includes, so it stands in their place. */
static struct words with_header(const struct words *command, const char *stub) {
  struct words changed = {0};
  for (size_t i = 0; i < command->count; i++)
    if (strcmp(command->word[i], "-include") == 0)
      i++;
    else
      words_add(&changed, command->word[i]);
  words_add(&changed, "-include");
  words_add(&changed, stub);
  return changed;
}

/* Gives a task the outcome of another run of it. */
static void adopt_outcome(struct task *task, struct task *trial) {
  struct words command = task->command;
  task->command = trial->command;
  task_free(task);
  *task = *trial;
  task->command = command;
}

void tasks_run_precompiled(const struct project *project, struct task *tasks,
                           struct precompiled *const *starts, size_t count, const char *excuse) {
  struct task *trials = allocate(count, sizeof *trials),
              *repeats = allocate(count, sizeof *repeats);
  for (size_t i = 0; i < count; i++) {
    if (tasks[i].command.count && starts[i] && find_stub(project, starts[i]))
      trials[i].command = with_header(&tasks[i].command, starts[i]->stub);
    else
      words_extend(&trials[i].command, &tasks[i].command);
  }
  tasks_run(trials, count, project->options->jobs);
  for (size_t i = 0; i < count; i++) {
    bool stands = trials[i].done || (excuse && strstr(trials[i].messages, excuse));
    if (!stands && starts[i] && starts[i]->stub)
      words_extend(&repeats[i].command, &tasks[i].command);
    adopt_outcome(&tasks[i], &trials[i]);
  }
  tasks_run(repeats, count, project->options->jobs);
  for (size_t i = 0; i < count; i++)
    if (repeats[i].command.count) adopt_outcome(&tasks[i], &repeats[i]);
  free(repeats);
  free(trials);
}
