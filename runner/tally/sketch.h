/* A table of fixed size from which the difference between two multisets can be read, if it is
 * small, however large they are: an invertible Bloom lookup table (Goodrich and Mitzenmacher,
 * 2011). */
#ifndef RUNNER_TALLY_SKETCH_H
#define RUNNER_TALLY_SKETCH_H

#include <stdbool.h>
#include <stdint.h>

/* It nearly always yields a difference of up to 50 distinct items, and seldom one of over 75. */
enum { SKETCH_ROWS = 4, SKETCH_COLUMNS = 24, SKETCH_CELLS = SKETCH_ROWS * SKETCH_COLUMNS };
enum { SKETCH_ITEM_BITS = 48 };

/* Each sum wraps at its own width. */
struct sketch {
  uint64_t items[SKETCH_CELLS];
  uint16_t checks[SKETCH_CELLS], count[SKETCH_CELLS];
};

void sketch_add(struct sketch *sketch, uint64_t item, int64_t times);
void sketch_join(struct sketch *sum, const struct sketch *part);

struct sketch_difference {
  int count;
  uint64_t item[SKETCH_CELLS];
  int times[SKETCH_CELLS]; /* how many more there are now; negative for fewer */
};
/* False if the difference is too large to read. */
bool sketch_subtract(const struct sketch *now, const struct sketch *before,
                     struct sketch_difference *difference);

/* In base 64, for the caller to free; and back. */
char *sketch_text(const struct sketch *sketch);
bool sketch_parse(const char *text, struct sketch *sketch);

#endif
