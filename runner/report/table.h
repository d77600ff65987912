/* Rows of plain text. Every format draws the same ones. */
#ifndef RUNNER_REPORT_TABLE_H
#define RUNNER_REPORT_TABLE_H

#include "runner/util/map.h"

/* The first row is the longest. */
struct table {
  size_t rows;
  struct words *row;
};

/* Appends a row, and returns it for more cells. The cells end with a null. */
__attribute__((sentinel)) struct words *table_row(struct table *table, ...);
static inline size_t table_columns(const struct table *table) {
  return table->rows ? table->row->count : 0;
}
/* "" where there is none. */
const char *table_cell(const struct table *table, size_t row, size_t column);
/* Whether a column holds only counts under its heading, and so is set flush right. */
bool table_is_numeric(const struct table *table, size_t column);
void table_free(struct table *table);

#endif
