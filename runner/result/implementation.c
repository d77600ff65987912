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

static bool bindings_equal(const struct map *a, const struct map *b) {
  FOR_EACH (check, a->pair, a->count) {
    const struct map *variants = check->value, *others = map_get(b, check->name);
    if (!others || others->count != variants->count) return false;
    FOR_EACH (variant, variants->pair, variants->count)
      if (!text_equal(variant->value, map_get(others, variant->name))) return false;
  }
  return a->count == b->count;
}

bool implementations_are_asked_alike(const struct implementation *a,
                                     const struct implementation *b) {
  return text_equal(a->target, b->target) && text_equal(a->compiler_command, b->compiler_command) &&
         text_equal(a->flags, b->flags) && text_equal(a->ldflags, b->ldflags) &&
         bindings_equal(&a->bindings, &b->bindings);
}

void implementation_free(struct implementation *implementation) {
  words_free(&implementation->libraries);
  map_free(&implementation->bindings, free_variants);
  map_free(&implementation->identity, NULL);
}
