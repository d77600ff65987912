/* The families of built integer cases, in words of two sizes. `long_` functions work in 128 bits,
 * and serve every type. `short_` ones give the same for types of up to 64 bits, in a form that
 * loops over cases can be vectorised in.
 *
 * They take their choices as masks, since random branches would set the pace of a whole run. */
#ifndef SUITES_GENERATE_INTEGER_CASES_H
#define SUITES_GENERATE_INTEGER_CASES_H

#include "suites/generate/segment.h"

#define DRAWER static inline __attribute__((always_inline))

DRAWER uint64_t mask_if(uint64_t bit) { return -bit; }

/* `count` bits of `choices`, from bit `first` up. */
DRAWER uint64_t choice_at(uint64_t choices, int first, int count) {
  return choices >> first & (((uint64_t)1 << count) - 1);
}

/* 1 once in 2^count, and else 0. */
DRAWER uint64_t all_clear(uint64_t choices, int first, int count) {
  return (choice_at(choices, first, count) - 1) >> 63;
}

/* 1 or 0, for numbers below 2^63. */
DRAWER uint64_t is_below(uint64_t x, uint64_t y) { return (x - y) >> 63; }

enum { SHAPE_BITS = 12 };
#define TOP_BIT (UINT64_C(1) << 63)

/* Random bits, of which the low or the high ones are often all zeros or all ones. Uses the low
 * SHAPE_BITS of `choices`. */
DRAWER uint64_t shape(uint64_t word, uint64_t choices) {
  enum { BORDER_AT = 0, FILL_LOW_AT = 6, FILL_HIGH_AT = 8, LOW_ONES_AT = 10, HIGH_ONES_AT = 11 };
  uint64_t below_border = (shiftable(1) << choice_at(choices, BORDER_AT, 6)) - 1;
  uint64_t low = below_border & mask_if(all_clear(choices, FILL_LOW_AT, 2));
  uint64_t high = ~below_border & mask_if(all_clear(choices, FILL_HIGH_AT, 2));
  uint64_t low_ones = low & mask_if(choice_at(choices, LOW_ONES_AT, 1));
  uint64_t high_ones = high & mask_if(choice_at(choices, HIGH_ONES_AT, 1));
  return (word & ~(low | high)) | low_ones | high_ones;
}

/* The first `length` bits of the word, with the first of them set. */
DRAWER uint64_t leading_bits(uint64_t word, uint64_t length) {
  uint64_t dropped = -length & 63; /* 64 - length, but a valid shift for a length of 0 */
  return (word | TOP_BIT) >> dropped & mask_if(is_below(0, length));
}

DRAWER uint64_t shaped_word(struct draw *d) {
  uint64_t word = draw_word(d);
  uint64_t choices = word * GOLDEN_RATIO >> (64 - SHAPE_BITS);
  return shape(word, choices);
}

/* Eight bytes that mostly start, pass on or stop a carry. */
DRAWER uint64_t carrying_word(struct draw *d) {
  const uint64_t each = 0x0101010101010101u;
  uint64_t noise = draw_word(d);
  uint64_t choice = draw_word(d);
  uint64_t fill = (choice & each) * 0xff;   /* 00 or ff */
  fill ^= choice & choice << 1 & each << 7; /* 80 or 7f */
  fill ^= choice >> 1 & choice >> 2 & each; /* 01 or fe */
  uint64_t random = (choice >> 3 & choice >> 4 & each) * 0xff;
  return (fill & ~random) | (noise & random);
}

#define WORD uint64_t
#define OWN(name) short_##name
#include "suites/generate/integer_cases.inc"

#define WORD u128
#define OWN(name) long_##name
#include "suites/generate/integer_cases.inc"

#endif
