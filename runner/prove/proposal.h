/* What the solvers say of one check, before anything is run on the built shim. It holds no
 * pointers, so that it can go through a pipe. */
#ifndef RUNNER_PROVE_PROPOSAL_H
#define RUNNER_PROVE_PROPOSAL_H

#include "oracle/value.h"
#include "runner/prove/claims.h"

enum { REASON_SIZE = 1024, MACHINE_NAME_SIZE = 16 };

/* An input that may break a rule. */
struct proposed_case {
  enum rule rule;
  char operands[3 * VALUE_TEXT_SIZE], solver[SOLVER_NAME_SIZE];
};

struct proposal {
  /* Of each rule of the proof: the solvers that proved it, or else why it is undecided. */
  struct proposed_rule {
    size_t solvers;
    char solver[MOST_SOLVERS][SOLVER_NAME_SIZE], reason[REASON_SIZE];
    bool fails_alike; /* it is known to be broken, and the formulas show that too */
  } rule[RULE_COUNT];
  /* As in a side_proof; each may be "". */
  char difference[REASON_SIZE], lengths[REASON_SIZE], machine[MACHINE_NAME_SIZE];
  char digest[SUM_TEXT_SIZE]; /* of the formulas of machine code; or "" */
  bool is_known;   /* they are those that the subject knows, and nothing else here is set */
  bool is_misread; /* the formulas do not give what the built shim does */
  /* An input that reaches undefined behaviour, and what happens there; or "". */
  char undefined_operands[3 * VALUE_TEXT_SIZE], undefined_event[REASON_SIZE];
  bool is_undefined_in_reference;
  size_t cases;
  struct proposed_case proposed[];
};
static inline size_t proposal_size(size_t cases) {
  return sizeof(struct proposal) + cases * sizeof(struct proposed_case);
}

/* It takes about `seconds` at most. The caller frees either. */
struct proposal *proposal_make(const struct front_end *front_end, const struct subject *subject,
                               struct connection *shim, const struct solvers *solvers,
                               double seconds);
/* The proposal that leaves every rule undecided. */
struct proposal *proposal_of_refusal(const char *reason);

#define PROPOSAL_COPY(buffer, text) snprintf(buffer, sizeof(buffer), "%s", or_empty(text))

#endif
