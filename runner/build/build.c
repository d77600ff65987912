/* An object file is cached under the hash of its command, the compiler's own account of itself, and
 * the preprocessed source, so a change to any header, flag or compiler misses. Linking is never
 * cached, since libraries can change too. */
#include "runner/build/build.h"

#include "runner/build/cache.h"
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"

#include <errno.h>
#include <fcntl.h>
#include <nettle/sha2.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SHOWN_LINES = 40 };

static _Noreturn void refuse(const struct project *project, const char *step,
                             const struct task *task) {
  static char *command;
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

/* A wrapper script, or a rebuilt compiler, may tell the same version. */
static void sum_programs(struct sha256_ctx *sum, const struct words *compiler) {
  for (size_t i = 0; i < compiler->count; i++) {
    char *path = program_path(compiler->word[i]);
    struct stat status;
    if (path && stat(path, &status) == 0) {
      int64_t marks[] = {status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
      sha256_update(sum, sizeof marks, (const uint8_t *)marks);
    }
    free(path);
  }
}

static char *object_path(const struct project *project, const struct task *preprocess) {
  struct sha256_ctx sum;
  char key[SUM_TEXT_SIZE];
  sha256_init(&sum);
  for (size_t i = 0; i < preprocess->command.count; i++)
    sum_text(&sum, preprocess->command.word[i]);
  sum_programs(&sum, &project->compiler[LANGUAGE_C]);
  sum_programs(&sum, &project->compiler[LANGUAGE_CXX]);
  sum_text(&sum, preprocess->messages);
  if (!sum_file(&sum, preprocess->stdout_path))
    die(EXIT_USAGE, "cannot read %s: %s", preprocess->stdout_path, strerror(errno));
  sum_finish(&sum, key);
  return text_format("%s/%s.o", cache_folder(), key);
}

/* Sets the cached path of each wanted source's object, or null where it cannot be preprocessed. */
static void find_objects(const struct project *project, const bool *wanted, char **objects) {
  struct task *tasks = allocate(project->sources, sizeof *tasks);
  struct words outputs = {0};
  for (size_t i = 0; i < project->sources; i++) {
    char *output = text_format("%s/%zu.i", work_folder(), i);
    words_add(&outputs, output);
    free(output);
    if (wanted[i])
      tasks[i] = (struct task){source_command(project, &project->source[i], "-E -v"),
                               outputs.word[i], false, NULL};
  }
  tasks_run(tasks, project->sources, project->options->jobs);
  for (size_t i = 0; i < project->sources; i++) {
    objects[i] = wanted[i] && tasks[i].done ? object_path(project, &tasks[i]) : NULL;
    unlink(outputs.word[i]);
    task_free(&tasks[i]);
  }
  words_free(&outputs);
  free(tasks);
}

static void keep_object(const char *fresh, const char *cached) {
  int fd = open(fresh, O_RDONLY | O_CLOEXEC);
  char *staged = text_format("%s.kept", fresh);
  if (fd >= 0 && fchmod(fd, 0600) == 0 && fsync(fd) == 0 && link(fresh, staged) == 0)
    rename(staged, cached);
  if (fd >= 0) close(fd);
  free(staged);
}

static void note_left_out(const struct source *source, const struct task *task, json_t *notes) {
  const char *error = strstr(task->messages, "error"), *line = error ? error : task->messages;
  char *flags = words_join(&source->flags);
  json_array_append_new(notes, json_take_text(text_format(
                                   "%s %s does not compile, so its suites are not offered: %.*s",
                                   basename(source->path), flags, (int)strcspn(line, "\n"), line)));
  free(flags);
}

static void compile_all(const struct project *project, struct words *objects, json_t *notes) {
  size_t count = project->sources;
  char **cached = allocate(count, sizeof *cached), **again = allocate(count, sizeof *again);
  bool *missing = memset(allocate(count, sizeof *missing), true, count);
  struct task *tasks = allocate(count, sizeof *tasks);
  find_objects(project, missing, cached);
  for (size_t i = 0; i < count; i++) {
    missing[i] = !cached[i] || utimensat(AT_FDCWD, cached[i], NULL, 0) != 0;
    if (!missing[i]) continue;
    char *fresh = text_format("%s/%zu.o", work_folder(), i);
    tasks[i].command = source_command(project, &project->source[i], "-c");
    words_add(&tasks[i].command, "-o");
    words_add(&tasks[i].command, fresh);
    free(fresh);
  }
  tasks_run(tasks, count, project->options->jobs);
  for (size_t i = 0; i < count; i++)
    if (!tasks[i].done && !project->source[i].optional) refuse(project, "compile", &tasks[i]);
  find_objects(project, missing, again); /* a file may have been edited meanwhile */
  for (size_t i = 0; i < count; i++) {
    const char *object = missing[i] ? tasks[i].command.word[tasks[i].command.count - 1] : cached[i];
    if (tasks[i].done)
      words_add(objects, object);
    else
      note_left_out(&project->source[i], &tasks[i], notes);
    if (tasks[i].done && again[i] && cached[i] && strcmp(again[i], cached[i]) == 0)
      keep_object(object, cached[i]);
    task_free(&tasks[i]);
    free(cached[i]);
    free(again[i]);
  }
  free(tasks);
  free(missing);
  free(again);
  free(cached);
}

static void link_objects(const struct project *project, const struct words *objects,
                         const char *path) {
  /* A static host program needs none of the target's libraries, but not every one links that way.
   */
  static const char *const ways[] = {"-static", "", "-shared -Wl,-Bsymbolic"};
  for (int way = project->options->exec ? 0 : 2;; way++) {
    struct task task = {
        .command = project_command(project, &(struct source){.language = project->language})};
    words_split(&task.command, ways[way]);
    words_extend(&task.command, objects);
    words_extend(&task.command, &project->ldflags);
    words_split(&task.command, "-lm -o");
    words_add(&task.command, path);
    tasks_run(&task, 1, 1);
    if (!task.done && way > 0) refuse(project, "link", &task);
    bool linked = task.done;
    task_free(&task);
    if (linked) return;
  }
}

static void build_rust(const struct project *project, const char *path) {
  struct task task = {.command = project_command(project, &project->source[0])};
  words_split(&task.command, "--crate-type cdylib --crate-name shim");
  words_add(&task.command, project->source[0].path);
  words_extend(&task.command, &project->ldflags);
  words_add(&task.command, "-o");
  words_add(&task.command, path);
  tasks_run(&task, 1, 1);
  if (!task.done) refuse(project, "compile", &task);
  task_free(&task);
}

static void add_host(struct project *project) {
  static const char *const files[] = {"host/main.c", "host/serve.c", "host/invoke.c"};
  for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
    char *path = data_path(files[i]);
    struct source *source = project_add(project, path, LANGUAGE_C);
    source->is_host = true;
    words_split(&source->flags, "-O2 -std=gnu11");
    free(path);
  }
}

struct shim_file shim_build(struct project *project, json_t *notes) {
  const struct target_options *options = project->options;
  if (options->exec && (!project->sources || project->language == LANGUAGE_RUST))
    die(EXIT_USAGE, "--exec needs a C or C++ target, which numcert links with its host program");
  if (!project->sources)
    return (struct shim_file){
        text_format(strchr(options->target, '/') ? "%s" : "./%s", options->target), NULL};
  struct shim_file file = {text_format("%s/%s", work_folder(), options->exec ? "host" : "shim.so"),
                           options->exec};
  if (project->language == LANGUAGE_RUST) {
    build_rust(project, file.path);
    return file;
  }
  if (options->exec) add_host(project);
  struct words objects = {0};
  compile_all(project, &objects, notes);
  link_objects(project, &objects, file.path);
  words_free(&objects);
  return file;
}

static json_t *first_line(const struct project *project, const char *question) {
  struct task task = {0};
  words_extend(&task.command, &project->compiler[project->language]);
  words_add(&task.command, question);
  tasks_run(&task, 1, 1);
  task.messages[strcspn(task.messages, "\n")] = 0;
  json_t *line = task.done ? json_text(task.messages) : json_null();
  task_free(&task);
  return line;
}

json_t *project_describe(const struct project *project, const struct shim_file *file) {
  const struct target_options *options = project->options;
  json_t *json = json_pack("{sosb}", "target", json_text(options->target), "bundled",
                           project->manifest != NULL);
  json_object_set_new(json, "name", json_text(basename(options->target)));
  if (project->sources || project->manifest) {
    static const char *const languages[] = {"c", "c++", "rust"};
    json_object_set_new(json, "language", json_string(languages[project->language]));
    json_object_set_new(json, "compiler", first_line(project, "--version"));
    json_object_set_new(json, "compiler_command",
                        json_take_text(words_join(&project->compiler[project->language])));
    json_object_set_new(json, "flags", json_take_text(words_join(&project->flags)));
    json_object_set_new(json, "ldflags", json_take_text(words_join(&project->ldflags)));
    if (project->language != LANGUAGE_RUST)
      json_object_set_new(json, "machine", first_line(project, "-dumpmachine"));
  }
  if (options->exec) json_object_set_new(json, "exec", json_text(options->exec));
  if (project->bindings) json_object_set(json, "bindings", project->bindings);
  struct sha256_ctx sum;
  char digest[SUM_TEXT_SIZE];
  sha256_init(&sum);
  if (file->path && sum_file(&sum, file->path)) {
    sum_finish(&sum, digest);
    json_object_set_new(json, "sha256", json_string(digest));
  }
  return json;
}
