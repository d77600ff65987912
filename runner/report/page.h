/* The full report. Several results are compared. */
#ifndef RUNNER_REPORT_PAGE_H
#define RUNNER_REPORT_PAGE_H

#include "runner/result/result.h"

void report_markdown(FILE *stream, const struct result *results, size_t count);
void report_html(FILE *stream, const struct result *results, size_t count);

#endif
