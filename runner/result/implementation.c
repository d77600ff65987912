#include "runner/result/implementation.h"

#include "runner/tally/forms.h"

#include <stdlib.h>

const char *bound_function(const struct map *bindings, const char *check, const char *form) {
  const struct map *variants = map_get(bindings, check);
  const char *only = map_get(variants, "");
  return only ? only : or_empty(map_get(variants, form_variant(form)));
}

static void free_variants(void *variants) {
  map_free(variants, NULL);
  free(variants);
}

void implementation_free(struct implementation *implementation) {
  words_free(&implementation->libraries);
  map_free(&implementation->bindings, free_variants);
  map_free(&implementation->identity, NULL);
}
