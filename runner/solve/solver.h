/* The solvers, which are other programs. Each is run on a file, under limits of time and memory. */
#ifndef RUNNER_SOLVE_SOLVER_H
#define RUNNER_SOLVE_SOLVER_H

#include "formula/walk.h"
#include "runner/util/sum.h"

#include <sys/types.h>

enum { MOST_SOLVERS = 2, SOLVER_NAME_SIZE = 48 };

struct solver {
  const char *program, *options;
  uint64_t known_faults; /* a bit for each kind of term that it gets wrong too seldom for a trial to
                            show */
  char name[SOLVER_NAME_SIZE]; /* with its version */
  char sum[SUM_TEXT_SIZE];     /* of its program */
};

/* Those that are installed, in the order in which they are tried. */
struct solvers {
  int count;
  struct solver solver[MOST_SOLVERS];
  uint64_t memory; /* the bytes that each may take */
};
/* `jobs` is how many will run at once. */
struct solvers solvers_find(int jobs);

enum answer { ANSWER_PENDING, ANSWER_POSSIBLE, ANSWER_IMPOSSIBLE, ANSWER_NONE };

/* One solver at work on one formula. It works only while it is waited for. */
struct query {
  pid_t pid; /* 0 before it starts and after it ends */
  int output;
  char *text; /* once it has ended: what it printed or, for ANSWER_NONE, why it has no answer */
};

struct query query_start(const struct solvers *solvers, int solver, term formula);
/* The same in the arithmetic of integers; see formula/linear.h. */
struct query query_start_linear(const struct solvers *solvers, int solver, term formula);
/* Lets it work for up to this long. */
enum answer query_wait(struct query *query, double seconds);
/* The bytes that it holds now. */
uint64_t query_memory(const struct query *query);
void query_end(struct query *query);

#endif
