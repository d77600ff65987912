#include "runner/build/build.h"

#include "runner/build/cache.h"
#include "runner/build/compile.h"
#include "runner/build/libraries.h"
#include "runner/build/link.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/sum.h"

#include <stdlib.h>
#include <unistd.h>

static const char *const host_files[] = {"main.c", "serve.c", "invoke.c", "image.c"};
enum { HOST_FILES = sizeof host_files / sizeof *host_files };

static void build_rust(const struct project *project, const char *path) {
  struct task task = {.command = project_command(project, &project->source[0])};
  words_split(&task.command, "--crate-type cdylib --crate-name shim");
  words_add(&task.command, project->source[0].path);
  words_extend(&task.command, &project->ldflags);
  words_add(&task.command, "-o");
  words_add(&task.command, path);
  tasks_run(&task, 1, 1);
  if (!task.done) build_refuse(project, "compile", &task);
  task_free(&task);
}

static void add_host(struct project *project) {
  char *folder = data_path(project->options->as_first_release ? "release-1.0/runner/host" : "host");
  for (size_t i = 0; i < HOST_FILES; i++) {
    char *path = text_format("%s/%s", folder, host_files[i]);
    if (!project->options->as_first_release || file_is_regular(path)) {
      struct source *source = project_add(project, path, LANGUAGE_C);
      source->is_host = true;
      words_split(&source->flags, "-O2 -std=gnu11");
    }
    free(path);
  }
  free(folder);
}

static void build_c(struct project *project, struct shim_file *file, json_t *notes) {
  if (file->exec) add_host(project);
  struct words objects = compile_all(project, notes);
  link_shim(project, &objects, file);
  words_free(&objects);
}

struct shim_file shim_build(struct project *project, json_t *notes) {
  const struct target_options *options = project->options;
  if (options->exec && (!project->sources || project->language == LANGUAGE_RUST))
    die(EXIT_USAGE, "--exec needs a C or C++ target, which numcert links with its host program");
  struct shim_file file = {.exec = options->exec};
  if (project->sources) {
    file.path = text_format("%s/%s%s", work_folder(), options->as_first_release ? "old-" : "",
                            options->exec ? "host" : "shim.so");
    if (project->language == LANGUAGE_RUST)
      build_rust(project, file.path);
    else
      build_c(project, &file, notes);
  } else {
    file.path = text_format(strchr(options->target, '/') ? "%s" : "./%s", options->target);
  }
  for (size_t i = 0; i < file.replaced.count; i++)
    json_array_append_new(
        notes,
        json_take_text(text_format("The host program is static, so the archive beside %s was "
                                   "judged in its place. To judge that file, name it by its path.",
                                   file.replaced.word[i])));
  file.needs_namespace = !file.exec && libraries_clash(file.path);
  return file;
}

void shim_file_free(struct shim_file *file) {
  free(file->path);
  free(file->code);
  words_free(&file->pinned);
  words_free(&file->replaced);
}

static json_t *first_line(const struct project *project, const char *question) {
  struct task task = {0};
  words_extend(&task.command, &project->compiler[project->language]);
  words_add(&task.command, question);
  tasks_run(&task, 1, 1);
  if (task.status) task_require_answer(&task);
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
  if (options->exec && !file->is_static) json_object_set_new(json, "dynamic", json_true());
  if (file->pinned.count) json_object_set_new(json, "libraries", json_words(&file->pinned));
  if (project->bindings) json_object_set(json, "bindings", project->bindings);
  char digest[SUM_TEXT_SIZE];
  if (file->path && sum_of_file(file->path, digest))
    json_object_set_new(json, "sha256", json_string(digest));
  return json;
}
