/* A level's cases are those of `check`. The compact set crosses each operand's corner values, then
 * strides through each family of level quick. It runs no implementation to choose. */
#include "suites/compact.h"

#include "oracle/value.h"
#include "suites/levels.h"

enum { RUN_REACH = 64, COMPACT_EXHAUSTED_BITS = 8 };

static struct segment corner_segment(const struct suite *suite, struct parts *parts) {
  const struct operation *op = &suite->op;
  struct axis axis[3] = {0};
  for (int k = 0; k < op->arity; k++) {
    bits values[MOST_CORNERS];
    size_t count = suite->descriptor->corners(op, k, values);
    for (size_t i = 0; i < count; i++) value_store(op->operand[k], parts->corners[k], i, values[i]);
    axis[k] = (struct axis){count, parts->corners[k]};
  }
  return segment_cross(op, "corners", axis, op->arity - 1);
}

static bool has_ends(const struct operation *op, const struct segment *segment, uint64_t index,
                     const bits ends[2]) {
  bits x[3];
  if (index >= segment_cases(segment)) return false;
  segment_case(op, segment, index, x);
  return x[0] == ends[0] && x[1] == ends[1];
}

static struct part compact_part(const struct suite *suite, const struct segment *segment,
                                uint64_t asked) {
  const struct operation *op = &suite->op;
  struct part part = {.segment = *segment, .count = asked ? asked : segment->compact};
  bits first[3];
  segment_case(op, segment, 0, first);
  part.runs = suite->descriptor->out_of_order && segment->sample && has_ends(op, segment, 1, first);
  if (part.runs) part.count *= COMPACT_RUN;

  if (part.count < segment_cases(segment))
    part.stride = stride_through((uint64_t)segment_cases(segment));
  else
    part.count = segment_cases(segment);
  return part;
}

static void add_all(struct parts *parts, struct segment segment) {
  if (!segment_cases(&segment)) return;
  parts->part[parts->count++] = (struct part){.segment = segment, .count = segment_cases(&segment)};
}

static bool takes_every_input(const struct suite *suite, const struct case_settings *settings) {
  bool is_older = settings->version && settings->version < 4;
  if (settings->compact) return suite_domain_bits(suite) <= COMPACT_EXHAUSTED_BITS;
  if (is_older && settings->level == LEVEL_QUICK) return suite_domain_bits(suite) <= SMALL_BITS;
  return level_exhausts(settings->level, suite);
}

void parts_build(const struct suite *suite, const struct case_settings *settings,
                 struct parts *parts) {
  bool compact = settings->compact;
  parts->count = 0;
  if (takes_every_input(suite, settings)) {
    add_all(parts, segment_whole(&suite->op));
    return;
  }
  struct recipe recipe = {.level = compact ? LEVEL_QUICK : settings->level,
                          .seed = settings->seed,
                          .version = settings->version};
  recipe_build(suite, &recipe);
  if (compact) add_all(parts, corner_segment(suite, parts));
  if (compact && suite->descriptor->compact_family)
    add_all(parts, suite->descriptor->compact_family(&suite->op, settings->seed, settings->count));
  for (int i = 0; i < recipe.count; i++) {
    if (compact)
      parts->part[parts->count++] = compact_part(suite, &recipe.segment[i], settings->count);
    else
      add_all(parts, recipe.segment[i]);
  }
}

/* A run is centred on the t that it is about, so its middle is what is kept. */
static uint64_t run_middle(const struct operation *op, const struct segment *segment,
                           uint64_t index) {
  bits x[3];
  segment_case(op, segment, index, x);
  uint64_t first = index, end = index + 1;
  while (first && index - first < RUN_REACH && has_ends(op, segment, first - 1, x)) first--;
  while (end - index < RUN_REACH && has_ends(op, segment, end, x)) end++;
  return end - first < COMPACT_RUN ? first : (first + end + 1 - COMPACT_RUN) / 2;
}

void part_case(const struct operation *op, const struct part *part, uint64_t index, bits x[3]) {
  if (part->stride) {
    u128 step = part->runs ? index / COMPACT_RUN : index;
    uint64_t at = (uint64_t)(step * part->stride % segment_cases(&part->segment));
    index = part->runs ? run_middle(op, &part->segment, at) + index % COMPACT_RUN : at;
  }
  segment_case(op, &part->segment, index, x);
}
