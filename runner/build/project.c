#include "runner/build/project.h"

#include "runner/build/bind.h"
#include "runner/build/by_name.h"
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/selection.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum language language_of(const char *path) {
  static const char *const cxx[] = {".cpp", ".cc", ".cxx", ".C", ".hpp", ".hh", ".hxx"};
  for (size_t i = 0; i < sizeof cxx / sizeof *cxx; i++)
    if (text_ends(path, cxx[i])) return LANGUAGE_CXX;
  if (text_ends(path, ".rs")) return LANGUAGE_RUST;
  return text_ends(path, ".c") || text_ends(path, ".h") ? LANGUAGE_C : LANGUAGE_NONE;
}

#define FIRST_RELEASE "release-1.0"

static const char *shims_folder(const struct target_options *options) {
  if (options->as_first_release) return FIRST_RELEASE "/shims";
  return options->release ? options->release->shims : "shims";
}

/* Older cases than a shim has are offered by that shim as their own release had it. */
static void find_bundled(struct project *project) {
  const char *name = project->options->target;
  int cases_version = project->options->cases_version;
  project->shims = shims_folder(project->options);
  project->manifest = manifest_in(project->shims, name);
  if (!manifest_entry_applies(project->manifest, cases_version)) {
    json_decref(project->manifest);
    project->shims = release_with_cases(cases_version)->shims;
    project->manifest = manifest_in(project->shims, name);
  }
  if (!project->manifest) return;
  char *folder = data_path(project->shims);
  project->folder = text_format("%s/%s", folder, name);
  free(folder);
}

/* One source that is not C decides what links them all. */
static void note_language(struct project *project, enum language language) {
  if (language != LANGUAGE_C) project->language = language;
}

struct source *project_add(struct project *project, const char *path, enum language language) {
  project->source = reallocate(project->source, project->sources + 1, sizeof *project->source);
  project->source[project->sources] =
      (struct source){.path = text_format("%s", path), .language = language};
  note_language(project, language);
  return &project->source[project->sources++];
}

/* Whether some glob could match a name with one of these prefixes. */
static bool may_be_selected(const json_t *prefixes, const struct words *only) {
  size_t i;
  json_t *prefix;
  json_array_foreach(prefixes, i, prefix) {
    for (size_t k = 0; k < only->count; k++)
      if (glob_may_match_start(only->word[k], json_string_value(prefix))) return true;
  }
  return !prefixes || !only->count;
}

static bool starts_as_any(const json_t *prefixes, const char *name) {
  for (size_t i = 0; i < json_array_size(prefixes); i++)
    if (text_starts(name, json_text_at(prefixes, i))) return true;
  return false;
}

/* Tells a source which of its suites are selected, unless all are; see shims/common/selected.h. Its
 * suites are those of the catalogue, and any that its entry names in full. */
static void tell_selection(struct source *source, const json_t *prefixes,
                           const struct words *only) {
  struct words names = {0}, macros = {0};
  bool are_all = true;
  for (size_t i = 0; i < catalogue_size(); i++)
    if (!prefixes || starts_as_any(prefixes, catalogue_name(i)))
      words_add(&names, catalogue_name(i));
  bool is_catalogued = names.count;
  for (size_t i = 0; i < json_array_size(prefixes) && !is_catalogued; i++)
    words_add(&names, json_text_at(prefixes, i));
  for (size_t i = 0; i < names.count; i++) {
    bool is_chosen = is_selected(only, names.word[i]);
    are_all &= is_chosen;
    for (char *dot = names.word[i]; (dot = strchr(dot, '.'));) *dot = '_';
    if (is_chosen)
      words_take(&macros, text_format("-DNUMCERT_WITH_%s=NUMCERT_CHOSEN", names.word[i]));
  }
  words_add(&macros, "-DNUMCERT_SOME_SUITES");
  if (!are_all) words_extend(&source->flags, &macros);
  words_free(&macros);
  words_free(&names);
}

