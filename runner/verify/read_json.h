#ifndef RUNNER_VERIFY_READ_JSON_H
#define RUNNER_VERIFY_READ_JSON_H

#include "runner/verify/reader.h"

/* Reads the rest of the input as JSON. Whether or not it returns, tokens_end must follow. */
void read_json(struct reader *r);

#endif
