/* From an outcome's tallies to its faults. */
#ifndef RUNNER_RESULT_FAULTS_H
#define RUNNER_RESULT_FAULTS_H

#include "runner/result/result.h"

/* The result has the run's settings, on which levels and replay commands depend. */
void faults_derive(const struct result *result, struct outcome *outcome);
/* Whether a finding shows in some form of the same variant as this one. */
bool fails_in_variant_of(const struct outcome *outcome, const struct finding *finding,
                         const char *form);

#endif
