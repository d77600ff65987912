/* A check's proof. Its status follows from its rules' and from the check's faults, here and nowhere
 * else. Its texts are kept. */
#ifndef RUNNER_RESULT_PROOF_H
#define RUNNER_RESULT_PROOF_H

#include "runner/result/settings.h"
#include "suites/suite.h"

enum proof_status { PROOF_NONE, PROOF_PROVED, PROOF_REFUTED, PROOF_UNDECIDED, PROOF_STATUSES };
extern const char *const proof_status_names[PROOF_STATUSES];

enum { PROOF_SOLVERS = 4 };
struct rule_proof {
  enum proof_status status;
  const char *reason; /* why it is undecided */
  size_t solvers;     /* that proved it, or gave its counterexample */
  const char *solver[PROOF_SOLVERS];
};

struct proof {
  enum proof_status status;
  const char *reason;
  struct rule_proof rule[RULE_COUNT];
  const char *read_by; /* the Clang that read the source */
  const char *source;  /* the start of the digest of what it made of that */
  double timeout;
};

/* The rules that a proof of a suite has to establish. */
rule_set proof_rules(const struct suite *suite);
struct outcome;
/* Sets the statuses and the reason in an outcome's proof, if it has one. */
void proof_conclude(struct outcome *outcome, const struct settings *settings);

#endif
