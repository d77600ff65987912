/* Values, in the spellings that programs and spreadsheets give them. */
#ifndef RUNNER_VERIFY_READ_VALUE_H
#define RUNNER_VERIFY_READ_VALUE_H

#include "runner/verify/reader.h"

bool looks_like_value(const struct reader *r, const char *text);
/* Parses the operands and then the result, whose texts may be rewritten, and hands the row on. */
void read_row(struct reader *r, const struct suite *suite, struct type stated, char *const text[]);

#endif
