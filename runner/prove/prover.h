/* The process that reads the IR, and starts another for each suite. LLVM stays out of numcert's own
 * process, and a suite whose proof breaks down costs no other its answer. */
#ifndef RUNNER_PROVE_PROVER_H
#define RUNNER_PROVE_PROVER_H

#include "runner/build/bitcode.h"
#include "runner/prove/proposal.h"

struct prover_setup {
  struct clang clang;
  struct solvers solvers;
  struct bitcode bitcode;
  bool is_bound; /* numcert wrote the table, so no constructor has a hand in it */
  double seconds;
  int jobs;
};

struct reading {
  struct machine *machine;
  struct ir_table table;
};
/* Loads LLVM into this process, and reads the bitcode. Returns why no suite can be proved, or null.
 */
const char *prover_read(const struct prover_setup *setup, struct reading *reading);

/* A listener gets each subject's proposal once, in any order. Several times a second it also gets a
 * null one. It does not own them. */
typedef void proposal_listener(size_t subject, const struct proposal *proposal, void *context);
/* It ends early if numcert is interrupted. */
void prover_run(const struct prover_setup *setup, const struct subject *subjects, size_t count,
                proposal_listener *listen, void *context);

#endif
