/* Reading rows of operands and results from text, CSV or JSON, in constant memory. */
#ifndef RUNNER_VERIFY_ROWS_H
#define RUNNER_VERIFY_ROWS_H

#include "suites/suite.h"

#include <stdio.h>

/* Bytes in a line or a JSON string; the longest exact decimal f128 needs a quarter of that. */
enum { LONGEST_LINE = 1 << 16, MOST_COLUMNS = 64, DEEPEST_JSON = 32, ROWS_ERROR_SIZE = 640 };

struct row {
  const struct suite *suite;
  struct type stated; /* the result's type, if the file gives it */
  bits x[3], got;
  uint64_t line;
};

struct skipped {
  uint64_t count, first_line;
};

struct rows {
  const struct suite *usual; /* for rows whose file names none; may be null */
  bool hex;                  /* every value is a bit pattern, with or without 0x */
  void (*take)(void *context, const struct row *row);
  void *context;

  /* Set by rows_read. */
  uint64_t count;
  struct skipped titles;   /* lines before the first row */
  struct skipped comments; /* those that look like rows */
  uint64_t unended;        /* the line of a last row that has no line end, or 0 */
  bool expected_only;      /* the results were the vectors' own "expected" values */
  uint64_t error_line;     /* 0 for the file as a whole */
  char error[ROWS_ERROR_SIZE];
};

/* False, with the cause, for a file that is malformed, cut off or empty. Not reentrant. */
bool rows_read(struct rows *rows, FILE *stream);

/* A result of an odd width is read in its carrier, so that one beyond the width is judged wrong. */
static inline struct type row_result_type(const struct row *row) {
  return type_carrier(row->stated.kind == TYPE_NONE ? row->suite->op.result : row->stated);
}

#endif
