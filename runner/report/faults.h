/* A result's findings in the order that reports use, with like ones together. */
#ifndef RUNNER_REPORT_FAULTS_H
#define RUNNER_REPORT_FAULTS_H

#include "runner/report/phrases.h"

/* A known finding would fail its suite, but the baseline holds it. */
enum weight { WEIGHT_FAILS, WEIGHT_KNOWN, WEIGHT_ADVISORY, WEIGHT_COUNT };
enum weight finding_weight(const json_t *document, const json_t *finding);

/* The findings of one weight, as an array of groups for the caller to free. A group is one rule
 * broken by one operation: an array of objects with a "suite" and a "finding". */
json_t *fault_groups(const json_t *document, enum weight weight);

/* A group from the finding at `first` on, divided into groups that each look like one fault. */
json_t *fault_lookalikes(const json_t *group, size_t first);

/* Such groups for all of a result's failures, and then for its known failures. */
json_t *faults_that_bind(const json_t *document);

static inline const json_t *fault_suite(const json_t *group, size_t i) {
  return json_object_get(json_array_get(group, i), "suite");
}
static inline const json_t *fault_finding(const json_t *group, size_t i) {
  return json_object_get(json_array_get(group, i), "finding");
}
/* "FIRST, SECOND and 3 more": a group's suites from the one at `first`. */
char *fault_names(const json_t *group, size_t first, size_t most);

#endif
