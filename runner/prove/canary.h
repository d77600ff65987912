/* Whether a Clang, its LLVM and the solvers can prove anything together. If they could not, every
 * suite would be undecided, and a run that should find a fault would pass. */
#ifndef RUNNER_PROVE_CANARY_H
#define RUNNER_PROVE_CANARY_H

#include "runner/prove/prover.h"

enum canary { CANARY_LIVES, CANARY_BLAMES_CLANG, CANARY_BLAMES_SOLVERS };

/* Has the prover find the one wrong input of a small function, and prove its right twin. If it
 * does not, `reason` says why, for the caller to free. */
enum canary canary_try(const struct prover_setup *setup, enum language language, char **reason);

#endif
