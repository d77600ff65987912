#ifndef RUNNER_REPORT_TERMINAL_H
#define RUNNER_REPORT_TERMINAL_H

#include "runner/util/json.h"

void report_terminal(FILE *stream, const json_t *document);

#endif
