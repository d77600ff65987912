#ifndef RUNNER_REPORT_TERMINAL_H
#define RUNNER_REPORT_TERMINAL_H

#include "runner/util/json.h"

/* In colour only if the stream is a terminal and NO_COLOR is not set. */
void report_terminal(FILE *stream, const json_t *document);
/* One finding in full: the rule, the count, examples and the replay command. */
void terminal_finding(FILE *stream, const json_t *document, const json_t *suite,
                      const json_t *finding);
/* An array of results, side by side. */
void report_comparison(FILE *stream, const json_t *documents);

#endif
