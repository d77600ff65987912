/* A check's proof. Its statuses follow from its rules' and from the check's faults, here and
 * nowhere else. Its texts are kept. */
#ifndef RUNNER_RESULT_PROOF_H
#define RUNNER_RESULT_PROOF_H

#include "runner/result/settings.h"
#include "suites/suite.h"

enum proof_status { PROOF_NONE, PROOF_PROVED, PROOF_REFUTED, PROOF_UNDECIDED, PROOF_STATUSES };
extern const char *const proof_status_names[PROOF_STATUSES];

/* What can be proved of an implementation, in the order in which it is tried. */
enum side { SIDE_SOURCE, SIDE_MACHINE_CODE, SIDES };
/* "source" and "machine code" */
extern const char *const side_names[SIDES];
/* Gates of earlier cases know nothing of proofs of machine code. */
enum { MACHINE_CODE_CASES_VERSION = 4 };

enum { PROOF_SOLVERS = 4 };
struct rule_proof {
  enum proof_status status;
  const char *reason; /* why it is undecided */
  size_t solvers;     /* that proved it, or gave its counterexample */
  const char *solver[PROOF_SOLVERS];
};

struct side_proof {
  enum proof_status status;
  const char *reason;
  struct rule_proof rule[RULE_COUNT];
  const char *difference; /* what shows that the source is not the program that was built */
  const char *digest;  /* the start of that of the source's IR, or of the machine code's formulas */
  const char *machine; /* whose code was read */
  const char *lengths; /* of the arrays that the machine code was read for: "1-35, 127" */
  double timeout;      /* 0 if this side was not tried */
};

struct proof {
  enum proof_status status;
  const char *reason;
  struct rule_proof rule[RULE_COUNT];
  struct side_proof side[SIDES];
  const char *read_by; /* the Clang that read the source */
  double timeout;
};

/* The rules that a side has to establish. */
rule_set proof_rules(const struct suite *suite, enum side side);
/* Whether a proof of that side is one of the implementation. */
bool proof_rests_on(const struct proof *proof, enum side side);
/* Null if nothing shows that the source is not the program that was built. */
const char *proof_difference(const struct proof *proof);
struct outcome;
/* Sets the statuses and the reasons in an outcome's proof, if it has one. */
void proof_conclude(struct outcome *outcome, const struct settings *settings);

#endif
