/* The proofs of a run. Each check that its cases do not exhaust gets one of its source, and then
 * one of its machine code.
 *
 * 1. Read. Clang makes LLVM IR of the shim's sources, and no optimiser runs, since one may drop
 *    undefined behaviour. A process of its own loads that Clang's LLVM library to read the IR, so
 *    numcert builds without LLVM. The machine code is read from a process that has loaded the shim.
 * 2. Translate. Each batch function of the suite is executed on symbols, by translate/ for the IR
 *    and by lift/ for the machine code. That yields formulas for the result, and conditions under
 *    which the call is undefined, aborts, or meets something unknown. The formulas must give what
 *    the built shim gives on some samples.
 * 3. Ask. Each rule and each of those conditions is a question for the solvers. It is put in
 *    several formulations that take turns: in each of the specification's wordings, and with
 *    free variables standing in for wide products and quotients. If that is slow, a solver is
 *    also asked just to meet each rare condition in the code, and hard cases fill in the bits
 *    that it leaves free.
 * 4. Check. "Impossible" counts only if the solver is believed (docs/proofs.md), and finds the
 *    assumptions alone possible. "Possible" counts only if the input fails on the built shim. A
 *    model with a stand-in may be spurious, and its product is then factored to get real
 *    operands. */
#ifndef RUNNER_PROVE_PROOFS_H
#define RUNNER_PROVE_PROOFS_H

#include "runner/prove/prover.h"
#include "runner/workers/pool.h"

struct proofs {
  struct prover_setup setup;
  const struct settings *settings;
  struct program_sources sources;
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
bool proofs_run(struct proofs *proofs, const struct run *run);
void proofs_free(struct proofs *proofs);

#endif
