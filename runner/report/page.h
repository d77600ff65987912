/* The full report. Each function takes an array of result documents; several are compared. */
#ifndef RUNNER_REPORT_PAGE_H
#define RUNNER_REPORT_PAGE_H

#include "runner/util/json.h"

void report_markdown(FILE *stream, const json_t *documents);
void report_html(FILE *stream, const json_t *documents);

#endif
