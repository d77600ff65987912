/* One suite's entry in the result document, as a structure and as JSON. */
#ifndef RUNNER_RESULT_OUTCOME_H
#define RUNNER_RESULT_OUTCOME_H

#include "runner/tally/tally.h"
#include "runner/util/json.h"
#include "runner/util/text.h"

/* What a run covers once every planned case is done. */
enum coverage {
  COVERAGE_EXHAUSTIVE,
  COVERAGE_SWEPT,
  COVERAGE_SAMPLED,
  COVERAGE_LISTED,
  COVERAGE_COUNT
};
extern const char *const coverage_names[COVERAGE_COUNT];

struct outcome {
  struct suite suite;
  struct words forms; /* the names of the tally's forms; none if the suite is not offered */
  char *absence;      /* why it is not, if the shim says; may be null */
  bool is_lacking;    /* it is not, and its paper requires it */
  struct type stated; /* the result type that the implementation states, if it does */
  enum coverage coverage;
  u128 planned; /* inputs of form 0, in the domain or not */
  struct tally tally;
  /* Under --prove. The counterexamples are apart from the tally, since they are none of its cases.
   */
  json_t *proof;
  struct tally counterexamples;
  char fits[SUITE_NAME_SIZE]; /* a Q suite that this failing function passes at level quick */
};

/* The document gives the run's settings, on which levels, verdicts and replay commands depend. */
json_t *outcome_to_json(const struct outcome *outcome, const json_t *document);
/* False if the entry is malformed. */
bool outcome_from_json(const json_t *entry, struct outcome *outcome);
void outcome_free(struct outcome *outcome);
void outcome_drop_proof(struct outcome *outcome);
/* Moves a proof and its counterexamples, if `from` has one. */
void outcome_take_proof(struct outcome *to, struct outcome *from);

/* A finding's "fingerprint" member. */
bool fingerprint_parse(const char *text, struct fingerprint *print);

#endif
