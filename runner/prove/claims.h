/* What has to be shown of one suite, as questions for the solvers. */
#ifndef RUNNER_PROVE_CLAIMS_H
#define RUNNER_PROVE_CLAIMS_H

#include "runner/prove/front_end.h"
#include "runner/solve/questions.h"
#include "runner/tally/tally.h"

/* That something cannot happen. */
struct claim {
  struct question question;
  enum rule rule; /* RULE_COUNT for the claim that the translation covers every path */
  const struct translation *translation;
  bool is_abstract;     /* the question has lost detail, so that it has no counterexamples */
  bool is_of_reference; /* it is about the function that gives the answers */
  bool is_of_formulas;  /* that the suite's own cover every case */
  bool is_of_events;    /* those of one kind in the translation */
  enum event_kind kind;
};

struct claims {
  rule_set stated;         /* the rules that the suite has formulas for */
  const char *flag_caveat; /* the same as the next, for the rule `flag` alone */
  const char *caveat;      /* why the claims do not cover the whole suite; or null */
  term operand[3], domain;
  struct formulas formulas;
  size_t count;
  struct claim **claim;
};

struct subject {
  const struct check *check;
  rule_set wanted;
  const char *known_digest;  /* the start of that of formulas which need no solver again; or null */
  const struct words *cases; /* if there are any, the claims are of these inputs alone */
  struct {
    bool is_known;
    struct example example;
  } failure[RULE_COUNT]; /* of each rule that the built shim is known to break */
};

struct claims claims_make(const struct front_end *front_end, const struct subject *subject);

#endif
