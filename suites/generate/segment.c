#include "suites/generate/segment.h"

#include "oracle/value.h"
#include "suites/condition/condition.h"
#include "suites/generate/edges.h"

#include <assert.h>

const char *const level_names[LEVEL_COUNT] = {"quick", "standard", "full", "whole"};

static u128 all_cases(const struct segment *segment) {
  return segment->rows * (segment->inner == NO_INNER ? 1 : segment->axis[segment->inner].count);
}

u128 segment_cases(const struct segment *segment) {
  return segment->stride ? segment->taken : all_cases(segment);
}

static uint64_t common_divisor(uint64_t a, uint64_t b) { return b ? common_divisor(b, a % b) : a; }

/* It is near the golden section, and coprime to the total. So a cross's inner operand takes each of
 * its values in turn. */
uint64_t stride_through(uint64_t total) {
  const uint64_t golden_section = 0x9e3779b97f4a7c15u; /* in 64 binary places */
  uint64_t stride = (uint64_t)((u128)total * golden_section >> 64);
  while (common_divisor(total, stride) != 1) stride++;
  return stride;
}

struct segment segment_scattered(struct segment segment, uint64_t most) {
  uint64_t total = (uint64_t)all_cases(&segment);
  segment.taken = total < most ? total : most;
  segment.stride = stride_through(total);
  return segment;
}

static bits axis_value(struct type type, struct axis axis, uint64_t index) {
  return axis.values ? value_load(type, axis.values, index) : index;
}

/* A cross as a sampler, so that its cases can be steered one by one. */
static void sample_cross(const struct operation *op, const struct segment *segment,
                         struct draw *draw, bits x[3]) {
  uint64_t rest = draw->index;
  for (int k = op->arity - 1; k >= 0; k--) {
    x[k] = axis_value(op->operand[k], segment->axis[k], (uint64_t)(rest % segment->axis[k].count));
    rest = (uint64_t)(rest / segment->axis[k].count);
  }
}

/* Drawing again keeps the family's aim, so that comes first. Some cases go to the condition's
 * border instead. */
static void bring_inside(const struct operation *op, const struct segment *segment,
                         struct draw *draw, bits x[3]) {
  enum { MOST_REDRAWS = 3, BORDER_SHARE = 8 };
  const struct condition *condition = segment->condition;
  bool is_random = segment->sample != sample_cross;
  if (is_random && draw_one_in(draw, BORDER_SHARE)) {
    condition_approach(condition, draw, x);
    is_random = false;
  }
  for (uint64_t redraws = 1; is_random && redraws <= MOST_REDRAWS; redraws++) {
    if (condition_holds(condition, x)) return;
    struct draw again = draw_start(mix(segment->seed + redraws), draw->index);
    x[0] = x[1] = x[2] = 0;
    segment->sample(op, segment, &again, x);
  }
  condition_steer(condition, draw, x);
}

void segment_samples(const struct operation *op, const struct segment *segment, uint64_t first,
                     size_t n, bits x[][3]) {
  for (size_t i = 0; i < n; i++) {
    struct draw draw = draw_start(segment->seed, first + i);
    segment->sample(op, segment, &draw, x[i]);
    if (segment->condition) bring_inside(op, segment, &draw, x[i]);
  }
}

void segment_row(const struct operation *op, const struct segment *segment, uint64_t row,
                 bits x[3]) {
  x[0] = x[1] = x[2] = 0;
  if (segment->sample) {
    segment_samples(op, segment, row, 1, (bits(*)[3])x);
    return;
  }
  for (int k = op->arity - 1; k >= 0; k--) {
    if (k == segment->inner) continue;
    x[k] = axis_value(op->operand[k], segment->axis[k], (uint64_t)(row % segment->axis[k].count));
    row = (uint64_t)(row / segment->axis[k].count);
  }
}

