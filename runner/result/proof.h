/* A suite's "proof" member. Its status follows from its rules' and from the suite's findings, here
 * and nowhere else. */
#ifndef RUNNER_RESULT_PROOF_H
#define RUNNER_RESULT_PROOF_H

#include "runner/util/json.h"
#include "suites/suite.h"

/* The rules that a proof of a suite has to establish. */
rule_set proof_rules(const struct suite *suite);

json_t *proof_rule_undecided(const char *reason);
/* `solver` is null if none had a hand in it. */
json_t *proof_rule_refuted(const char *solver);

/* Sets the statuses and the reason in a suite's proof, if it has one. */
void proof_conclude(json_t *suite, const json_t *document);
/* "proved", "refuted", "undecided", or "" for a suite without a proof. */
const char *proof_status(const json_t *suite);
/* Whether a solver's input gave a finding, and none of the level's cases did. */
static inline bool finding_is_from_proof(const json_t *finding) {
  return json_get_flag(finding, "from_proof");
}

#endif
