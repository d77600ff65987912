/* Several results side by side. */
#ifndef RUNNER_REPORT_COMPARISON_H
#define RUNNER_REPORT_COMPARISON_H

#include "runner/report/phrases.h"

/* For each result, a name that tells it from the others. The other functions take these. */
struct words comparison_labels(const struct result *results, size_t count);
/* Implementations against operations, and what its cells mean. */
struct table comparison_table(const struct result *results, const struct words *labels);
extern const char comparison_legend[];
/* Each result's verdict, compiler and level. */
struct table comparison_runs(const struct result *results, const struct words *labels);
/* A row for each rule that an implementation's operation fails; it is empty if there is none. */
struct table comparison_faults(const struct result *results, const struct words *labels);

#endif
