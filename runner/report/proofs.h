/* What a report says of proofs. Each string or array returned is the caller's. */
#ifndef RUNNER_REPORT_PROOFS_H
#define RUNNER_REPORT_PROOFS_H

#include "runner/report/table.h"

/* How many of some suites have a proof with this status. */
size_t proofs_count(const json_t *suites, const char *status);
/* A row for each operation and status, under a heading; no rows at all if nothing has a proof. */
json_t *proofs_table(const json_t *document);
/* What the statuses mean in this result, and why each undecided suite is so. */
json_t *proofs_legend(const json_t *document);
/* One suite's proof, rule by rule. */
json_t *proof_lines(const json_t *suite);

#endif
