/* Runs a plan, or one shard of it, on worker processes. */
#ifndef RUNNER_WORKERS_POOL_H
#define RUNNER_WORKERS_POOL_H

#include "runner/workers/worker.h"

struct run {
  struct worker_setup setup;
  int jobs;
  uint64_t shard, shards; /* this run takes the units whose number is `shard` modulo `shards` */
  /* Units are added to the plan's outcomes strictly in order, so this says all about the progress.
   */
  uint64_t next_unit;
  /* Called between units, several times a second; may be null. */
  void (*on_progress)(const struct run *run, void *context);
  void *context;
};

/* Returns false if it was interrupted. */
bool pool_run(struct run *run);

/* The seconds of one core that each stage would take, from timing a little of it, for the caller to
 * free. A suite that breaks down, or keeps one job waiting `patience` seconds, gets 0 from there
 * on. */
double *plan_stage_seconds(const struct worker_setup *setup, double patience);
/* Their sum. */
double plan_estimate(const struct worker_setup *setup);

/* Tries each failing Q suite under the other profiles, and records one that it fits. */
void find_q_profiles(const struct run *run, uint64_t seed);

#endif
