/* From pointers, or from words that are not 0, to numbers. */
#ifndef RUNNER_UTIL_NUMBERING_H
#define RUNNER_UTIL_NUMBERING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct numbering {
  size_t slots, count;
  struct numbered {
    uint64_t key;
    size_t number;
  } * slot;
};
#define NO_NUMBER SIZE_MAX
/* The key must be new. */
void numbering_add_word(struct numbering *numbering, uint64_t key, size_t number);
size_t numbering_find_word(const struct numbering *numbering, uint64_t key);
void numbering_free(struct numbering *numbering);

/* For a numbering that serves as a set. Returns whether the key was new. */
static inline bool numbering_add_if_new(struct numbering *numbering, uint64_t key) {
  bool is_new = numbering_find_word(numbering, key) == NO_NUMBER;
  if (is_new) numbering_add_word(numbering, key, 0);
  return is_new;
}

/* One key for two words. */
static inline uint64_t key_mixed(uint64_t a, uint64_t b) {
  uint64_t x = (a ^ a >> 31) * 0x9e3779b97f4a7c15 + b;
  return ((x ^ x >> 29) * 0xbf58476d1ce4e5b9) | 1;
}

static inline void numbering_add(struct numbering *numbering, const void *key, size_t number) {
  numbering_add_word(numbering, (uintptr_t)key, number);
}
static inline size_t numbering_find(const struct numbering *numbering, const void *key) {
  return numbering_find_word(numbering, (uintptr_t)key);
}

#endif
