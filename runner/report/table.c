#include "runner/report/table.h"

#include <stdarg.h>
#include <stdlib.h>

struct words *table_row(struct table *table, ...) {
  struct words row = {0};
  va_list cells;
  va_start(cells, table);
  for (const char *cell; (cell = va_arg(cells, const char *));) words_add(&row, cell);
  va_end(cells);
  *APPEND(table->row, table->rows) = row;
  return &table->row[table->rows - 1];
}

const char *table_cell(const struct table *table, size_t row, size_t column) {
  return row < table->rows && column < table->row[row].count ? table->row[row].word[column] : "";
}

bool table_is_numeric(const struct table *table, size_t column) {
  for (size_t i = 1; i < table->rows; i++) {
    const char *cell = table_cell(table, i, column);
    if (cell[strspn(cell, "0123456789,.%<>- ")]) return false;
  }
  return true;
}

void table_free(struct table *table) {
  FOR_EACH (row, table->row, table->rows) words_free(row);
  free(table->row);
  *table = (struct table){0};
}
