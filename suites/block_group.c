#include "suites/block_group.h"

#include "oracle/value.h"

/* The first two cases of each block and its last two are answered, all in one block of probes. */
enum { PROBES = 4, LAST_PAIR = BLOCK / 2 - 1 };
static const uint64_t probed_cases[PROBES] = {0, 1, BLOCK - 2, BLOCK - 1};

/* Whether both of a ramp's strands end where its stride takes them, with no carry out of the low 8
 * bytes. `all` has the bits of an element. */
static inline bool ends_at(const struct ramp *ramp, const bits last[2], bits all) {
  uint64_t rise = LAST_PAIR * ramp->stride;
  bool arrives = true;
  for (int k = 0; k < 2; k++) {
    arrives &= (((uint64_t)ramp->first[k] + rise) & (uint64_t)all) == (uint64_t)last[k];
    arrives &= ramp->first[k] >> 64 == last[k] >> 64;
  }
  return arrives;
}

/* Answers that get just as far as their course allows, or requires, have moved evenly. */
static inline bool fit(struct ramp *ramp, enum course course, const bits last[2], bits all) {
  if (course == COURSE_STRAIGHT) {
    ramp->stride = 2 * (uint64_t)(ramp->first[1] - ramp->first[0]);
    return all <= UINT64_MAX;
  }
  ramp->stride = 0;
  if (ramp->first[0] == last[1]) return true;
  bool can_rise_so_far = all > 2 * BLOCK;
  if (course == COURSE_MONOTONIC || !can_rise_so_far) return false;
  ramp->stride = course == COURSE_STEPS ? 2 : 1;
  if (ends_at(ramp, last, all)) return true;
  ramp->stride = -ramp->stride;
  return ends_at(ramp, last, all);
}

/* Runs a statement in which `name` is the unsigned type of `size` bytes, as a constant. */
#define WITH_PATTERN(name, size, ...)   \
  switch (size) {                       \
    PATTERN_CASE(name, 1, __VA_ARGS__)  \
    PATTERN_CASE(name, 2, __VA_ARGS__)  \
    PATTERN_CASE(name, 4, __VA_ARGS__)  \
    PATTERN_CASE(name, 8, __VA_ARGS__)  \
    PATTERN_CASE(name, 16, __VA_ARGS__) \
  }
#define PATTERN_CASE(name, size, ...)                         \
  case size: {                                                \
    const struct type name = type_integer(false, 8 * (size)); \
    __VA_ARGS__;                                              \
  } break;

static inline void place_probes(struct type pattern, void *operands) {
  uint64_t start = (uint64_t)value_load(pattern, operands, 0);
  for (size_t block = 0; block < GROUP_BLOCKS; block++)
    for (size_t k = 0; k < PROBES; k++)
      value_store(pattern, operands, PROBES * block + k, start + block * BLOCK + probed_cases[k]);
}

/* Returns a bit for each block whose probes lie on a ramp. */
static inline uint32_t fit_each(struct type pattern, const void *answers, enum course course,
                                struct ramp ramps[GROUP_BLOCKS]) {
  uint32_t members = 0;
  for (size_t block = 0; block < GROUP_BLOCKS; block++) {
    struct ramp ramp;
    bits last[2];
    for (size_t k = 0; k < 2; k++) {
      ramp.first[k] = value_load(pattern, answers, PROBES * block + k);
      last[k] = value_load(pattern, answers, PROBES * block + 2 + k);
    }
    members |= (uint32_t)fit(&ramp, course, last, low_bits(pattern.width)) << block;
    ramps[block] = ramp;
  }
  return members;
}

static bool are_answered(const uint8_t status[PROBES]) {
  static const uint8_t answered[PROBES] = {0};
  return memcmp(status, answered, PROBES) == 0;
}

/* Whether a block's course holds, and its answers are numbers. */
static bool is_regular(const struct operation *op, const struct block *probes, int inner,
                       size_t block) {
  struct type stepped = op->operand[inner];
  size_t last = PROBES * block + PROBES - 1;
  if (type_is_float(stepped) &&
      !float_is_finite(stepped, value_load(stepped, probes->in[inner], last)))
    return false;
  return !type_is_float(op->result) ||
         !float_is_nan(op->result, value_load(op->result, probes->answer, last));
}

__attribute__((flatten)) void ramps_find(const struct judge *judge, void *const in[3], int inner,
                                         struct ramps *ramps) {
  static struct block own;
  const struct operation *op = &judge->suite->op;
  ramps->members = 0;
  if (judge->screen.course == COURSE_UNKNOWN || judge->suite->contract.condition) return;
  if (!own.answer) own = block_new();
  struct block probes = own;
  memcpy(probes.in, in, sizeof probes.in);
  /* The probes stand in place of the first block's first cases for a while. */
  size_t size = type_size(op->operand[inner]), probed_bytes = size * PROBES * GROUP_BLOCKS;
  memcpy(own.in[inner], in[inner], probed_bytes);
  WITH_PATTERN(pattern, size, place_probes(pattern, in[inner]))
  bool has_statuses = judge->screen.answer(op, &probes, judge->mode);
  WITH_PATTERN(pattern, type_size(op->result),
               ramps->members = fit_each(pattern, probes.answer, judge->screen.course, ramps->of))
  bool has_floats = type_is_float(op->operand[inner]) || type_is_float(op->result);
  for (size_t block = 0; block < GROUP_BLOCKS && (has_statuses || has_floats); block++)
    if ((has_statuses && !are_answered(probes.status + PROBES * block)) ||
        !is_regular(op, &probes, inner, block))
      ramps->members &= ~(UINT32_C(1) << block);
  memcpy(in[inner], own.in[inner], probed_bytes);
}

bits ramp_answer(const struct ramp *ramp, struct type type, size_t i) {
  bits first = ramp->first[i % 2];
  bits pattern = first >> 64 << 64 | (uint64_t)((uint64_t)first + i / 2 * ramp->stride);
  return value_decode(type, pattern & low_bits(element_of(type).width));
}
