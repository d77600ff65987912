/* A worker process, as its parent sees it. */
#ifndef RUNNER_WORKERS_WORKER_H
#define RUNNER_WORKERS_WORKER_H

#include "runner/build/build.h"
#include "runner/judge/unit.h"

/* What all workers of a run share. */
struct worker_setup {
  const struct plan *plan;
  const struct shim_file *file;
  const struct kernels *kernels;
  bool exact;
  double timeout; /* seconds that one call of the shim may take */
};

struct job {
  uint64_t unit;   /* of the plan */
  uint64_t blocks; /* how many of its blocks to judge; for a probe, the last to try */
  bool is_probe;
  uint64_t first_block;
  int form;
  struct skips skips;
};

struct report {
  struct tally tally;
  double seconds;
};

struct worker {
  pid_t pid; /* 0 when there is none */
  int jobs, reports, messages;
  struct trace *trace;
  uint64_t last_beat;
  double last_look, quiet;
};

/* How a worker ended before it reported. */
struct death {
  struct trace at;
  int status; /* of the worker, or of its host program */
  bool timed_out;
  bool in_shim;
  char said[DETAIL_SIZE / 2]; /* the two ends of its standard error, if that was kept */
};

void worker_start(struct worker *worker, const struct worker_setup *setup, bool keep_messages);
void worker_send(struct worker *worker, const struct job *job);
/* For a worker whose `reports` can be read. False if it died instead. */
bool worker_receive(struct worker *worker, struct report *report);
/* Whether one call has taken too long. Time in which the parent did not look does not count, so a
 * suspended run accuses nobody. */
bool worker_is_stuck(struct worker *worker, double timeout);
/* Ends a worker, if it has not ended itself. `death` may be null. */
void worker_stop(struct worker *worker, struct death *death);

enum ending { JOB_DONE, JOB_DIED, JOB_GIVEN_UP };
/* Runs one job on a worker that has no other, starting it if need be. It is given up on an
 * interrupt, or after `patience` seconds unless that is 0. */
enum ending worker_run(struct worker *worker, const struct worker_setup *setup,
                       const struct job *job, double patience, struct report *report,
                       struct death *death);

#endif
