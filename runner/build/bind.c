/* The user's file is included in the shim, so every call goes through the function's own prototype
 * and the compiler converts or refuses the arguments. */
#include "runner/build/bind.h"

#include "runner/build/binding.h"
#include "runner/build/cache.h"
#include "runner/util/fail.h"
#include "runner/util/output.h"
#include "runner/util/sum.h"

#include <stdlib.h>
#include <sys/stat.h>

/* The order of the options must not change the code. */
static int binding_order(const void *left, const void *right) {
  const struct binding *a = left, *b = right;
  return strcmp(a->suite.name, b->suite.name);
}

/* Returns the shim's source, for the caller to free. */
static char *write_shim(struct project *project) {
  const struct words *binds = &project->options->binds;
  struct binding *bindings = allocate(binds->count, sizeof *bindings);
  project->bindings = json_object();
  for (size_t i = 0; i < binds->count; i++) {
    bindings[i] = binding_read(binds->word[i]);
    const char *suite = bindings[i].suite.name;
    if (json_object_get(project->bindings, suite)) die(EXIT_USAGE, "%s is bound twice", suite);
    json_object_set_new(project->bindings, suite, json_text(bindings[i].function));
  }
  char *code;
  size_t size;
  FILE *out = text_stream(&code, &size);
  if (project->options->as_first_release) {
    bound_shim_write_as_first_release(out, bindings, binds->count);
  } else {
    qsort(bindings, binds->count, sizeof *bindings, binding_order);
    bound_shim_write(out, bindings, binds->count);
  }
  text_stream_close(out);
  free(bindings);
  return code;
}

void bind_functions(struct project *project, const char *path, enum language language) {
  /* Named by its content, so that the same call builds the same binary. */
  char *code = write_shim(project), key[SUM_TEXT_SIZE];
  char *shim = text_format("%s/%s.%s", cache_folder(), sum_of_text(code, key),
                           language == LANGUAGE_C ? "c" : "cpp");
  struct output output = output_open(shim);
  fchmod(fileno(output.stream), 0600);
  fputs(code, output.stream);
  output_commit(&output);

  struct source *source = project_add(project, shim, language);
  words_add(&source->flags, "-Wno-error"); /* warnings may be about the kit's code */
  if (language == LANGUAGE_C)
    words_split(&source->flags, "-Werror=implicit-function-declaration -Werror=int-conversion "
                                "-Werror=incompatible-pointer-types");
  if (project->options->exec) words_add(&source->flags, "-Dmain=numcert_unused_main");
  words_add(&source->flags, "-include");
  words_add(&source->flags, path);
  free(shim);
  free(code);
}
