/* The process that loads LLVM, and starts another for each suite. LLVM stays out of numcert's own
 * process, and a suite whose proof breaks down costs no other its answer. */
#ifndef RUNNER_PROVE_PROVER_H
#define RUNNER_PROVE_PROVER_H

#include "runner/build/bitcode.h"
#include "runner/prove/proposal.h"

struct prover_setup {
  struct clang clang;
  struct solvers solvers;
  struct bitcode bitcode;
  bool is_bound; /* numcert wrote the table */
  const struct shim_file *shim;
  bool has_own_environment;
  const char *lifter, *lifter_refusal; /* one of them is null */
  double seconds;
  int jobs;
};

/* A listener gets each subject's proposal once, in any order. Several times a second it also gets a
 * null one. It does not own them. */
typedef void proposal_listener(size_t subject, const struct proposal *proposal, void *context);
/* It ends early if numcert is interrupted. */
void prover_run(const struct prover_setup *setup, enum side side, const struct subject *subjects,
                size_t count, proposal_listener *listen, void *context);

#endif
