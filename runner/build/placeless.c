#include "runner/build/placeless.h"

#include "runner/build/cache.h"
#include "runner/build/compile.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <stdlib.h>
#include <string.h>

static struct words own_folders(void) {
  struct words folders = {0};
  words_add(&folders, data_path(""));
  words_take(&folders, text_format("%s/", cache_folder()));
  return folders;
}

bool names_own_folder(const char *path) {
  size_t size;
  char *bytes = file_read(path, &size);
  struct words folders = own_folders();
  bool names = false;
  for (size_t i = 0; bytes && i < folders.count; i++)
    names |= memmem(bytes, size, folders.word[i], strlen(folders.word[i])) != NULL;
  words_free(&folders);
  free(bytes);
  return names;
}

static bool remove_own_folders(const char *path) {
  char *text = file_read(path, NULL);
  struct words folders = own_folders();
  for (size_t i = 0; text && i < folders.count; i++) {
    char *shorter = text_replace(text, folders.word[i], "");
    free(text);
    text = shorter;
  }
  bool is_written = text && output_put(path, text);
  words_free(&folders);
  free(text);
  return is_written;
}

/* Frees the tasks' parts. */
static bool all_succeed(const struct project *project, struct task *tasks, size_t count) {
  bool done = true;
  tasks_run(tasks, count, project->settings->jobs);
  for (size_t i = 0; i < count; i++) {
    done &= tasks[i].done;
    task_free(&tasks[i]);
  }
  return done;
}

/* No option of GCC or Clang renames a file for a sanitizer, so the preprocessed text is edited. */
struct words compile_placeless(const struct project *project) {
  struct task *tasks = allocate(project->sources, sizeof *tasks);
  struct words texts = {0}, objects = {0};
  for (size_t i = 0; i < project->sources && !project->source[i].is_host; i++) {
    const char *ending = project->source[i].language == LANGUAGE_C ? "i" : "ii";
    words_take(&texts, text_format("%s/placeless-%zu.%s", work_folder(), i, ending));
    words_take(&objects, text_format("%s.o", texts.word[i]));
    tasks[i].command = source_command(project, &project->source[i], "-E");
    tasks[i].stdout_path = texts.word[i];
  }
  bool done = all_succeed(project, tasks, texts.count);
  for (size_t i = 0; i < texts.count && done; i++) done = remove_own_folders(texts.word[i]);
  for (size_t i = 0; i < texts.count && done; i++) {
    tasks[i].command = project_command(project, &project->source[i]);
    words_split(&tasks[i].command, "-w -c -o");
    words_add(&tasks[i].command, objects.word[i]);
    words_add(&tasks[i].command, texts.word[i]);
  }
  if (!done || !all_succeed(project, tasks, texts.count)) words_free(&objects);
  words_free(&texts);
  free(tasks);
  return objects;
}
