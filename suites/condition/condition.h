/* A precondition on a suite's operands, given as a C expression in a, b and t. It is kept as a
 * formula, so that proofs, the oracle's side and the screens all work from one reading of it. */
#ifndef SUITES_CONDITION_CONDITION_H
#define SUITES_CONDITION_CONDITION_H

#include "formula/walk.h"
#include "suites/generate/draw.h"
#include "suites/screens/screen.h"

enum { LONGEST_CONDITION = 1000 };

/* Conditions never change and are never freed. */
struct condition {
  char *text; /* with single spaces */
  struct operation op;
  term operand[3], holds;
  struct model *model;          /* room to evaluate `holds` in */
  struct lane_program *program; /* null if machine arithmetic cannot evaluate it */
  /* The reading that steers the samples before version 4 of the cases, and later too unless it is
   * seen to mean something else. There fabs keeps its operand's type, and long double is f128. */
  const struct condition *older;
  bool has_new_meaning;
};

/* Null, with the cause in `error`, unless the text is a condition on these operands. The
 * target's long double has so many digits, or with 0 as many as this machine's. */
const struct condition *condition_parse(const char *text, const struct operation *op,
                                        int long_double_digits, char error[SUITE_ERROR_SIZE]);

/* By GMP and MPFR. Afterward the model has the value of each term. */
bool condition_holds(const struct condition *condition, const bits x[3]);
/* The same as a formula in other operands. */
term condition_on(const struct condition *condition, const term x[3]);
/* Sets STATUS_OUTSIDE for each case of a block that it excludes, and returns that status if there
 * is one. */
unsigned condition_exclude(const struct condition *condition, const struct kernels *kernels,
                           void *const in[3], uint8_t *status);

/* Moves a case that it excludes to one that it admits, by a search that may fail. */
void condition_steer(const struct condition *condition, struct draw *draw, bits x[3]);
/* Moves a case onto, or beside, the border of one of its comparisons. */
void condition_approach(const struct condition *condition, struct draw *draw, bits x[3]);

#endif
