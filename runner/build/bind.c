#include "runner/build/bind.h"
#include "runner/build/bound_shim.h"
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
static char *write_shim(const struct words *binds, bool as_first_release, json_t *functions) {
  struct binding *bindings = allocate(binds->count, sizeof *bindings);
  for (size_t i = 0; i < binds->count; i++) {
    bindings[i] = binding_read(binds->word[i]);
    const char *suite = bindings[i].suite.name;
    if (json_object_get(functions, suite)) die(EXIT_USAGE, "%s is bound twice", suite);
    json_object_set_new(functions, suite, json_text(bindings[i].function));
  }
  struct text code;
  FILE *out = text_open(&code);
  if (as_first_release) {
    bound_shim_write_as_first_release(out, bindings, binds->count);
  } else {
    qsort(bindings, binds->count, sizeof *bindings, binding_order);
    bound_shim_write(out, bindings, binds->count);
  }
  free(bindings);
  return text_close(&code);
}

char *bind_functions(const struct words *binds, bool as_first_release, const char *extension,
                     json_t *functions) {
  /* Named by its content, so that the same call builds the same binary. */
  char *code = write_shim(binds, as_first_release, functions), key[SUM_TEXT_SIZE];
  char *path = text_format("%s/%s.%s", cache_folder(), sum_of_text(code, key), extension);
  struct output output = output_open(path);
  fchmod(fileno(output.stream), 0600);
  fputs(code, output.stream);
  output_commit(&output);
  free(code);
  return path;
}
