/* Memory that holds terms. A value that is read as it was written is the same term again. */
#ifndef FORMULA_CELLS_H
#define FORMULA_CELLS_H

#include "formula/term.h"

/* One byte of memory: byte number `byte` of a term, or null where nothing was written. */
struct cell {
  term whole;
  size_t byte;
};

static inline bool cell_equal(struct cell a, struct cell b) {
  return a.whole == b.whole && a.byte == b.byte;
}
/* How many cells from the first hold one term's bytes in order, or nothing. */
size_t cells_run(const struct cell *cells, size_t most);
/* Of cells that have all been written. */
term cells_value(const struct cell *cells, size_t bytes);
void cells_write(struct cell *cells, term value);

#endif
