#include "runner/report/table.h"

#include "runner/util/fail.h"

#include <stdarg.h>

json_t *table_row(json_t *table, ...) {
  json_t *row = json_array();
  va_list cells;
  va_start(cells, table);
  for (const char *cell; (cell = va_arg(cells, const char *));)
    json_array_append_new(row, json_text(cell));
  va_end(cells);
  json_array_append_new(table, row);
  return row;
}

void table_add(json_t *row, const char *format, ...) {
  char *text;
  va_list arguments;
  va_start(arguments, format);
  if (vasprintf(&text, format, arguments) < 0) die(EXIT_USAGE, "out of memory");
  va_end(arguments);
  json_array_append_new(row, json_take_text(text));
}

bool table_is_numeric(const json_t *table, size_t column) {
  for (size_t i = 1; i < json_array_size(table); i++) {
    const char *cell = json_text_at(json_array_get(table, i), column);
    if (cell[strspn(cell, "0123456789,.%<> ")]) return false;
  }
  return true;
}
