/* What `check` and `plan` share: from the options to a built shim, a plan and an empty result. */
#ifndef RUNNER_CLI_REQUEST_H
#define RUNNER_CLI_REQUEST_H

#include "runner/cli/command.h"
#include "runner/prove/proofs.h"
#include "runner/shim/read_checks.h"
#include "runner/workers/pool.h"

/* It points into itself, so it must not be moved. */
struct request {
  struct result result; /* the options go into its settings */
  struct words positional;
  bool names_release;
  struct contract_options contracts;

  struct project project;
  struct shim_file file;
  struct checks checks;
  struct identified files;
  struct plan plan;
  struct worker_setup setup;
  struct proofs proofs;
};

/* Checks the options' values; nothing is built yet. */
void request_check(const struct command *command, struct request *request);
/* Takes up the cases and the bundled code with which a checkpoint or a shard was made. */
void request_continue(struct request *request, const struct result *stored);
/* Builds and loads the target, and plans the run. */
void request_prepare(struct request *request);
/* Adds the plan's outcomes, as they stand, to a result. */
void request_add_outcomes(const struct request *request, struct result *result);
/* For work that may be used again: has the workers notice if a program reads further files. */
void request_watch_files(struct request *request);
/* Exits if a file of the implementation has changed since it was loaded. */
void request_require_unchanged(const struct request *request);
void request_free(struct request *request);

#endif
