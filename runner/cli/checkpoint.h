/* A checkpoint is the result document so far, and the number of the next unit. */
#ifndef RUNNER_CLI_CHECKPOINT_H
#define RUNNER_CLI_CHECKPOINT_H

#include "runner/cli/request.h"

struct checkpoint {
  const char *path;              /* null for none */
  json_t *saved;                 /* what the file held; null if there was none */
  const struct request *request; /* whose document has no suites yet */
  double due;
  uint64_t saved_unit;
  bool has_new_proof;
};

/* Reads the file into `saved`. False if it does not exist. */
bool checkpoint_read(struct checkpoint *checkpoint);
/* Continues from what was read. Exits if it belongs to another run, and leaves the file alone. */
void checkpoint_load(struct checkpoint *checkpoint, struct run *run);
/* Unless `now`, only if that takes no more than a small share of the run's time. */
void checkpoint_save(struct checkpoint *checkpoint, const struct run *run, bool now);

/* Appends the plan's outcomes to a document's suites. */
void document_add_outcomes(json_t *document, const struct plan *plan);

#endif
