/* Asking a solver directly, in a test. */
#ifndef TESTS_PROVE_ASK_H
#define TESTS_PROVE_ASK_H

#include "runner/solve/solver.h"
#include "tests/unit.h"

enum { SKIPPED = 77, PATIENCE_SECONDS = 900 };

static inline bool is_possible(const struct solvers *solvers, int solver, term formula) {
  struct query query = query_start(solvers, solver, formula);
  enum answer answer = query_wait(&query, PATIENCE_SECONDS);
  if (answer != ANSWER_POSSIBLE && answer != ANSWER_IMPOSSIBLE)
    fail_msg("%s %s", solvers->solver[solver].name, query.text ? query.text : "took too long");
  query_end(&query);
  return answer == ANSWER_POSSIBLE;
}

/* As an equation, so that the solver works the formula out, and not the simplifier. */
static inline term has_value(term x, bits value) {
  return term_equal(x, term_of_bits(x->width, value));
}

#endif
