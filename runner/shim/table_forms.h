/* From a suite's entries in a shim's table to its forms. */
#ifndef RUNNER_SHIM_TABLE_FORMS_H
#define RUNNER_SHIM_TABLE_FORMS_H

#include "runner/shim/checks.h"
#include "runner/shim/table.h"

/* False if there was no room for some. */
bool table_add_forms(struct check *check, struct shim_table *table);

/* How many forms of one suite a run has room for. */
int most_forms(const struct project *project);

#endif
