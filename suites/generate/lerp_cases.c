/* Built cases for lerp. MPFR only aims them; what is right is the oracle's business. */
#include "oracle/exact.h"
#include "suites/generate/edges.h"
#include "suites/generate/floats.h"

enum { RUN_LENGTH = 8 };

static bits nearest_to(struct type type, long numerator, long denominator) {
  REAL(x, type.precision);
  REAL(n, 64);
  mpfr_set_si(n, numerator, MPFR_RNDN);
  return real_round(type, x, mpfr_div_si(x, n, denominator, MPFR_RNDN), MODE_NEAREST);
}

/* A t that people write in code, and so branch on: a short fraction, or a power of ten from 0 or 1.
 */
static bits draw_threshold(struct draw *d, struct type type) {
  static const int denominators[] = {3, 4, 8, 10, 10, 10, 20, 100};
  enum { MOST_ZEROS = 8 };
  int denominator = DRAW_FROM(d, denominators);
  if (!draw_one_in(d, 3)) return nearest_to(type, draw_between(d, 1, denominator - 1), denominator);
  long power = 1;
  for (int zeros = draw_between(d, 1, MOST_ZEROS); zeros; zeros--) power *= 10;
  long numerator = draw_coin(d) ? 1 : power - 1;
  return nearest_to(type, numerator, power);
}

static bits draw_everyday(struct draw *d, struct type type) {
  static const int values[] = {0, 0, 0, 1, 1, -1, 2, 10, 100, 127, 180, 255, 256, 360, 1000, 32767};
  return nearest_to(type, DRAW_FROM(d, values), 1);
}

/* A count of steps whose bit length is as likely to be short as long. */
static i128 draw_steps(struct draw *d, struct type type) {
  int length = draw_below(d, type.precision);
  return (i128)draw_bits(d, length);
}

/* Finite ends: unrelated, equal or adjacent, of like size, far apart, with a zero, or everyday. */
static void draw_ends(struct draw *d, struct type type, bits x[2]) {
  if (draw_one_in(d, 32)) {
    for (int k = 0; k < 2; k++) x[k] = draw_everyday(d, type);
    return;
  }
  int first = draw_coin(d);
  bits a = draw_float(d, type);
  bits b;
  int field = float_field(type, a);
  switch (draw_below(d, 8)) {
  case 0: b = draw_float(d, type); break;
  case 1: b = float_step(type, a, draw_between(d, -3, 3)); break;
  case 2: b = float_step(type, a, draw_steps(d, type)); break;
  case 3: b = draw_coin(d) ? sign_bit(type) : 0; break;
  case 4: b = draw_float_at(d, type, field - draw_below(d, 2 * type.precision)); break;
  default: b = draw_float_at(d, type, field - draw_below(d, 4));
  }
  x[first] = a;
  x[!first] = b;
}

/* Mostly between 0 and 1. */
static bits draw_t(struct draw *d, struct type type) {
  int bias = float_bias(type);
  switch (draw_below(d, 8)) {
  case 0: return draw_float(d, type);
  case 1: return draw_float_at(d, type, bias + draw_between(d, -2, 6));
  case 2: return draw_float_at(d, type, bias - draw_below(d, 2 * type.precision));
  default: return float_magnitude(type, draw_float_at(d, type, bias - 1 - draw_below(d, 4)));
  }
}

/* The t whose result is nearest to `target`, or to the tie between `target` and the next float. */
static bits solve_t(struct type type, const bits x[2], bits target, bool tie) {
  REAL(a, 2 * type.precision); /* MPFR is quickest where all have one precision */
  REAL(span, 2 * type.precision);
  REAL(y, 2 * type.precision);
  REAL(t, type.precision);
  real_set(y, type, target);
  if (tie) {
    real_set(a, type, float_step(type, target, 1));
    mpfr_add(y, y, a, MPFR_RNDN);
    mpfr_div_2ui(y, y, 1, MPFR_RNDN);
  }
  real_set(a, type, x[0]);
  real_set(span, type, x[1]);
  mpfr_sub(span, span, a, MPFR_RNDN);
  mpfr_sub(y, y, a, MPFR_RNDN);
  if (mpfr_zero_p(span)) return target;
  return real_round(type, t, mpfr_div(t, y, span, MPFR_RNDN), MODE_NEAREST);
}

FLOAT_SAMPLER(sample_ordinary) {
  draw_ends(d, type, x);
  x[2] = draw_t(d, type);
}

FLOAT_SAMPLER(sample_exponents) {
  uint64_t index = draw_word(d);
  for (int k = 0; k < 3; k++) index = float_by_exponent(d, type, index, &x[k]);
}

