#include "runner/build/bind.h"
#include "runner/build/target.h"
#include "runner/util/fail.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The user's file is included in the shim, so every call goes through the function's own prototype,
 * and the compiler converts or refuses the arguments. */
static void add_bound(struct project *project, const char *path, enum language language) {
  const struct settings *settings = project->settings;
  char *shim = bind_functions(&settings->binds, project->as_first_release,
                              language == LANGUAGE_C ? "c" : "cpp", &project->bindings);
  struct source *source = project_add(project, shim, language);
  words_add(&source->flags, "-Wno-error"); /* warnings may be about the kit's code */
  if (language == LANGUAGE_C)
    words_split(&source->flags, "-Werror=implicit-function-declaration -Werror=int-conversion "
                                "-Werror=incompatible-pointer-types");
  if (settings->exec) words_add(&source->flags, "-Dmain=numcert_unused_main");
  words_add(&source->flags, "-include");
  words_add(&source->flags, path);
  free(shim);
}

static _Noreturn void no_such_target(const char *target) {
  int error = errno;
  if (strpbrk(target, "./")) die(EXIT_USAGE, "cannot read %s: %s", target, strerror(error));
  struct words names = bundled_shims();
  struct suggestion suggestion = {.typed = target};
  for (size_t i = 0; i < names.count; i++) suggestion_consider(&suggestion, names.word[i]);
  die(EXIT_USAGE, "'%s' is neither a file nor a bundled shim%s\nThe bundled shims are: %s", target,
      suggestion_text(&suggestion), words_join(&names));
}

void project_add_file(struct project *project) {
  const struct settings *settings = project->settings;
  struct stat status;
  if (access(settings->target, R_OK) != 0 || stat(settings->target, &status) != 0)
    no_such_target(settings->target);
  if (!S_ISREG(status.st_mode)) die(EXIT_USAGE, "%s is not a regular file", settings->target);
  enum language language = language_of(settings->target);
  if (text_ends(settings->target, ".h") && settings->cxx && !settings->cc) language = LANGUAGE_CXX;
  if (settings->binds.count && language != LANGUAGE_C && language != LANGUAGE_CXX)
    die(EXIT_USAGE, "--bind needs a C or C++ source or header, for the functions' types; give a "
                    "library's header as the target, and the library in --ldflags");
  char *path = text_format(*settings->target == '-' || *settings->target == '@' ? "./%s" : "%s",
                           settings->target);
  if (settings->binds.count)
    add_bound(project, path, language);
  else if (language != LANGUAGE_NONE)
    project_add(project, path, language);
  free(path);
}
