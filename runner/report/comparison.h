/* Several results side by side. Each function takes an array of result documents. */
#ifndef RUNNER_REPORT_COMPARISON_H
#define RUNNER_REPORT_COMPARISON_H

#include "runner/report/phrases.h"

/* For each result, a name that tells it from the others. The list is the caller's. */
json_t *comparison_labels(const json_t *documents);
/* Implementations against operations, and what its cells mean. */
json_t *comparison_table(const json_t *documents);
extern const char comparison_legend[];
/* Each result's verdict, compiler and level. */
json_t *comparison_runs(const json_t *documents);
/* A row for each rule that an implementation's operation fails. */
json_t *comparison_faults(const json_t *documents);

#endif