static void add_by_name(struct project *project, const json_t *entry) {
  const struct words *only = &project->options->only;
  struct words names = by_name_suites(entry, only);
  char *path = text_format("%s/%s", project->folder, json_get_text(entry, "file"));
  struct source *source = NULL;
  for (size_t i = 0; i < names.count; i++) {
    if (i % MOST_SUITES_OF_SOURCE == 0) {
      source = project_add(project, path, language_of(path));
      words_split(&source->flags, json_get_text(entry, "flags"));
      words_add(&source->flags, "-w"); /* a warning must not cost a suite */
      source->optional = true;
    }
    words_add(&source->suites, names.word[i]);
  }
  free(path);
  words_free(&names);
}

static void add_bundled(struct project *project) {
  const struct target_options *options = project->options;
  size_t i;
  json_t *entries = manifest_expand(json_object_get(project->manifest, "sources")), *entry;
  json_array_foreach(entries, i, entry) {
    /* A source that is left out still says which compiler the target is for. */
    enum language language = language_of(json_get_text(entry, "file"));
    note_language(project, language);
    if (!may_be_selected(json_object_get(entry, "suites"), &options->only)) continue;
    if (!manifest_entry_applies(entry, options->cases_version)) continue;
    char *path = text_format("%s/%s", project->folder, json_get_text(entry, "file"));
    struct source *source = project_add(project, path, language);
    words_split(&source->flags, json_get_text(entry, "flags"));
    if (json_get_flag(entry, "chooses"))
      tell_selection(source, json_object_get(entry, "suites"), &options->only);
    source->optional = json_get_flag(entry, "optional");
    if (source->optional) words_add(&source->flags, "-w"); /* a warning must not cost its suites */
    free(path);
  }
  json_decref(entries);
  add_by_name(project, json_object_get(project->manifest, "by_name"));
}

/* The user's file is included in the shim, so every call goes through the function's own prototype,
 * and the compiler converts or refuses the arguments. */
static void add_bound(struct project *project, const char *path, enum language language) {
  const struct target_options *options = project->options;
  project->bindings = json_object();
  char *shim = bind_functions(&options->binds, options->as_first_release,
                              language == LANGUAGE_C ? "c" : "cpp", project->bindings);
  struct source *source = project_add(project, shim, language);
  words_add(&source->flags, "-Wno-error"); /* warnings may be about the kit's code */
  if (language == LANGUAGE_C)
    words_split(&source->flags, "-Werror=implicit-function-declaration -Werror=int-conversion "
                                "-Werror=incompatible-pointer-types");
  if (options->exec) words_add(&source->flags, "-Dmain=numcert_unused_main");
  words_add(&source->flags, "-include");
  words_add(&source->flags, path);
  free(shim);
}

static _Noreturn void no_such_target(const char *target) {
  int error = errno;
  if (strpbrk(target, "./")) die(EXIT_USAGE, "cannot read %s: %s", target, strerror(error));
  static struct words names;
  static char *list;
  names = bundled_shims();
  list = words_join(&names);
  struct suggestion suggestion = {.typed = target};
  for (size_t i = 0; i < names.count; i++) suggestion_consider(&suggestion, names.word[i]);
  die(EXIT_USAGE, "'%s' is neither a file nor a bundled shim%s\nThe bundled shims are: %s", target,
      suggestion_text(&suggestion), list);
}

static void add_file(struct project *project) {
  const struct target_options *options = project->options;
  struct stat status;
  if (access(options->target, R_OK) != 0 || stat(options->target, &status) != 0)
    no_such_target(options->target);
  if (!S_ISREG(status.st_mode)) die(EXIT_USAGE, "%s is not a regular file", options->target);
  enum language language = language_of(options->target);
  if (text_ends(options->target, ".h") && options->cxx && !options->cc) language = LANGUAGE_CXX;
  if (options->binds.count && language != LANGUAGE_C && language != LANGUAGE_CXX)
    die(EXIT_USAGE, "--bind needs a C or C++ source or header, for the functions' types; give a "
                    "library's header as the target, and the library in --ldflags");
  char *path = text_format(*options->target == '-' || *options->target == '@' ? "./%s" : "%s",
                           options->target);
  if (options->binds.count)
    add_bound(project, path, language);
  else if (language != LANGUAGE_NONE)
    project_add(project, path, language);
  free(path);
}

