/* What has to be shown of one suite, as questions for the solvers. */
#ifndef RUNNER_PROVE_CLAIMS_H
#define RUNNER_PROVE_CLAIMS_H

#include "runner/shim/checks.h"
#include "runner/solve/questions.h"
#include "runner/translate/translation.h"

/* That something cannot happen. */
struct claim {
  struct question question;
  enum rule rule;            /* RULE_COUNT for the claim that the translation covers every path */
  const struct event *event; /* for one about events: all of its entry's */
  size_t events;
  enum event_kind kind;
};

struct claims {
  term operand[3];
  rule_set stated;    /* the rules that the suite has formulas for */
  const char *caveat; /* why the claims do not cover the whole suite; or null */
  size_t count;
  struct claim **claim;
};

struct subject {
  const struct check *check;
  rule_set wanted;
  const struct words *cases; /* if there are any, the claims are of these inputs alone */
};

struct claims claims_make(struct machine *machine, const struct ir_table *table,
                          const struct subject *subject);

#endif
