/* Runs a plan, or one shard of it, on worker processes. */
#ifndef RUNNER_WORKERS_POOL_H
#define RUNNER_WORKERS_POOL_H

#include "runner/workers/worker.h"

struct run {
  struct worker_setup setup;
  int jobs;
  uint64_t shard, shards; /* this run takes the units whose number is `shard` modulo `shards` */
  bool ends_at_finding;   /* or at the death of a worker; it is then not complete */
  /* Units are added to the plan's outcomes strictly in order, so this says all about the progress.
   */
  uint64_t next_unit;
  /* Called between units, several times a second; may be null. */
  void (*on_progress)(const struct run *run, void *context);
  void *context;
};

/* Returns false if it was interrupted, or ended at a finding. */
bool pool_run(struct run *run);

#endif
