/* The proofs of a run: one for each check that its cases do not exhaust. */
#ifndef RUNNER_PROVE_PROOFS_H
#define RUNNER_PROVE_PROOFS_H

#include "runner/prove/prover.h"
#include "runner/workers/pool.h"

struct proofs {
  struct prover_setup setup;
  const struct settings *settings;
  /* By "CHECK RULE": the operands of a counterexample that is known. It is tried before any solver,
   * so that a gate sees the same one each time. */
  struct map known;
  /* Called several times a second; may be null. */
  void (*on_progress)(size_t done, size_t count, void *context);
  void *context;
};

/* Finds Clang and the solvers, or exits with the names of their packages. */
void proofs_find_tools(struct proofs *proofs, const struct project *project);
/* Compiles the sources, if the plan has a suite to prove. */
void proofs_prepare(struct proofs *proofs, const struct project *project, const struct plan *plan,
                    struct words *notes);
/* Adds this shard's proofs to the plan's outcomes. Returns false if it was interrupted. */
bool proofs_run(const struct proofs *proofs, const struct run *run);
void proofs_free(struct proofs *proofs);

#endif