/* A float with exactly `digits` significant bits. */
static bits draw_short(struct draw *d, struct type type, int field, int digits) {
  int spare = type.precision - digits;
  bits x = draw_float_at(d, type, field) & ~low_bits(spare);
  return digits > 1 ? x | (bits)1 << spare : x;
}

/* t b has a bit too many, and only a tiny `a` breaks the tie. */
static void draw_tied_product(struct draw *d, struct type type, bits x[3]) {
  int precision = type.precision, bias = float_bias(type);
  int b_digits = draw_between(d, 2, precision);
  int b_field = float_field(type, draw_float(d, type));
  x[1] = draw_short(d, type, b_field, b_digits);

  int t_digits = precision + 2 - b_digits - draw_coin(d);
  int t_field = bias + draw_between(d, -3, 1);
  x[2] = draw_short(d, type, t_field, t_digits);

  int depths = draw_coin(d) ? 2 * precision : 2 * bias;
  int a_field = float_field(type, x[1]) - precision - draw_below(d, depths);
  x[0] = draw_one_in(d, 4) ? 0 : draw_float_at(d, type, a_field);
}

/* Ties of the final rounding and their near misses, which trap whatever rounds twice. */
FLOAT_SAMPLER(sample_ties) {
  if (draw_one_in(d, 3)) {
    draw_tied_product(d, type, x);
    return;
  }
  draw_ends(d, type, x);
  i128 steps = draw_steps(d, type);
  if (float_rank(type, x[1]) < float_rank(type, x[0])) steps = -steps;
  bits start = draw_one_in(d, 4) ? x[1] : x[0];
  bits target = float_step(type, start, steps);
  bits t = solve_t(type, x, target, true);
  x[2] = float_step(type, t, draw_step(d));
}

/* t near a/(a - b), where the result has no correct digit unless the sum is exact. */
FLOAT_SAMPLER(sample_cancellation) {
  draw_ends(d, type, x);
  bits t = solve_t(type, x, 0, false);
  x[2] = float_step(type, t, draw_between(d, -3, 3));
}

/* A float in one of the `depths` highest binades, or lowest. */
static bits draw_near_border(struct draw *d, struct type type, bool high, int depths) {
  int depth = draw_below(d, depths);
  return draw_float_at(d, type, high ? 2 * float_bias(type) - depth : depth);
}

/* Ends and results at the overflow border, or at the subnormal one. */
FLOAT_SAMPLER(sample_borders) {
  bool high = draw_coin(d);
  for (int k = 0; k < 2; k++) {
    int depths = draw_coin(d) ? 3 : type.precision + 3;
    x[k] = draw_near_border(d, type, high, depths);
  }
  bits target = draw_near_border(d, type, high, 2);
  if (draw_coin(d)) {
    x[2] = draw_t(d, type);
    return;
  }
  bits largest = float_infinity(type) - 1;
  if (high && draw_coin(d)) target = (target & sign_bit(type)) | largest;
  bool tie = draw_coin(d);
  bits t = solve_t(type, x, target, tie);
  x[2] = float_step(type, t, draw_step(d));
}

/* 0, 1/2, 1, a zero of the result, a power of two, a threshold or any point. */
static bits draw_centre(struct draw *d, struct type type, const bits ends[2]) {
  bits one = float_one(type);
  bits binade = (bits)1 << (type.precision - 1);
  switch (draw_below(d, 8)) {
  case 0: return 0;
  case 1: return one - binade;
  case 2:
  case 3: return one;
  case 4:
    if (draw_coin(d)) return solve_t(type, ends, 0, false);
    return draw_t(d, type) & ~(binade - 1);
  case 5:
  case 6: return draw_threshold(d, type);
  default: return draw_t(d, type);
  }
}

/* The ends of a run, and the t in its middle. */
static inline void draw_run(struct draw *run, struct type type, bits x[3]) {
  draw_ends(run, type, x);
  if (draw_one_in(run, 3)) {
    /* Of one sign and full length, so that every step of a formula rounds. */
    for (int k = 0; k < 2; k++) x[k] = float_one(type) + draw_bits(run, type.precision + 1);
  }
  x[2] = draw_centre(run, type, x);
}

/* Consecutive t with the same ends. All cases of a run make the same draws, so the last run is
 * kept. */
FLOAT_SAMPLER(sample_runs) {
  static struct {
    uint64_t seed, index;
    int precision;
    bits x[3];
  } last;
  struct draw run = draw_start(d->seed, d->index / RUN_LENGTH);
  if (last.seed != run.seed || last.index != run.index || last.precision != type.precision) {
    last.seed = run.seed;
    last.index = run.index;
    last.precision = type.precision;
    draw_run(&run, type, last.x);
  }
  x[0] = last.x[0];
  x[1] = last.x[1];
  x[2] = float_step(type, last.x[2], (int)(d->index % RUN_LENGTH) - RUN_LENGTH / 2);
}