void segment_case(const struct operation *op, const struct segment *segment, uint64_t index,
                  bits x[3]) {
  if (segment->stride) index = (uint64_t)((u128)index * segment->stride % all_cases(segment));
  int k = segment->inner;
  if (k == NO_INNER) {
    segment_row(op, segment, index, x);
    return;
  }
  segment_row(op, segment, (uint64_t)(index / segment->axis[k].count), x);
  x[k] = axis_value(op->operand[k], segment->axis[k], (uint64_t)(index % segment->axis[k].count));
}

struct segment segment_cross(const struct operation *op, const char *name,
                             const struct axis axis[3], int inner) {
  struct segment segment = {.name = name, .rows = 1, .inner = inner};
  for (int k = 0; k < op->arity; k++) {
    segment.axis[k] = axis[k];
    if (k != inner) segment.rows *= axis[k].count;
  }
  return segment;
}

struct axis axis_whole(struct type type) {
  return (struct axis){low_bits(type.width) + 1, NULL};
}

struct segment segment_whole(const struct operation *op) {
  struct axis axis[3] = {0};
  for (int k = 0; k < op->arity; k++) axis[k] = axis_whole(op->operand[k]);
  return segment_cross(op, "whole", axis, op->arity - 1);
}

static uint64_t hash_text(uint64_t hash, const char *text) {
  for (; *text; text++) hash = mix(hash + (unsigned char)*text);
  return hash;
}

/* The crosses beyond level quick are sweeps, which stay as they are. */
static void steer(struct segment *segment, const struct condition *condition) {
  segment->condition = condition;
  if (segment->sample || segment->beyond_quick) return;
  segment->rows = segment_cases(segment);
  segment->inner = NO_INNER;
  segment->sample = sample_cross;
}

void recipe_build(const struct suite *suite, struct recipe *recipe) {
  recipe->count = 0;
  recipe->sweeps = false;
  suite->descriptor->recipe(suite, recipe);
  const struct condition *condition = suite->contract.condition;
  if (condition && !(condition->has_new_meaning && recipe_has_version(recipe, 4)))
    condition = condition->older;
  uint64_t seed = hash_text(mix(recipe->seed), suite->name);
  for (int i = 0; i < recipe->count; i++) {
    struct segment *segment = &recipe->segment[i];
    segment->seed = hash_text(seed + segment->beyond_quick, segment->name);
    if (condition) steer(segment, condition);
  }
}

static void recipe_add(struct recipe *recipe, struct segment segment) {
  assert(recipe->count < RECIPE_SEGMENTS);
  recipe->segment[recipe->count++] = segment;
}

void recipe_rows(struct recipe *recipe, const char *name, sampler *sample, uint64_t rows, int inner,
                 struct axis axis) {
  struct segment segment = {
      .name = name, .rows = rows, .inner = inner, .sample = sample, .beyond_quick = true};
  if (inner != NO_INNER) segment.axis[inner] = axis;
  if (recipe->level > LEVEL_QUICK && rows) recipe_add(recipe, segment);
}

void recipe_samples(struct recipe *recipe, const char *name, sampler *sample,
                    struct family_size size) {
  enum { FULL_FACTOR = 100 };
  recipe_add(recipe, (struct segment){.name = name,
                                      .rows = size.quick,
                                      .inner = NO_INNER,
                                      .sample = sample,
                                      .compact = size.compact});
  uint64_t more = size.standard * (recipe->level >= LEVEL_FULL ? FULL_FACTOR : 1);
  recipe_rows(recipe, name, sample, more, NO_INNER, (struct axis){0});
}

void recipe_edges(struct recipe *recipe, const struct operation *op, uint64_t compact) {
  struct axis axis[3] = {0};
  for (int k = 0; k < op->arity; k++) axis[k] = operand_edges(op, k);
  struct segment edges = segment_cross(op, "edges", axis, op->arity - 1);
  edges.compact = compact;
  recipe_add(recipe, edges);
}
