#include "runner/build/precompiled.h"

#include "runner/build/cache.h"
#include "runner/build/object_key.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <stdlib.h>
#include <unistd.h>

/* Options that may include a file in a way that `with_header` cannot take out. */
static const char *const other_inclusions[] = {"-include", "--include", "-imacros", "--imacros",
                                               "@",        "-Wp,",      "-X",       NULL};
/* Compilers do not restore the effect of every pragma. These have none on the code. */
static const char *const harmless_pragmas[] = {"#pragma once",
                                               "#pragma GCC system_header",
                                               "#pragma GCC diagnostic",
                                               "#pragma GCC visibility",
                                               "#pragma clang system_header",
                                               "#pragma clang diagnostic",
                                               "#pragma GCC unroll",
                                               NULL};

static bool includes_plainly(const struct words *flags) {
  for (size_t i = 0; i < flags->count; i++)
    if (text_starts_any(flags->word[i], other_inclusions) &&
        strcmp(flags->word[i], "-include") != 0)
      return false;
  return true;
}

static bool has_harmless_pragmas(const char *preprocessed_path) {
  char *text = file_read(preprocessed_path, NULL), *rest = text;
  bool harmless = text;
  for (const char *line; harmless && (line = strsep(&rest, "\n"));)
    harmless = !text_starts(line, "#pragma") || text_starts_any(line, harmless_pragmas);
  free(text);
  return harmless;
}

static struct words header_command(const struct project *project, const char *step) {
  struct words command = project_command(project, &(struct source){.language = LANGUAGE_CXX});
  const char *header = json_get_text(project->manifest, "precompiled");
  words_split(&command, step);
  words_split(&command, "-x c++-header");
  words_take(&command, text_format("%s/%s", project->folder, header));
  return command;
}

static bool find_key(const struct project *project, char key[SUM_TEXT_SIZE]) {
  if (!json_object_get(project->manifest, "precompiled")) return false;
  if (!includes_plainly(&project->flags)) return false;
  if (words_hold(&project->compiler[LANGUAGE_CXX], "-include")) return false;
  char *path = text_format("%s/precompiled.i", work_folder());
  struct task task = {.command = header_command(project, "-E -v"), .stdout_path = path};
  tasks_run(&task, 1, 1);
  bool found = task.done && has_harmless_pragmas(path) && object_key(&task, key);
  unlink(path);
  task_free(&task);
  free(path);
  return found;
}

const char *precompiled_key(const struct project *project) {
  struct precompiled *header = project->precompiled;
  if (!header->is_read) header->has_key = find_key(project, header->key);
  header->is_read = true;
  return header->has_key ? header->key : NULL;
}

/* Given -include STUB, GCC and Clang read STUB.gch. GCC reads the stub itself if it cannot use that
 * file. It must then stop at once, since the user's own -include options have been taken out. */
#define FATAL_STUB "#include <numcert/the-precompiled-header-was-not-used>\n"

static char *compile_header(const struct project *project) {
  char *stub = text_format("%s/precompiled-%s.hpp", work_folder(), precompiled_key(project));
  struct task task = {.command = header_command(project, "-w")};
  words_add(&task.command, "-o");
  words_take(&task.command, text_format("%s.gch", stub));
  tasks_run(&task, 1, 1);
  bool is_made = task.done && output_put(stub, FATAL_STUB);
  task_free(&task);
  if (is_made) return stub;
  free(stub);
  return NULL;
}

static const char *find_stub(const struct project *project) {
  struct precompiled *header = project->precompiled;
  if (!header->is_tried && precompiled_key(project)) header->stub = compile_header(project);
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

void tasks_run_precompiled(const struct project *project, struct task *tasks, const bool *is_user,
                           size_t count, const char *excuse) {
  struct task *trials = allocate(count, sizeof *trials),
              *repeats = allocate(count, sizeof *repeats);
  for (size_t i = 0; i < count; i++) {
    if (tasks[i].command.count && is_user[i] && find_stub(project))
      trials[i].command = with_header(&tasks[i].command, find_stub(project));
    else
      words_extend(&trials[i].command, &tasks[i].command);
  }
  tasks_run(trials, count, project->options->jobs);
  for (size_t i = 0; i < count; i++) {
    bool stands = trials[i].done || (excuse && strstr(trials[i].messages, excuse));
    if (!stands && is_user[i] && find_stub(project))
      words_extend(&repeats[i].command, &tasks[i].command);
    adopt_outcome(&tasks[i], &trials[i]);
  }
  tasks_run(repeats, count, project->options->jobs);
  for (size_t i = 0; i < count; i++)
    if (repeats[i].command.count) adopt_outcome(&tasks[i], &repeats[i]);
  free(repeats);
  free(trials);
}
