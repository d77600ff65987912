/* Judging a result against a baseline, so that only something new fails. */
#ifndef RUNNER_GATE_GATE_H
#define RUNNER_GATE_GATE_H

#include "runner/gate/baseline.h"

/* Fills in the result's gate, and marks the faults that the baseline holds as known. The two must
 * have the same settings. `accept` is the command that would write this result's baseline. */
void gate_apply(struct result *result, const struct baseline *baseline, const char *path,
                const char *accept);

#endif
