/* Built cases for the midpoint of floats. */
#include "suites/generate/floats.h"

/* Every pair of signs and exponents in turn, where the samples can reach them all. */
FLOAT_SAMPLER(sample_exponents) {
  int head_bits = type.width - type.precision + 1; /* the sign and the exponent */
  bool reaches_all = segment->rows >> 2 * head_bits;
  uint64_t index = reaches_all ? d->index : draw_word(d);
  index = float_by_exponent(d, type, index, &x[1]);
  float_by_exponent(d, type, index, &x[0]);
}

static void swap_sometimes(struct draw *d, bits x[2]) {
  if (draw_coin(d)) return;
  bits first = x[0];
  x[0] = x[1];
  x[1] = first;
}

/* The lesser operand ends on or just beside half an ulp of the greater: ties, and the near-ties
 * that a wider intermediate format rounds twice. */
FLOAT_SAMPLER(sample_ties) {
  x[0] = draw_float(d, type);
  int gap = draw_coin(d) ? type.precision + draw_step(d) : draw_between(d, 0, type.precision + 2);
  x[1] = draw_float_at(d, type, float_field(type, x[0]) - gap);
  if (gap > 0 && gap < type.precision) {
    bits half_ulp = (bits)1 << (gap - 1);
    x[1] = (x[1] & ~low_bits(gap)) | half_ulp;
  }
  x[1] = float_step(type, x[1], draw_step(d));
  swap_sometimes(d, x);
}

/* Where halving first loses a bit, and where adding first overflows. */
FLOAT_SAMPLER(sample_borders) {
  int choice = draw_below(d, 8);
  bool both_high = choice < 2;
  bool one_high = choice == 2;
  for (int k = 0; k < 2; k++) {
    int depths = draw_coin(d) ? 3 : type.precision + 3;
    int depth = draw_below(d, depths);
    bool high = both_high || (one_high && k == 1);
    x[k] = draw_float_at(d, type, high ? 2 * float_bias(type) - depth : depth);
  }
  swap_sometimes(d, x);
}

/* Equal, adjacent and nearly opposite operands. */
FLOAT_SAMPLER(sample_neighbours) {
  x[0] = draw_float(d, type);
  x[1] = float_step(type, x[0], draw_between(d, -4, 4));
  if (draw_coin(d)) x[1] ^= sign_bit(type);
}

/* What the other operand holds while one sweeps; every anchor meets both signs of the swept one. */
static void sample_anchor(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  enum { ANCHORS = 8 };
  static const uint32_t anchors[2][ANCHORS] = {{0x3f800001, 0x00000001, 0xff7fffff, 0x80000000,
                                                0x00800001, 0x7f000000, 0x807fffff, 0x4b000001},
                                               {0x7f7fffff, 0x80800001, 0xbdcccccd, 0x00000000,
                                                0x00000003, 0xfeffffff, 0x00ffffff, 0x3f800000}};
  int swept = segment->inner;
  x[!swept] = d->index < ANCHORS ? anchors[swept][d->index] : draw_float(d, op->result);
}

void midpoint_float_recipe(const struct suite *suite, struct recipe *recipe) {
  struct type type = suite->op.result;
  bool f32 = type.width == 32;
  bool is_common = has_common_width(&suite->op);
  uint64_t share = is_common ? 384 : 128;
  uint64_t ties_share = is_common ? 768 : share;
  /* The plane of two exponents has the most ground to cover. */
  struct family_size exponents = {1 << 16, 1 << 21, share};
  if (f32) exponents = (struct family_size){1 << 19, 1 << 25, 8192};
  if (type.width == 64) exponents = (struct family_size){1 << 16, 1 << 24, 2048};
  recipe_edges(recipe, &suite->op, is_common ? share : 192);
  recipe_samples(recipe, "exponents", sample_exponents, exponents);
  recipe_samples(recipe, "ties", sample_ties, (struct family_size){1 << 17, 4 << 20, ties_share});
  recipe_samples(recipe, "borders", sample_borders, (struct family_size){1 << 16, 3 << 20, share});
  recipe_samples(recipe, "neighbours", sample_neighbours,
                 (struct family_size){1 << 15, 1 << 20, share});
  if (!f32) return;
  uint64_t anchors = recipe->level >= LEVEL_FULL ? 16 : 3;
  recipe_rows(recipe, "sweep of a", sample_anchor, anchors, 0, axis_whole(type));
  recipe_rows(recipe, "sweep of b", sample_anchor, anchors, 1, axis_whole(type));
  recipe->sweeps = recipe->level > LEVEL_QUICK;
}
