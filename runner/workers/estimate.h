/* How long a plan will take, from timing a little of each stage. */
#ifndef RUNNER_WORKERS_ESTIMATE_H
#define RUNNER_WORKERS_ESTIMATE_H

#include "runner/workers/worker.h"

/* The seconds of one core that each stage would take, for the caller to free. A suite that breaks
 * down, or keeps one job waiting `patience` seconds, gets 0 from there on. */
double *plan_stage_seconds(const struct worker_setup *setup, double patience);
/* Their sum. */
double plan_estimate(const struct worker_setup *setup);

#endif
