/* A checkpoint is the result so far, and the number of the next unit. */
#ifndef RUNNER_CLI_CHECKPOINT_H
#define RUNNER_CLI_CHECKPOINT_H

#include "runner/cli/request.h"

struct checkpoint {
  const struct request *request; /* whose result has no outcomes yet */
  const char *path;              /* null for none */
  struct result saved;           /* what the file held, if there was one */
  double first_save, due;
  uint64_t saved_unit;
  bool has_new_proof;
};

/* Reads the file into `saved`. False if it does not exist. */
bool checkpoint_read(struct checkpoint *checkpoint);
/* Continues from what was read. Exits if it belongs to another run, and leaves the file alone. One
 * that an upgrade has made useless is put aside. */
void checkpoint_load(struct checkpoint *checkpoint, struct run *run);
/* Unless `now`, only if that takes no more than a small share of the run's time. */
void checkpoint_save(struct checkpoint *checkpoint, const struct run *run, bool now);

#endif
