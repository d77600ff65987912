/* The table that a report leads with. */
#ifndef RUNNER_REPORT_FUNCTION_TABLE_H
#define RUNNER_REPORT_FUNCTION_TABLE_H

#include "runner/report/phrases.h"

/* A heading, and a row for each function: its verdict, coverage, worst error and proof. A large
 * shim has rows only for those that fail. It is empty if there is no row. */
struct table function_table(const struct result *result);
/* The titles of the functions that fail, but for those whose faults a baseline holds. */
struct words failing_functions(const struct result *result);

#endif
