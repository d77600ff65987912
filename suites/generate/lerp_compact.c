#include "suites/generate/lerp_compact.h"
#include "oracle/value.h"

enum { OPERAND_T = 2, TENTHS = 9 };

size_t lerp_corners(const struct operation *op, int k, bits values[MOST_CORNERS]) {
  struct type type = op->operand[k];
  bits minus = sign_bit(type);
  bits binade = (bits)1 << (type.precision - 1);
  bits one = float_one(type);
  bits infinity = float_infinity(type);
  bits most = infinity - 1;
  bits nan = float_nan(type);
  const bits of_t[] = {minus | infinity, minus | one, 0,  one - binade, one,
                       one + binade,     infinity,    nan};
  const bits of_ends[] = {minus | most, minus | one, minus, 0, 1, one, most, infinity, nan};
  size_t size = k == OPERAND_T ? sizeof of_t : sizeof of_ends;
  memcpy(values, k == OPERAND_T ? of_t : of_ends, size);
  return size / sizeof *values;
}

/* The ends have one sign and full length, so that every step of a formula rounds. */
static void sample_tenths(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  struct type type = op->result;
  uint64_t run = d->index / COMPACT_RUN;
  struct draw ends = draw_start(segment->seed, run);
  for (int k = 0; k < OPERAND_T; k++) x[k] = float_one(type) + draw_bits(&ends, type.precision + 2);
  const char decimal[] = {'.', (char)('1' + run % TENTHS), 0};
  bits tenth;
  value_parse(type, decimal, &tenth);
  x[OPERAND_T] = tenth + d->index % COMPACT_RUN - COMPACT_RUN / 2;
}

static uint64_t usual_runs(struct type type) {
  switch (type.width) {
  case 64: return TENTHS * 256;
  case 32: return TENTHS * 32;
  default: return TENTHS * 4;
  }
}

struct segment lerp_tenths(const struct operation *op, uint64_t seed, uint64_t runs) {
  if (!runs) runs = usual_runs(op->result);
  return (struct segment){.name = "tenths",
                          .rows = COMPACT_RUN * runs,
                          .inner = NO_INNER,
                          .sample = sample_tenths,
                          .seed = mix(seed)};
}
