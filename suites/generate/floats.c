#include "suites/generate/floats.h"

bits draw_fraction(struct draw *d, struct type type) {
  int places = type.precision - 1;
  bits ones = low_bits(places), random = draw_bits(d, places);
  bits tail = low_bits(draw_below(d, places));
  const bits choices[] = {0,
                          1,
                          ones,
                          ones - 1,
                          tail + 1,
                          tail,
                          ones & ~tail,
                          ones / 2 + 2,
                          random & ~tail,
                          random | tail,
                          random & tail,
                          random | 1,
                          random,
                          random,
                          random,
                          random};
  return DRAW_FROM(d, choices);
}

bits draw_float_at(struct draw *d, struct type type, int field) {
  int most = 2 * float_bias(type);
  if (field < 0) field = 0;
  if (field > most) field = most;
  bits fraction = draw_fraction(d, type);
  bool negative = draw_coin(d);
  return float_pack(type, negative, field, fraction);
}

bits draw_float(struct draw *d, struct type type) {
  enum { BORDER_BINADES = 3, NEAR_ONE_BINADES = 12 };
  int most = 2 * float_bias(type), field;
  switch (draw_below(d, 8)) {
  case 0: field = draw_below(d, BORDER_BINADES); break;
  case 1: field = most - draw_below(d, BORDER_BINADES); break;
  case 2:
  case 3:
  case 4: field = draw_between(d, 0, most); break;
  default: field = float_bias(type) + draw_between(d, -NEAR_ONE_BINADES, NEAR_ONE_BINADES);
  }
  return draw_float_at(d, type, field);
}

static i128 finite_rank(struct type type, i128 rank) {
  i128 most = (i128)float_infinity(type) - 1;
  if (rank > most) return most;
  return rank < -most ? -most : rank;
}

bits float_step(struct type type, bits x, i128 steps) {
  if (!steps) return x;
  i128 start = finite_rank(type, float_rank(type, x));
  return float_at_rank(type, finite_rank(type, start + steps));
}

uint64_t float_by_exponent(struct draw *d, struct type type, uint64_t index, bits *x) {
  int head_bits = type.width - type.precision + 1; /* the sign and the exponent */
  bits head = index & low_bits(head_bits);
  *x = head << (type.precision - 1) | draw_fraction(d, type);
  return index >> head_bits;
}
