/* The functions that fail, by name. Reports fold like faults together, and a maintainer must
 * still learn of every function that needs mending. */
#ifndef RUNNER_REPORT_FUNCTIONS_H
#define RUNNER_REPORT_FUNCTIONS_H

#include "runner/report/phrases.h"

/* A table with a heading, and a row for each rule that a function of the user's breaks. It is empty
 * for a bundled shim, and where there is only one such row. */
struct table functions_table(const struct result *result);

#endif
