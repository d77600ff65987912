#include "runner/lift/operations.h"

#include "runner/util/map.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>

/* Takes the numbers and their signs out of a name. Kept. */
static const char *shape_of(const char *name, struct vex_operation *operation) {
  char *shape = text_format("%s", name), *end = shape, *rest;
  for (int numbers = 0; *name; end++) {
    bool is_number = isdigit((unsigned char)*name) && numbers < NAME_NUMBERS;
    *end = (char)(is_number ? '#' : *name++);
    if (!is_number) continue;
    operation->number[numbers] = (int)strtol(name, &rest, 10);
    operation->is_signed[numbers++] = *rest == 'S';
    name = rest + (*rest == 'S' || *rest == 'U');
  }
  *end = 0;
  return text_keep(shape);
}

static const struct meaning *meaning_of(const char *shape) {
  static const struct meaning *const tables[] = {integer_meanings, shuffle_meanings, float_meanings,
                                                 flag_meanings, NULL};
  static struct map known;
  for (size_t i = 0; tables[i] && !map_get(&known, shape); i++)
    for (const struct meaning *meaning = tables[i]; meaning->shape; meaning++)
      if (fnmatch(meaning->shape, shape, FNM_EXTMATCH) == 0) map_set(&known, shape, meaning);
  return map_get(&known, shape);
}

bool operation_named(const char *name, struct vex_operation *operation) {
  *operation = (struct vex_operation){0};
  operation->meaning = meaning_of(shape_of(name, operation));
  return operation->meaning;
}

bool operation_is_on_floats(const struct vex_operation *operation) {
  for (const struct meaning *meaning = float_meanings; meaning->shape; meaning++)
    if (meaning == operation->meaning) return true;
  return false;
}

static term on_lanes(const struct use *use, int lane_width) {
  const struct meaning *meaning = use->operation->meaning;
  int whole = use->x[0]->width, lanes = whole / lane_width;
  struct use lane = *use;
  lane.width = use->width / lanes;
  term result = NULL;
  for (int i = 0; i < lanes; i++) {
    for (int k = 0; k < MOST_OPERANDS && use->x[k]; k++)
      lane.x[k] = use->x[k]->width == whole ? lane_of(use->x[k], lane_width, i) : use->x[k];
    term part = meaning->compute(&lane);
    if (!part) return NULL;
    if (meaning->way == WAY_LOWEST) return term_with_bits(use->x[0], 0, part);
    result = above(part, result);
  }
  return result;
}

term operation_apply(struct use use) {
  const struct meaning *meaning = use.operation->meaning;
  if (meaning->operands < MOST_OPERANDS && use.x[meaning->operands]) {
    use.rounding = use.x[0];
    memmove(use.x, use.x + 1, (size_t)meaning->operands * sizeof(term));
    use.x[meaning->operands] = NULL;
  }
  if (meaning->way == WAY_JOINED) {
    use.x[0] = term_concat(use.x[0], use.x[1]);
    use.x[1] = NULL;
  }
  term result = meaning->way == WAY_WHOLE
                    ? meaning->compute(&use)
                    : on_lanes(&use, number_of(&use, 0) << (meaning->way == WAY_PAIRS));
  return result && result->width == use.width ? result : NULL;
}