static void choose_compiler(struct project *project, enum language language, const char *given,
                            const char *key, const char *variable, const char *usual) {
  const json_t *preferred = json_object_get(project->manifest, key);
  for (size_t i = 0; !given && i < json_array_size(preferred); i++) {
    char *path = program_path(json_string_value(json_array_get(preferred, i)));
    if (path) given = json_string_value(json_array_get(preferred, i));
    free(path);
  }
  if (!given) given = json_string_value(json_array_get(preferred, 0));
  if (!given) given = getenv(variable);
  words_split(&project->compiler[language], given);
  if (!project->compiler[language].count) words_add(&project->compiler[language], usual);
}

/* Adds flags if the compiler knows them. */
static bool add_if_known(struct project *project, const char *flags) {
  if (!*flags) return false;
  struct task task = {0};
  words_extend(&task.command, &project->compiler[project->language]);
  words_split(&task.command, flags);
  words_split(&task.command,
              project->language == LANGUAGE_C ? "-x c -E /dev/null" : "-x c++ -E /dev/null");
  tasks_run(&task, 1, 1);
  task_require_answer(&task);
  bool known = task.done;
  if (known) words_split(&project->flags, flags);
  task_free(&task);
  return known;
}

static void choose_standard(struct project *project) {
  const json_t *standards = json_object_get(project->manifest, "cxx_standards");
  bool chosen = project->options->flags && strstr(project->options->flags, "-std=");
  for (size_t i = 0; i < json_array_size(standards) && !chosen; i++) {
    char *flag = text_format("-std=%s", json_string_value(json_array_get(standards, i)));
    chosen = add_if_known(project, flag);
    free(flag);
  }
}

/* numcert_add_tests passes on link options as CMake spells them, since it cannot rewrite them. */
static void add_link_option(struct project *project, const char *option) {
  struct words words = {0};
  bool for_linker = text_starts(option, "LINKER:");
  if (for_linker) option += strlen("LINKER:");
  bool is_split = text_starts(option, "SHELL:");
  if (is_split)
    words_split(&words, option + strlen("SHELL:"));
  else
    words_add(&words, option);
  for (size_t i = 0; i < words.count; i++)
    words_take(&project->ldflags, text_format("%s%s", for_linker ? "-Wl," : "", words.word[i]));
  words_free(&words);
}

static void add_link_options(struct project *project, const char *text) {
  struct words options = {0};
  words_split(&options, text);
  for (size_t i = 0; i < options.count; i++) add_link_option(project, options.word[i]);
  words_free(&options);
}

struct project project_open(const struct target_options *options) {
  struct project project = {.options = options};
  find_bundled(&project);
  if (project.manifest && options->binds.count)
    die(EXIT_USAGE, "--bind needs a source or header as the target, not a bundled shim");
  if (project.manifest)
    add_bundled(&project);
  else
    add_file(&project);
  choose_compiler(&project, LANGUAGE_C, options->cc, "cc", "CC", "cc");
  choose_compiler(&project, LANGUAGE_CXX, options->cxx, "cxx", "CXX", "c++");
  choose_compiler(&project, LANGUAGE_RUST, NULL, "rustc", "RUSTC", "rustc");
  words_add(&project.flags, project.language == LANGUAGE_RUST ? "-Copt-level=3" : "-O3");
  choose_standard(&project);
  words_split(&project.flags, json_get_text(project.manifest, "flags"));
  if (!options->exec && !options->flags)
    add_if_known(&project, json_get_text(project.manifest, "native_flags"));
  words_split(&project.flags, options->flags);
  add_link_options(&project, options->ldflags);
  words_split(&project.ldflags, json_get_text(project.manifest, "ldflags"));
  return project;
}

