/* Random numbers that are a pure function of a seed and a case's index (SplitMix64).
 *
 * C leaves the order of a call's arguments, and of an operator's operands, to the compiler. So that
 * cases are the same everywhere, no expression draws twice without a sequence point between. */
#ifndef SUITES_GENERATE_DRAW_H
#define SUITES_GENERATE_DRAW_H

#include "oracle/type.h"

/* 2^64 over the golden ratio: SplitMix64's increment, and a multiplier that spreads bits upward. */
#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)
/* How far apart the states of consecutive cases start. */
#define CASE_STRIDE UINT64_C(0xd1342543de82ef95)

struct draw {
  uint64_t seed, index, state;
  uint64_t spare; /* unspent bits for small choices */
  int spare_bits;
};

/* SplitMix64's finaliser, which is one-to-one. */
static inline uint64_t mix(uint64_t z) {
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
  z = (z ^ z >> 27) * 0x94d049bb133111ebu;
  return z ^ z >> 31;
}

static inline struct draw draw_start(uint64_t seed, uint64_t index) {
  return (struct draw){.seed = seed, .index = index, .state = seed + index * CASE_STRIDE};
}

static inline uint64_t draw_word(struct draw *d) {
  d->state += GOLDEN_RATIO;
  return mix(d->state);
}

/* n random bits, for n up to 128. */
static inline bits draw_bits(struct draw *d, int n) {
  bits value = draw_word(d);
  if (n > 64) value |= (bits)draw_word(d) << 64;
  return value & low_bits(n);
}

/* A number below n, which is at most 2^16. */
static inline uint64_t draw_choice(struct draw *d, uint64_t n) {
  enum { PIECE_BITS = 16 };
  if (d->spare_bits == 0) {
    d->spare = draw_word(d);
    d->spare_bits = 64;
  }
  uint64_t piece = d->spare & UINT16_MAX;
  d->spare >>= PIECE_BITS;
  d->spare_bits -= PIECE_BITS;
  return piece * n >> PIECE_BITS;
}

static inline int draw_below(struct draw *d, int n) { return (int)draw_choice(d, (uint64_t)n); }

/* An element of an array, each as likely as another. */
#define DRAW_FROM(d, array) (array)[draw_below(d, (int)(sizeof(array) / sizeof *(array)))]

static inline bool draw_coin(struct draw *d) { return draw_below(d, 2); }
static inline bool draw_one_in(struct draw *d, int n) { return draw_below(d, n) == 0; }
static inline int draw_between(struct draw *d, int low, int high) {
  return low + draw_below(d, high - low + 1);
}

/* GCC 12 vectorises no loop that shifts a constant by a variable, so this hides the constant. */
extern const uint64_t unseen_zero;
static inline uint64_t shiftable(uint64_t constant) { return constant | unseen_zero; }

/* An entry of a table of numbers from -2 up, which vector lanes can look up. The table has a
 * hexadecimal digit for each, which is 2 more, and its first entry is on the right. */
static inline int64_t small_entry(uint64_t table, uint64_t index) {
  return (int64_t)(shiftable(table) >> 4 * index & 15) - 2;
}

/* 0 half the time, else a step or two either way. */
static inline int64_t draw_long_step(struct draw *d) {
  return small_entry(0x041133222222, draw_choice(d, 12));
}
static inline int draw_step(struct draw *d) { return (int)draw_long_step(d); }

/* The same, to add to a bit pattern. */
static inline bits draw_offset(struct draw *d) { return (bits)(i128)draw_step(d); }

#endif
