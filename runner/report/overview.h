/* What a report says of a result as a whole. */
#ifndef RUNNER_REPORT_OVERVIEW_H
#define RUNNER_REPORT_OVERVIEW_H

#include "runner/report/phrases.h"

/* The implementation's name and version. */
const char *overview_name(const struct result *result);
/* "FAIL: 2 suites failed, 38 passed, 140 not offered." */
const char *overview_verdict(const struct result *result);
/* The same for the comparison with a baseline; null if there was none. */
const char *overview_gate(const struct result *result);
/* What was tested, as rows of a label and a value, with no heading. */
struct table overview_facts(const struct result *result);
/* Lines that qualify the verdict, and the changes since the baseline. */
struct words overview_notes(const struct result *result);
struct words overview_changes(const struct result *result);

#endif
