/* What a report says of proofs. */
#ifndef RUNNER_REPORT_PROOFS_H
#define RUNNER_REPORT_PROOFS_H

#include "runner/report/phrases.h"

size_t proofs_count(const struct result *result, enum proof_status status);
/* "12 proved (10 as machine code, 7 as source)" */
const char *proofs_proved_text(const struct result *result);
/* What a proof rests on: "machine code and source". */
const char *proof_sides_text(const struct proof *proof);
/* A row for each operation and status, under a heading; no rows at all if nothing has a proof. */
struct table proofs_table(const struct result *result);
/* What the statuses mean in this result, and why each undecided check is so. */
struct words proofs_legend(const struct result *result);
/* One proof, rule by rule. */
void proof_print(FILE *out, const struct proof *proof);

#endif
