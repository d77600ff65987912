/* A line's fields, and a header's account of them. */
#ifndef RUNNER_VERIFY_FIELDS_H
#define RUNNER_VERIFY_FIELDS_H

#include "runner/verify/reader.h"

struct fields {
  int count; /* without the empty ones at the end */
  char *field[MOST_COLUMNS];
};

/* ';', ',', '\t', or ' ' for any run of blanks. */
char delimiter_of(const char *line);
/* Splits in place; trims and unquotes each field, and drops a comment after the last. That cannot
 * start within the first `columns - 1` fields. */
struct fields fields_split(struct reader *r, char *line, char delimiter, int columns);

struct header {
  uint64_t line; /* 0 if there is none */
  char delimiter;
  int count;
  enum role role[MOST_COLUMNS];
  int seal_column; /* -1 if there is none */
};

/* Whether fields, none of them a value, are names of columns rather than a title. */
bool header_read(struct reader *r, const struct fields *fields, char delimiter,
                 struct header *header);
/* Reads a row under a header. `suite` and `stated` apply unless the row has its own. */
void header_row(struct reader *r, const struct header *header, const struct fields *fields,
                const struct suite *suite, struct type stated);

#endif
