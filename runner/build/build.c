/* Linking is never cached, since libraries can change. */
#include "runner/build/build.h"

#include "runner/build/cache.h"
#include "runner/build/compile.h"
#include "runner/build/libraries.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/sum.h"

#include <stdlib.h>
#include <unistd.h>

static const char *const host_files[] = {"main.c", "serve.c", "invoke.c", "image.c"};
enum { HOST_FILES = sizeof host_files / sizeof *host_files };

static struct task run_linker(const struct project *project, const char *way,
                              const struct words *objects, const char *path) {
  struct task task = {
      .command = project_command(project, &(struct source){.language = project->language})};
  words_split(&task.command, way);
  words_extend(&task.command, objects);
  words_extend(&task.command, &project->ldflags);
  words_split(&task.command, "-lm -o");
  words_add(&task.command, path);
  tasks_run(&task, 1, 1);
  return task;
}

/* Under flags such as -ffast-math, a program gets start-up code that sets flush-to-zero or the x87
 * precision. Newer compilers leave that out of a shared object, so ask what a program would get. */
static void add_startup_code(const struct project *project, struct words *objects,
                             const char *path) {
  static const char *const names[] = {"crtfastmath", "crtprec", NULL};
  struct task task = run_linker(project, "-###", objects, path);
  task_require_answer(&task);
  char *rest = task.messages;
  for (char *word; (word = strsep(&rest, "\"\n"));) {
    char *parts = file_is_regular(word) ? NULL : word; /* only a quoted word can hold a space */
    for (const char *part = parts ? strsep(&parts, " ") : word; part; part = strsep(&parts, " "))
      if (text_starts_any(basename(part), names) && file_is_regular(part)) words_add(objects, part);
  }
  task_free(&task);
}

/* The link options with -rpath-link for each -rpath, so that no folder's name is kept in the file.
 * The libraries that are found there are identified by themselves. False if there is no -rpath. */
static bool without_run_paths(const struct words *ldflags, struct words *changed) {
  bool found = false;
  for (size_t i = 0; i < ldflags->count; i++) {
    struct text word;
    FILE *out = text_open(&word);
    const char *rest = ldflags->word[i];
    for (const char *option; (option = strstr(rest, "-rpath"));) {
      const char *end = option + strlen("-rpath");
      bool is_option =
          (option == ldflags->word[i] || strchr(",-", option[-1])) && strchr(",=", *end);
      fprintf(out, "%.*s%s", (int)(end - rest), rest, is_option ? "-link" : "");
      found |= is_option;
      rest = end;
    }
    fputs(rest, out);
    words_take(changed, text_close(&word));
  }
  return found;
}

/* Links the file that identifies the code. Returns its path, which is "" if that failed. */
static char *link_for_identity(const struct project *project, const char *way,
                               const struct words *objects) {
  struct project placeless = *project;
  placeless.ldflags = (struct words){0};
  without_run_paths(&project->ldflags, &placeless.ldflags);
  char *path = text_format("%s/code", work_folder());
  struct task task = run_linker(&placeless, way, objects, path);
  words_free(&placeless.ldflags);
  task_require_answer(&task);
  if (!task.done) *path = 0;
  task_free(&task);
  return path;
}

static bool has_run_path(const struct words *ldflags) {
  struct words changed = {0};
  bool found = without_run_paths(ldflags, &changed);
  words_free(&changed);
  return found;
}

static void link_shared(const struct project *project, struct words *objects,
                        struct shim_file *file) {
  const char *way = "-shared -Wl,-Bsymbolic";
  bool is_current = !project->options->as_first_release;
  if (is_current) add_startup_code(project, objects, file->path);
  struct task task = run_linker(project, way, objects, file->path);
  if (!task.done) build_refuse(project, "link", &task);
  task_free(&task);
  if (is_current && has_run_path(&project->ldflags))
    file->code = link_for_identity(project, way, objects);
}

/* The host's objects come last. What is left without them and without symbols is the same for any
 * release of numcert, and wherever it was built. */
static char *link_code_alone(const struct project *project, const char *way,
                             const struct words *objects) {
  char *flags = text_format("%s -s -Wl,--build-id=none,--defsym=main=numcert_shim", way);
  struct words own = {objects->count - HOST_FILES, objects->word};
  char *path = link_for_identity(project, flags, &own);
  free(flags);
  return path;
}

/* A static host program needs none of the target's libraries, but not every one links that way. */
static void link_host(const struct project *project, const struct words *objects,
                      struct shim_file *file) {
  const char *way = "-static";
  struct task task = run_linker(project, way, objects, file->path);
  task_require_answer(&task);
  if (!task.done) {
    task_free(&task);
    task = run_linker(project, way = "", objects, file->path);
  }
  if (!task.done) build_refuse(project, "link", &task);
  task_free(&task);
  if (!project->options->as_first_release) file->code = link_code_alone(project, way, objects);
}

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
  if (file->exec)
    link_host(project, &objects, file);
  else
    link_shared(project, &objects, file);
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
  file.needs_namespace = !file.exec && libraries_clash(file.path);
  return file;
}

void shim_file_free(struct shim_file *file) {
  free(file->path);
  free(file->code);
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
  if (project->bindings) json_object_set(json, "bindings", project->bindings);
  char digest[SUM_TEXT_SIZE];
  if (file->path && sum_of_file(file->path, digest))
    json_object_set_new(json, "sha256", json_string(digest));
  return json;
}
