#include "suites/stretch.h"

#include "oracle/value.h"

/* The first two cases of each block and its last two are answered, all in one block of probes. */
enum { PROBES = 4, LAST_PAIR = BLOCK / 2 - 1 };
static const uint64_t probed_cases[PROBES] = {0, 1, BLOCK - 2, BLOCK - 1};

static struct type pattern_type(struct type type) {
  return type_integer(false, 8 * (int)type_size(type));
}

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

/* Answers that get as far as their course allows have taken every step on the way. */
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

static void place_probes(const struct judge *judge, const void *from, struct type type, void *to) {
  struct type pattern = pattern_type(type);
  uint64_t start = (uint64_t)value_load(pattern, from, 0);
  judge->kernels->repeat(to, type_size(type), BLOCK, start);
  for (size_t block = 0; block < STRETCH_BLOCKS; block++)
    for (size_t k = 0; k < PROBES; k++)
      value_store(pattern, to, PROBES * block + k, start + block * BLOCK + probed_cases[k]);
}

static bool are_answered(const uint8_t status[PROBES]) {
  static const uint8_t answered[PROBES] = {0};
  return memcmp(status, answered, PROBES) == 0;
}

void ramps_find(const struct judge *judge, void *const in[3], int inner, struct ramps *ramps) {
  static struct block own;
  const struct operation *op = &judge->suite->op;
  ramps->members = 0;
  if (judge->screen.course == COURSE_UNKNOWN || judge->suite->contract.condition) return;
  if (!own.answer) own = block_new();
  struct block probes = own;
  for (int k = 0; k < op->arity; k++)
    if (k != inner) probes.in[k] = in[k];
  struct type stepped = op->operand[inner], pattern = pattern_type(op->result);
  place_probes(judge, in[inner], stepped, probes.in[inner]);
  bool has_statuses = judge->screen.answer(op, &probes, judge->mode);
  bits all = low_bits(pattern.width);
  for (size_t block = 0; block < STRETCH_BLOCKS; block++) {
    size_t first = PROBES * block, last = first + PROBES - 1;
    if (has_statuses && !are_answered(probes.status + first)) continue;
    if (type_is_float(stepped) &&
        !float_is_finite(stepped, value_load(stepped, probes.in[inner], last)))
      continue;
    if (type_is_float(op->result) &&
        float_is_nan(op->result, value_load(op->result, probes.answer, first)))
      continue;
    struct ramp *ramp = &ramps->of[block];
    bits end[2];
    for (size_t k = 0; k < 2; k++) {
      ramp->first[k] = value_load(pattern, probes.answer, first + k);
      end[k] = value_load(pattern, probes.answer, first + 2 + k);
    }
    ramps->members |= (uint32_t)fit(ramp, judge->screen.course, end, all) << block;
  }
}

bits ramp_answer(const struct ramp *ramp, struct type type, size_t i) {
  bits first = ramp->first[i % 2];
  bits pattern = first >> 64 << 64 | (uint64_t)((uint64_t)first + i / 2 * ramp->stride);
  return value_decode(type, pattern & low_bits(pattern_type(type).width));
}
