/* Questions of the kind "can this happen?", put to the solvers in every formulation at once. No one
 * formulation suits all code, so they take turns, and the first answer settles the question. */
#ifndef RUNNER_SOLVE_QUESTIONS_H
#define RUNNER_SOLVE_QUESTIONS_H

#include "runner/solve/guided.h"
#include "suites/rule_formulas.h"

struct question {
  term assumptions;
  term happens[MOST_WORDINGS]; /* the same thing in other words; null where there are fewer */
  /* If it is not null, this question is put only once that one has turned out possible. */
  const struct question *follows;
  /* Once one question of a topic turns out possible, the others of it get little more time. */
  int topic;

  enum answer answer;
  const char *solver; /* who answered */
  char *failure;      /* for ANSWER_NONE, why */
  struct model model; /* for ANSWER_POSSIBLE: values of the variables */
  bool is_borne_out;  /* those values make it happen, by numcert's own evaluation */
};

/* Every question that is put has an answer afterward. `deadline` is by seconds_now. An answer of
 * ANSWER_IMPOSSIBLE means that the solver can be believed on the operations in the question, and
 * also found the assumptions alone to be possible. */
void questions_settle(struct question *const *questions, size_t count,
                      const struct samples *samples, const struct solvers *solvers,
                      double deadline);

#endif
