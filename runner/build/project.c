#include "runner/build/project.h"

#include "runner/build/by_name.h"
#include "runner/util/files.h"

#include <stdlib.h>

enum language language_of(const char *path) {
  static const char *const cxx[] = {".cpp", ".cc", ".cxx", ".C", ".hpp", ".hh", ".hxx"};
  for (size_t i = 0; i < sizeof cxx / sizeof *cxx; i++)
    if (text_ends(path, cxx[i])) return LANGUAGE_CXX;
  if (text_ends(path, ".rs")) return LANGUAGE_RUST;
  return text_ends(path, ".c") || text_ends(path, ".h") ? LANGUAGE_C : LANGUAGE_NONE;
}

/* One source that is not C decides what links them all. */
struct source *project_add(struct project *project, const char *path, enum language language) {
  struct source *source = APPEND(project->source, project->sources);
  *source = (struct source){.path = text_kept(path), .language = language};
  if (language != LANGUAGE_C) project->language = language;
  return source;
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

/* A binary may hold the names of its sources, so an earlier release's files go by the names that
 * they had when it was installed. */
static void add_old_name(struct words *command, enum language language, const char *folder,
                         const char *old_name) {
  const char *option = language == LANGUAGE_RUST ? "--remap-path-prefix" : "-fdebug-prefix-map";
  words_take(command, text_format("%s=%s=%s", option, folder, data_path(old_name)));
}

static void add_old_headers(struct words *command, const char *option,
                            const struct release *release, const char *folder) {
  words_add_option(command, option, release_folder(release, folder));
  add_old_name(command, LANGUAGE_C, release_folder(release, folder), "include");
}

/* The kit's headers must be this release's, so they come before the user's folders. */
static void add_kit(const struct project *project, struct words *command) {
  if (project->as_first_release) {
    add_old_headers(command, "-I", &first_release, "shims/include");
    add_old_headers(command, "-I", &first_release, "reference/include");
  } else {
    words_add_option(command, "-I", data_path("shims/include"));
  }
}

static void add_reference_library(const struct project *project, struct words *command) {
  if (project->release)
    add_old_headers(command, "-isystem", project->release, "reference/include");
  else
    words_add_option(command, "-isystem", data_path("include"));
}

struct words project_command(const struct project *project, const struct source *source) {
  struct words command = {0};
  words_extend(&command,
               &project->compiler[source->is_host ? project->language : source->language]);
  if (project->is_bundled && !text_equal(project->shims, data_path("shims")))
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
  return project->manifest->needs ? KEPT("\nThis target needs %s.", project->manifest->needs) : "";
}

void project_drop_sources(struct project *project) {
  for (size_t i = 0; i < project->sources; i++) {
    words_free(&project->source[i].flags);
    words_free(&project->source[i].suites);
  }
  free(project->source);
  project->source = NULL;
  project->sources = 0;
}

void project_free(struct project *project) {
  project_drop_sources(project);
  for (int language = 0; language < LANGUAGE_NONE; language++)
    words_free(&project->compiler[language]);
  words_free(&project->flags);
  words_free(&project->ldflags);
  map_free(&project->objects, NULL);
  free(project->binding);
}
