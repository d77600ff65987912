/* Runs one unit of a plan, block by block. */
#ifndef RUNNER_JUDGE_UNIT_H
#define RUNNER_JUDGE_UNIT_H

#include "runner/judge/block_judge.h"

struct unit_runner {
  const struct plan *plan;
  const struct kernels *kernels;
  bool exact; /* the oracle answers every case */
  struct trace *trace;
  struct caller *caller;
  struct block_judge *judge;
};

#define ALL_BLOCKS UINT64_MAX

/* Judges a unit's first `blocks` blocks. The skips count from the start of the unit, and the tally
 * lasts until the next call. */
const struct tally *unit_run(const struct unit_runner *runner, uint64_t unit, uint64_t blocks,
                             const struct skips *skips);
/* Calls one form on each case of some blocks alone, to find the one that ends the worker. */
void unit_probe(const struct unit_runner *runner, uint64_t unit, uint64_t first_block,
                uint64_t last_block, int form, const struct skips *skips);

#endif