static bool chooses_machine(const char *flag) {
  static const char *const starts[] = {"-m",         "--target", "-target",        "--sysroot",
                                       "-fsanitize", "-B",       "--gcc-toolchain"};
  for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
    if (text_starts(flag, starts[i])) return true;
  return false;
}

void project_add_machine_flags(const struct project *project, struct words *command) {
  const char *before = "";
  for (size_t i = 0; i < project->flags.count; before = project->flags.word[i++]) {
    bool is_value = strcmp(before, "-target") == 0 || strcmp(before, "--sysroot") == 0 ||
                    strcmp(before, "-mllvm") == 0;
    if (is_value || chooses_machine(project->flags.word[i]))
      words_add(command, project->flags.word[i]);
  }
}

static void add_folder(struct words *command, const char *option, const char *name) {
  words_add(command, option);
  words_take(command, data_path(name));
}

/* A binary may hold the names of its sources, so an earlier release's files go by the names that
 * they had when it was installed. */
static void add_old_name(struct words *command, enum language language, const char *folder,
                         const char *old_name) {
  const char *option = language == LANGUAGE_RUST ? "--remap-path-prefix" : "-fdebug-prefix-map";
  char *now = data_path(folder), *then = data_path(old_name);
  words_take(command, text_format("%s=%s=%s", option, now, then));
  free(now);
  free(then);
}

static void add_first_headers(struct words *command, const char *folder) {
  add_folder(command, "-I", folder);
  add_old_name(command, LANGUAGE_C, folder, "include");
}

/* The kit's headers must be this release's, so they come before the user's folders. */
static void add_kit(const struct project *project, struct words *command) {
  if (project->options->as_first_release) {
    add_first_headers(command, FIRST_RELEASE "/shims/include");
    add_first_headers(command, FIRST_RELEASE "/reference/include");
  } else {
    add_folder(command, "-I", "shims/include");
  }
}

static void add_reference_library(const struct project *project, struct words *command) {
  const struct release *release = project->options->release;
  add_folder(command, "-isystem", release ? release->headers : "include");
  if (release) add_old_name(command, LANGUAGE_C, release->headers, "include");
}

struct words project_command(const struct project *project, const struct source *source) {
  struct words command = {0};
  words_extend(&command,
               &project->compiler[source->is_host ? project->language : source->language]);
  if (project->manifest && strcmp(project->shims, "shims") != 0)
    add_old_name(&command, source->language, project->shims, "shims");
  if (source->language != LANGUAGE_RUST) {
    words_split(&command, "-fPIC -fvisibility=hidden");
    add_kit(project, &command);
  }
  if (source->is_host) project_add_machine_flags(project, &command);
  for (size_t i = 0; i < project->flags.count && !source->is_host; i++) {
    const char *flag = project->flags.word[i];
    bool for_cxx =
        text_starts(flag, "-stdlib=") || (text_starts(flag, "-std=") && strstr(flag, "++"));
    if (source->language != LANGUAGE_C || !for_cxx) words_add(&command, flag);
  }
  words_extend(&command, &source->flags);
  by_name_add_macros(&command, &source->suites, source->refused);
  /* The bundled reference library comes after them, so that a user's own copy is the one judged. */
  if (source->language != LANGUAGE_RUST) add_reference_library(project, &command);
  return command;
}

const char *project_needs(const struct project *project) {
  static char text[512];
  const char *needs = json_get_text(project->manifest, "needs");
  snprintf(text, sizeof text, *needs ? "\nThis target needs %s." : "%s", needs);
  return text;
}

void project_free(struct project *project) {
  for (size_t i = 0; i < project->sources; i++) {
    free(project->source[i].path);
    words_free(&project->source[i].flags);
    words_free(&project->source[i].suites);
  }
  for (int language = 0; language < LANGUAGE_NONE; language++)
    words_free(&project->compiler[language]);
  words_free(&project->flags);
  words_free(&project->ldflags);
  free(project->source);
  free(project->folder);
  json_decref(project->manifest);
  json_decref(project->bindings);
}
