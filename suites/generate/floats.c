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
  return choices[draw_below(d, 16)];
}

bits draw_float_at(struct draw *d, struct type type, int field) {
  int most = 2 * float_bias(type);
  bits fraction = draw_fraction(d, type);
  return float_pack(type, draw_coin(d), field < 0 ? 0 : field > most ? most : field, fraction);
}

bits draw_float(struct draw *d, struct type type) {
  int most = 2 * float_bias(type), field;
  switch (draw_below(d, 8)) {
  case 0: field = draw_below(d, 3); break;
  case 1: field = most - draw_below(d, 3); break;
  case 2:
  case 3:
  case 4: field = draw_between(d, 0, most); break;
  default: field = float_bias(type) + draw_between(d, -12, 12);
  }
  return draw_float_at(d, type, field);
}

bits float_step(struct type type, bits x, i128 steps) {
  if (!steps) return x;
  i128 most = (i128)float_infinity(type) - 1, rank = float_rank(type, x);
  rank = (rank > most ? most : rank < -most ? -most : rank) + steps;
  return float_at_rank(type, rank > most ? most : rank < -most ? -most : rank);
}

uint64_t float_by_exponent(struct draw *d, struct type type, uint64_t index, bits *x) {
  int head = type.width - type.precision + 1;
  *x = (index & low_bits(head)) << (type.precision - 1) | draw_fraction(d, type);
  return index >> head;
}
