#ifndef RUNNER_VERIFY_READ_LINES_H
#define RUNNER_VERIFY_READ_LINES_H

#include "runner/verify/reader.h"

/* Reads the rest of the input as text or CSV. */
void read_lines(struct reader *r);

#endif
