/* A result's faults in the order that reports use, with like ones together. A group is a list of
 * faults, and groups_free frees a map of them.
 *
 * Suites seem to have the same fault if they fail in the same forms, and the values in their
 * simplest examples have the same signs and sizes relative to their types. */
#ifndef RUNNER_REPORT_GROUPS_H
#define RUNNER_REPORT_GROUPS_H

#include "runner/report/phrases.h"

/* A known fault would fail its check, but the baseline holds it. */
enum weight { WEIGHT_FAILS, WEIGHT_KNOWN, WEIGHT_ADVISORY, WEIGHT_COUNT };
enum weight fault_weight(const struct fault *fault);

/* The faults of one weight, with a group for each rule that a function breaks. Where a shim's
 * functions have no names, each operation counts as one. */
struct map fault_groups(const struct result *result, enum weight weight);
/* A group from the fault at `first` on, divided into groups that each look like one fault. */
struct map fault_lookalikes(const struct list *group, size_t first);
/* Such groups for all of a result's failures, and then for its known failures. */
struct map faults_that_bind(const struct result *result);

/* "FIRST, SECOND and 3 more": a group's suites from the one at `first`. */
const char *fault_names(const struct list *group, size_t first, size_t most);
/* All of them, after the name of their function if it has one. */
const char *group_title(const struct list *group, size_t most);

#endif
