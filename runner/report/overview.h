/* What a report says of a result as a whole. Each string or array returned is the caller's. */
#ifndef RUNNER_REPORT_OVERVIEW_H
#define RUNNER_REPORT_OVERVIEW_H

#include "runner/report/phrases.h"

/* The implementation's name and version. */
char *overview_name(const json_t *document);
/* "FAIL: 2 suites failed, 38 passed, 140 not offered." */
char *overview_verdict(const json_t *document);
/* The same for the comparison with a baseline; null if there was none. */
char *overview_gate(const json_t *document);
/* The command that accepts what the gate could not decide, or "". It is not the caller's. */
const char *overview_accept(const json_t *document);
/* What was tested, as rows of a label and a value, with no heading. */
json_t *overview_facts(const json_t *document);
/* Lines that qualify the verdict, and the changes since the baseline. */
json_t *overview_notes(const json_t *document);
json_t *overview_changes(const json_t *document);

#endif
