/* Whether two results are of one implementation, run one way. Checkpoints, plans and merges all ask
 * here. Each function gives what keeps them apart, as a kept text; or null. */
#ifndef RUNNER_RESULT_MISMATCH_H
#define RUNNER_RESULT_MISMATCH_H

#include "runner/result/result.h"

const char *result_mismatch(const struct result *a, const struct result *b);
/* For the implementations alone, by what release 1.0.0 recorded of them. */
const char *first_release_mismatch(const struct result *a, const struct result *b);
/* Why a result's implementation cannot be told from another. */
const char *result_unidentified(const struct result *result);

/* Two sources may give the same code, and yet one have undefined behaviour. */
const char *source_mismatch(const struct result *a, const struct result *b);

#endif
