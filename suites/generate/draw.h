/* Random numbers that are a pure function of a seed and a case's index (SplitMix64).
 *
 * C leaves the order of a call's arguments, and of an operator's operands, to the compiler. So that
 * cases are the same everywhere, no expression draws twice without a sequence point between. */
#ifndef SUITES_GENERATE_DRAW_H
#define SUITES_GENERATE_DRAW_H

#include "oracle/type.h"

struct draw {
  uint64_t seed, index, state;
  uint64_t spare; /* unspent bits for small choices */
  int spare_bits;
};

static inline uint64_t mix(uint64_t z) {
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
  z = (z ^ z >> 27) * 0x94d049bb133111ebu;
  return z ^ z >> 31;
}

static inline struct draw draw_start(uint64_t seed, uint64_t index) {
  return (struct draw){.seed = seed, .index = index, .state = seed + index * 0xd1342543de82ef95u};
}

static inline uint64_t draw_word(struct draw *d) { return mix(d->state += 0x9e3779b97f4a7c15u); }

/* n random bits, for n up to 128. */
static inline bits draw_bits(struct draw *d, int n) {
  bits value = draw_word(d);
  if (n > 64) value |= (bits)draw_word(d) << 64;
  return value & low_bits(n);
}

/* A number below n, which is at most 2^16. */
static inline int draw_below(struct draw *d, int n) {
  if (d->spare_bits == 0) {
    d->spare = draw_word(d);
    d->spare_bits = 64;
  }
  uint32_t piece = (uint16_t)d->spare;
  d->spare >>= 16;
  d->spare_bits -= 16;
  return (int)(piece * (uint32_t)n >> 16);
}

static inline bool draw_coin(struct draw *d) { return draw_below(d, 2); }
static inline int draw_between(struct draw *d, int low, int high) {
  return low + draw_below(d, high - low + 1);
}
/* 0 half the time, else a step or two either way. */
static inline int draw_step(struct draw *d) {
  static const int steps[] = {0, 0, 0, 0, 0, 0, 1, 1, -1, -1, 2, -2};
  return steps[draw_below(d, 12)];
}

/* The same, to add to a bit pattern. */
static inline bits draw_offset(struct draw *d) { return (bits)(unsigned)(draw_step(d) + 2) - 2; }

#endif
