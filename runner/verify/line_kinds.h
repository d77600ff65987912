/* Lines that are skipped, and rows that only look like them. A row must never vanish. */
#ifndef RUNNER_VERIFY_LINE_KINDS_H
#define RUNNER_VERIFY_LINE_KINDS_H

#include "runner/verify/fields.h"

int count_values(const struct reader *r, const struct fields *fields);
/* Of a line before the first row. `suite` is that of the rows to come, or null. */
bool is_title(const struct reader *r, const struct fields *fields, const struct suite *suite);

/* A row's first cell may start as a comment does: "#412", or a spreadsheet's "#NUM!". */
enum marked_line { MARKED_COMMENT, MARKED_ROW_LEFT_OUT, MARKED_ROW };
/* `mark` is the # or the // in the line `r->text`. */
enum marked_line marked_line_kind(struct reader *r, const struct header *header, const char *mark);

#endif
