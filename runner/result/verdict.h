/* Every verdict follows from the faults and the counts, here and nowhere else. A run and the
 * reader of a stored result ask the same functions. */
#ifndef RUNNER_RESULT_VERDICT_H
#define RUNNER_RESULT_VERDICT_H

#include "runner/result/result.h"
#include "runner/util/fail.h"

/* Under --strict, advisory rules bind too. */
rule_set rules_required(const struct suite *suite, enum mode mode, const struct settings *settings);
rule_set rules_binding(const struct suite *suite, enum mode mode, const struct settings *settings);
bool fault_binds(const struct fault *fault);

typedef bool outcome_test(const struct result *result, const struct outcome *outcome);
/* Whether a check was asked for by name, and yet has no verdict. */
outcome_test outcome_is_unmet;
/* Whether a suite's absence fails the run, since its paper requires it and all was asked for. */
outcome_test outcome_is_missed;
/* The names of the checks that a test holds for. */
struct words checks_where(const struct result *result, outcome_test *holds);
size_t verdicts_count(const struct result *result, enum verdict verdict);
size_t changes_count(const struct result *result, enum change_kind kind);
/* Whether this is a shard that was dealt no work. It has no verdict, and has done its part. */
bool result_is_empty_shard(const struct result *result);

/* Each sets a verdict; a result's rests on its outcomes', and a gate's on both. */
void outcome_conclude(const struct result *result, struct outcome *outcome);
void result_conclude(struct result *result);
void gate_conclude(struct result *result);
/* By the gate's verdict, if there is a gate. */
enum exit_status result_status(const struct result *result);

#endif
