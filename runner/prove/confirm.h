/* A counterexample is only a proposal. Here it is run on the built shim, and judged by the oracle.
 */
#ifndef RUNNER_PROVE_CONFIRM_H
#define RUNNER_PROVE_CONFIRM_H

#include "runner/workers/worker.h"

/* The required rules that have a finding in rounding to nearest, by the level's cases or by a
 * proof. */
rule_set rules_refuted(const struct outcome *outcome);
/* An input that shows one of those to be broken; null for any other rule. */
const struct example *refuting_example(const struct outcome *outcome, enum rule rule);
/* Runs one input of a check of the plan. Each of the `wanted` rules that it breaks gets a finding.
 * Text that is no input of the suite does nothing. */
void confirm_case(const struct worker_setup *setup, const struct settings *settings, size_t check,
                  const char *operands, rule_set wanted);
/* Undefined behaviour need not show when it is run, so only the input's being valid is checked. */
void confirm_undefined(struct outcome *outcome, const char *operands, const char *text);

#endif
