/* Judging a result against a baseline, so that only something new fails. */
#ifndef RUNNER_GATE_GATE_H
#define RUNNER_GATE_GATE_H

#include "runner/util/json.h"

/* Adds the "gate" member, and marks the findings that the baseline holds as "known". The two must
 * have the same settings. `accept` is the command that would write this result's baseline. */
void gate_apply(json_t *document, const json_t *baseline, const char *path, const char *accept);
/* Undoes that. */
void gate_remove(json_t *document);

#endif
