#include "runner/build/bind.h"
#include "runner/build/bound_shim.h"
#include "runner/build/cache.h"
#include "runner/util/fail.h"
#include "runner/util/output.h"
#include "runner/util/sum.h"

#include <ctype.h>
#include <stdlib.h>
#include <sys/stat.h>

/* The order of the options must not change the code. */
static int binding_order(const void *left, const void *right) {
  const struct binding *a = left, *b = right;
  int order = strcmp(a->suite.name, b->suite.name);
  return order ? order : strcmp(a->function, b->function);
}

/* A variant is named by its function, or else by as much of its expression as is plain. */
static void name_variant(struct binding *b, const struct map *others) {
  enum { NUMBER_ROOM = 8 };
  const char *text = b->function;
  size_t length, kept = 0;
  bool is_call = next_name(text, text, &length) == text && text[length] == '(';
  for (size_t i = 0; i < (is_call ? length : strlen(text)) && kept < VARIANT_SIZE - NUMBER_ROOM;
       i++)
    if (isalnum((unsigned char)text[i]) || strchr("_:<>+-*/%&|^~!(),.", text[i]))
      b->variant[kept++] = text[i];
  for (unsigned short number = 2; !*b->variant || map_get(others, b->variant); number++)
    snprintf(b->variant + kept, VARIANT_SIZE - kept, "~%hu", number);
}

/* The bindings are in order. */
static void list_functions(struct binding *bindings, size_t count, struct map *functions) {
  for (struct binding *b = bindings; b < bindings + count; b++) {
    const char *suite = b->suite.name;
    bool has_next = b + 1 < bindings + count && strcmp(b[1].suite.name, suite) == 0;
    if (has_next && strcmp(b[1].function, b->function) == 0)
      die(EXIT_USAGE, "%s is bound twice to %s", suite, b->function);
    struct map *variants = map_make(functions, suite, sizeof *variants);
    if (has_next || variants->count) name_variant(b, variants);
    map_set(variants, b->variant, text_keep(text_clean(b->function)));
  }
}

/* Returns the shim's source, for the caller to free. */
static char *write_shim(const struct words *binds, bool as_first_release, struct map *functions) {
  struct binding *bindings = allocate(binds->count, sizeof *bindings);
  for (size_t i = 0; i < binds->count; i++) bindings[i] = binding_read(binds->word[i]);
  if (!as_first_release) qsort(bindings, binds->count, sizeof *bindings, binding_order);
  list_functions(bindings, binds->count, functions);
  struct text code;
  FILE *out = text_open(&code);
  (as_first_release ? bound_shim_write_as_first_release : bound_shim_write)(out, bindings,
                                                                            binds->count);
  free(bindings);
  return text_close(&code);
}

char *bind_functions(const struct words *binds, bool as_first_release, const char *extension,
                     struct map *functions) {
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
