/* Which profile a failing function does follow. */
#ifndef RUNNER_WORKERS_PROFILES_H
#define RUNNER_WORKERS_PROFILES_H

#include "runner/workers/worker.h"

/* Tries each failing suite of the plan under its other profiles, and records one that it fits. */
void find_profiles(const struct worker_setup *setup, uint64_t seed);

#endif
