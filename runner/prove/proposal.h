/* What the solvers say of one suite, before anything is run on the built shim. As JSON:
 *
 *   rules      by name: as a result's proof has them, each proved or undecided
 *   cases      by rule: inputs that may break it, each with its "operands" and its "solver"
 *   undefined  an input that reaches undefined behaviour: those two, and the "text" of what happens
 */
#ifndef RUNNER_PROVE_PROPOSAL_H
#define RUNNER_PROVE_PROPOSAL_H

#include "runner/prove/claims.h"
#include "runner/util/json.h"

/* It takes about `seconds` at most. */
json_t *proposal_make(struct machine *machine, const struct ir_table *table,
                      const struct subject *subject, const struct solvers *solvers, double seconds);
/* The proposal that leaves every rule undecided. */
json_t *proposal_of_refusal(const struct suite *suite, const char *reason);

#endif
