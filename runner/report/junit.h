#ifndef RUNNER_REPORT_JUNIT_H
#define RUNNER_REPORT_JUNIT_H

#include "runner/util/json.h"

/* Takes an array of result documents. */
void report_junit(FILE *stream, const json_t *documents);

#endif
