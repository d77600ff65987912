/* Seeded random numbers (SplitMix64). */
#ifndef TESTS_REFERENCE_RANDOM_H
#define TESTS_REFERENCE_RANDOM_H

#include <stdint.h>

static inline uint64_t random_word(uint64_t *state) {
  uint64_t x = *state += UINT64_C(0x9e3779b97f4a7c15);
  x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
  return x ^ x >> 31;
}

/* From low to high, both included. */
static inline int random_in(uint64_t *state, int low, int high) {
  return low + (int)(random_word(state) % (uint64_t)(high - low + 1));
}

#endif
