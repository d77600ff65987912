/* Built cases for floats of any format. */
#ifndef SUITES_GENERATE_FLOATS_H
#define SUITES_GENERATE_FLOATS_H

#include "suites/generate/segment.h"

void midpoint_float_recipe(const struct suite *suite, struct recipe *recipe);
void lerp_recipe(const struct suite *suite, struct recipe *recipe);

/* Defines a sampler for an operation in one float type, given the body of a function of `type`,
 * `segment`, `d` and `x`. The body is compiled for each format, which makes it twice as fast. */
#define FLOAT_SAMPLER(name)                                                                     \
  static inline void name##_in(struct type type, const struct segment *segment, struct draw *d, \
                               bits x[3]);                                                      \
  __attribute__((flatten)) static void name(                                                    \
      const struct operation *op, const struct segment *segment, struct draw *d, bits x[3]) {   \
    struct draw own = *d;                                                                       \
    WITH_FLOAT_FORMAT(type, op->result, name##_in(type, segment, &own, x));                     \
    *d = own;                                                                                   \
  }                                                                                             \
  static inline void name##_in(struct type type,                                                \
                               const struct segment *segment __attribute__((unused)),           \
                               struct draw *d, bits x[3])

#define RETURN_FRACTION(Word)                                                \
  do {                                                                       \
    Word ones = (Word)low_bits(places), random = (Word)draw_bits(d, places); \
    Word tail = ((Word)1 << draw_below(d, places)) - 1;                      \
    const Word choices[] = {0,                                               \
                            1,                                               \
                            ones,                                            \
                            ones - 1,                                        \
                            tail + 1,                                        \
                            tail,                                            \
                            ones & ~tail,                                    \
                            ones / 2 + 2,                                    \
                            random & ~tail,                                  \
                            random | tail,                                   \
                            random & tail,                                   \
                            random | 1,                                      \
                            random,                                          \
                            random,                                          \
                            random,                                          \
                            random};                                         \
    return DRAW_FROM(d, choices);                                            \
  } while (0)

/* Fraction bits that tell: zero, all ones, one bit, a run of ones, short or random. */
static inline bits draw_fraction(struct draw *d, struct type type) {
  int places = type.precision - 1;
  if (places < 64) RETURN_FRACTION(uint64_t);
  RETURN_FRACTION(bits);
}

/* A finite float of either sign with such a fraction; the field is brought into range. */
static inline bits draw_float_at(struct draw *d, struct type type, int field) {
  int most = 2 * float_bias(type);
  if (field < 0) field = 0;
  if (field > most) field = most;
  bits fraction = draw_fraction(d, type);
  bool negative = draw_coin(d);
  return float_pack(type, negative, field, fraction);
}

/* The same, near 1, near either end of the range, or anywhere. */
static inline bits draw_float(struct draw *d, struct type type) {
  enum { BORDER_BINADES = 3, NEAR_ONE_BINADES = 12 };
  int most = 2 * float_bias(type);
  const struct {
    int first, direction, count;
  } low = {0, 1, BORDER_BINADES}, high = {most, -1, BORDER_BINADES}, any = {0, 1, most + 1},
    middle = {float_bias(type) - NEAR_ONE_BINADES, 1, 2 * NEAR_ONE_BINADES + 1},
    *const ranges[] = {&low, &high, &any, &any, &any, &middle, &middle, &middle},
    *range = DRAW_FROM(d, ranges);
  int field = range->first + range->direction * draw_below(d, range->count);
  return draw_float_at(d, type, field);
}

static inline i128 finite_rank(struct type type, i128 rank) {
  i128 most = (i128)float_infinity(type) - 1;
  if (rank > most) return most;
  return rank < -most ? -most : rank;
}

/* Some floats further on, stopping at the largest finite one. */
static inline bits float_step(struct type type, bits x, i128 steps) {
  i128 start = finite_rank(type, float_rank(type, x));
  bits moved = float_at_rank(type, finite_rank(type, start + steps));
  return steps ? moved : x;
}

/* Each sign and exponent in turn as `index` counts up; returns what is left of the index. */
static inline uint64_t float_by_exponent(struct draw *d, struct type type, uint64_t index,
                                         bits *x) {
  int head_bits = type.width - type.precision + 1; /* the sign and the exponent */
  bits head = index & low_bits(head_bits);
  *x = head << (type.precision - 1) | draw_fraction(d, type);
  return index >> head_bits;
}

#endif