/* Rows of every sign and exponent of t: each pair of signs and exponents of the ends in turn. */
static void sample_exponent_ends(const struct operation *op, const struct segment *segment,
                                 struct draw *d, bits x[3]) {
  (void)segment;
  uint64_t rest = float_by_exponent(d, op->result, d->index, &x[1]);
  float_by_exponent(d, op->result, rest, &x[0]);
}

/* Rows of every 16-bit t: each pair of edge ends, then built ones. */
static void sample_ends(const struct operation *op, const struct segment *segment, struct draw *d,
                        bits x[3]) {
  (void)segment;
  struct axis edges = edges_of(op->result, EDGES_FEW);
  uint64_t count = (uint64_t)edges.count;
  draw_ends(d, op->result, x);
  if (d->index >= count * count) return;
  x[0] = ((const uint16_t *)edges.values)[d->index / count];
  x[1] = ((const uint16_t *)edges.values)[d->index % count];
}

/* The float32 operands that stay fixed while one sweeps; the swept one's own column is unused. */
static void sample_anchor(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  enum { ANCHORS = 6 };
  static const uint32_t anchors[3][ANCHORS][3] = {
      {{0, 0x40490fdb, 0x3e99999a},
       {0, 0xff7fffff, 0x3f7fffff},
       {0, 0x00000000, 0x3f000000},
       {0, 0x00000003, 0x3fc00000},
       {0, 0x3f800000, 0x3f800000},
       {0, 0xbf800001, 0xc0200000}},
      {{0xbdcccccd, 0, 0x3f333333},
       {0x7f7fffff, 0, 0x3f800001},
       {0x00000000, 0, 0x3eaaaaab},
       {0x807fffff, 0, 0x3f000000},
       {0x3f800000, 0, 0x00000000},
       {0x4b000001, 0, 0x33800000}},
      {{0x3dcccccd, 0x40490fdb, 0},  /* one sign */
       {0xff7fffff, 0x7f000001, 0},  /* opposite signs, huge */
       {0x3f800001, 0x3f800000, 0},  /* adjacent */
       {0x00000000, 0x80400003, 0},  /* zero and a subnormal */
       {0xbf333333, 0x42c80001, 0},  /* opposite signs */
       {0x7f7fffff, 0x7e800001, 0}}, /* one sign, huge */
  };
  sample_ordinary(op, segment, d, x);
  if (d->index >= ANCHORS) return;
  for (int k = 0; k < 3; k++) x[k] = anchors[segment->inner][d->index][k];
}

void lerp_recipe(const struct suite *suite, struct recipe *recipe) {
  struct type type = suite->op.result;
  bool full = recipe->level >= LEVEL_FULL;
  bool is_common = has_common_width(&suite->op);
  uint64_t share = is_common ? 384 : 64;
  recipe_edges(recipe, &suite->op, is_common ? share : 192);
  recipe_samples(recipe, "ordinary", sample_ordinary,
                 (struct family_size){1 << 16, 2 << 20, share});
  recipe_samples(recipe, "exponents", sample_exponents,
                 (struct family_size){1 << 15, 1 << 20, share});
  recipe_samples(recipe, "ties", sample_ties, (struct family_size){1 << 16, 2 << 20, share});
  recipe_samples(recipe, "cancellation", sample_cancellation,
                 (struct family_size){1 << 14, 1 << 20, share});
  recipe_samples(recipe, "borders", sample_borders, (struct family_size){1 << 15, 1 << 20, share});
  recipe_samples(recipe, "runs", sample_runs, (struct family_size){1 << 17, 3 << 20, share});
  if (type.width == 16)
    recipe_rows(recipe, "every t", sample_ends, full ? 819200 : 8192, 2, axis_whole(type));
  if (type.width != 32) return;
  recipe_rows(recipe, "exponent triples", sample_exponent_ends, (full ? 100u : 2u) << 18, 2,
              edges_of(type, EDGES_EXPONENTS));
  recipe_rows(recipe, "sweep of a", sample_anchor, full ? 16 : 1, 0, axis_whole(type));
  recipe_rows(recipe, "sweep of b", sample_anchor, full ? 16 : 1, 1, axis_whole(type));
  recipe_rows(recipe, "sweep of t", sample_anchor, full ? 16 : 4, 2, axis_whole(type));
  recipe->sweeps = recipe->level > LEVEL_QUICK;
}
