#ifndef RUNNER_REPORT_JUNIT_H
#define RUNNER_REPORT_JUNIT_H

#include "runner/result/result.h"

void report_junit(FILE *stream, const struct result *results, size_t count);

#endif
