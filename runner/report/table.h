/* Rows of plain text, as a JSON array of arrays of strings. Every format draws the same ones. */
#ifndef RUNNER_REPORT_TABLE_H
#define RUNNER_REPORT_TABLE_H

#include "runner/util/json.h"

/* Appends a row and returns it. The cells end with a null. */
__attribute__((sentinel)) json_t *table_row(json_t *table, ...);
/* Appends a cell to a row, or a line to a list of lines. */
__attribute__((format(printf, 2, 3))) void table_add(json_t *row, const char *format, ...);
/* Whether a column holds only counts under its heading, and so is set flush right. */
bool table_is_numeric(const json_t *table, size_t column);

#endif
