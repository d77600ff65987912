#include "formula/cells.h"

size_t cells_run(const struct cell *cells, size_t most) {
  size_t n = 1;
  while (n < most && cells[n].whole == cells->whole &&
         (!cells->whole || cells[n].byte == cells->byte + n))
    n++;
  return n;
}

term cells_value(const struct cell *cells, size_t bytes) {
  term value = NULL;
  for (size_t done = 0, n; done < bytes; done += n) {
    n = cells_run(cells + done, bytes - done);
    term part = term_extract(cells[done].whole, 8 * (int)cells[done].byte, 8 * (int)n);
    value = value ? term_concat(part, value) : part;
  }
  return value;
}

void cells_write(struct cell *cells, term value) {
  for (size_t i = 0; i < (size_t)value->width / 8; i++) cells[i] = (struct cell){value, i};
}
