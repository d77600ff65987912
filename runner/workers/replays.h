/* A report says that one input shows a fault, so each finding's first example is run alone. */
#ifndef RUNNER_WORKERS_REPLAYS_H
#define RUNNER_WORKERS_REPLAYS_H

#include "runner/workers/worker.h"

/* Sets `passes_alone` in each finding of the plan's outcomes. */
void try_replays(const struct worker_setup *setup);

#endif
