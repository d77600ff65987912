#include "runner/build/compile.h"

#include "runner/build/cache.h"
#include "runner/build/object_key.h"
#include "runner/util/fail.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SHOWN_LINES = 40 };

void build_refuse(const struct project *project, const char *step, const struct task *task) {
  static char *command;
  task_require_answer(task);
  command = words_join(&task->command);
  const char *end = task->messages;
  for (int line = 0; line < SHOWN_LINES && *end; line++) end += strcspn(end + 1, "\n") + 1;
  bool lacks_table =
      strstr(task->messages, "numcert_shim") && !project->manifest && !project->bindings;
  die(EXIT_USAGE, "%s does not %s:\n%.*s%s\nThe command was: %s%s%s", project->options->target,
      step, (int)(end - task->messages), task->messages, *end ? "\n..." : "", command,
      project_needs(project),
      lacks_table ? "\nTo check ordinary functions, name them with --bind SUITE=FUNCTION."
      : strstr(task->messages, "--bind ") ? "\nWhat cannot be bound by its name can be bound as an "
                                            "expression, as in SUITE='f(a, b)'."
                                          : "");
}

static struct words source_command(const struct project *project, const struct source *source,
                                   const char *step) {
  struct words command = project_command(project, source);
  words_split(&command, step);
  words_split(&command, source->language == LANGUAGE_C ? "-x c" : "-x c++");
  words_add(&command, source->path);
  return command;
}

/* Returns the place in the cache of each source that has no object yet. It is null for the others,
 * and for one that cannot be cached. */
static char **find_places(const struct project *project, char *const *objects) {
  struct task *tasks = allocate(project->sources, sizeof *tasks);
  char **places = allocate(project->sources, sizeof *places), key[SUM_TEXT_SIZE];
  struct words outputs = {0};
  for (size_t i = 0; i < project->sources; i++) {
    words_take(&outputs, text_format("%s/%zu.i", work_folder(), i));
    if (objects[i]) continue;
    tasks[i].command = source_command(project, &project->source[i], "-E -v");
    tasks[i].stdout_path = outputs.word[i];
  }
  tasks_run(tasks, project->sources, project->options->jobs);
  for (size_t i = 0; i < project->sources; i++) {
    if (!objects[i] && tasks[i].done && object_key(&tasks[i], key))
      places[i] = text_format("%s/%s.o", cache_folder(), key);
    unlink(outputs.word[i]);
    task_free(&tasks[i]);
  }
  words_free(&outputs);
  free(tasks);
  return places;
}

static void free_paths(char **paths, size_t count) {
  for (size_t i = 0; i < count; i++) free(paths[i]);
  free(paths);
}

static void keep_object(const char *fresh, const char *place) {
  int fd = open(fresh, O_RDONLY | O_CLOEXEC);
  char *staged = text_format("%s.kept", fresh);
  if (fd >= 0 && fchmod(fd, 0600) == 0 && fsync(fd) == 0 && link(fresh, staged) == 0)
    rename(staged, place);
  if (fd >= 0) close(fd);
  free(staged);
}

static void reduce_to_listing(struct source *source, const struct task *task, json_t *notes) {
  task_require_diagnosis(task);
  const char *error = strstr(task->messages, "error");
  char *flags = words_join(&source->flags);
  json_array_append_new(
      notes,
      json_take_text(text_format("%s %s does not compile, so its suites are not offered: %.*s",
                                 basename(source->path), flags, (int)strcspn(error, "\n"), error)));
  free(flags);
  words_add(&source->flags, "-DNUMCERT_LIST_ONLY");
  source->optional = false;
}

/* A name that no earlier object of this run has, since that may be linked into the cache. */
static char *fresh_object(void) {
  static size_t made;
  return text_format("%s/%zu.o", work_folder(), made++);
}

/* Fills in the objects that are missing, but for those of optional sources that are refused. */
static void compile_missing(struct project *project, char **objects, json_t *notes) {
  size_t count = project->sources;
  char **places = find_places(project, objects);
  struct task *tasks = allocate(count, sizeof *tasks);
  for (size_t i = 0; i < count; i++) {
    if (places[i] && utimensat(AT_FDCWD, places[i], NULL, 0) == 0)
      objects[i] = text_format("%s", places[i]);
    if (objects[i]) continue;
    tasks[i].command = source_command(project, &project->source[i], "-c");
    words_add(&tasks[i].command, "-o");
    words_take(&tasks[i].command, fresh_object());
  }
  tasks_run(tasks, count, project->options->jobs);
  for (size_t i = 0; i < count; i++)
    if (!tasks[i].done && !project->source[i].optional) build_refuse(project, "compile", &tasks[i]);
  char **places_now = find_places(project, objects); /* a file may have been edited meanwhile */
  for (size_t i = 0; i < count; i++) {
    if (!tasks[i].done) reduce_to_listing(&project->source[i], &tasks[i], notes);
    if (tasks[i].done && !objects[i]) {
      objects[i] = text_format("%s", tasks[i].command.word[tasks[i].command.count - 1]);
      if (places[i] && places_now[i] && strcmp(places[i], places_now[i]) == 0)
        keep_object(objects[i], places[i]);
    }
    task_free(&tasks[i]);
  }
  free_paths(places_now, count);
  free_paths(places, count);
  free(tasks);
}

struct words compile_all(struct project *project, json_t *notes) {
  char **objects = allocate(project->sources, sizeof *objects);
  compile_missing(project, objects, notes);
  compile_missing(project, objects, notes); /* the listings, if there are any */
  struct words paths = {0};
  for (size_t i = 0; i < project->sources; i++) words_add(&paths, objects[i]);
  free_paths(objects, project->sources);
  return paths;
}
