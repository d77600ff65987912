/* The command that shows a fault again. */
#ifndef RUNNER_RESULT_REPLAY_H
#define RUNNER_RESULT_REPLAY_H

#include "runner/result/result.h"

/* It is kept; null for results that were computed elsewhere. */
const char *replay_of(const struct fault *fault);
/* The one that runs all of the fault's suite on one of the functions that are bound to it. */
const char *replay_of_function(const struct fault *fault, const char *function);

#endif
