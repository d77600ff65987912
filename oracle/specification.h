/* A user's specification, and its exact value: the tree as it was written, in GMP's rationals.
 * docs/specifications.md defines the language. */
#ifndef ORACLE_SPECIFICATION_H
#define ORACLE_SPECIFICATION_H

#include "oracle/tree.h"

/* No numerator or denominator may be longer. */
enum { MOST_NUMBER_BITS = 1 << 17 };

/* It lasts as long as the program. */
struct specification {
  const char *text; /* with single spaces */
  const char *name;
  int arity;
  const char *operand_name[3];
  struct type operand[3], result;
  struct tree body;               /* it has no root if the specification is only a head */
  struct lowered *lowered[GOALS]; /* for the screens and the provers, once they have asked */
};

/* The last ones are errors in the specification. */
enum conclusion {
  CONCLUSION_VALUE,
  CONCLUSION_OUTSIDE,
  CONCLUSION_TOO_LARGE,
  CONCLUSION_NO_INTEGER,
  CONCLUSION_MISFIT
};

struct evaluation {
  enum conclusion conclusion;
  const struct node *node; /* at which it ended, unless it has a value */
  bool saturated;          /* some `sat` changed a value */
};

/* Sets the value of each node that the case reaches. */
struct evaluation specification_evaluate(const struct specification *, const bits x[3]);
/* The same for a part that depends on no operand. */
struct evaluation node_evaluate(struct node *node);

static inline bool exact_is_integer(const struct exact *x) {
  return !x->is_nan && !x->is_infinite && mpz_cmp_ui(mpq_denref(x->number), 1) == 0;
}
static inline bool exact_is_true(const struct exact *x) { return x->is_nan || mpq_sgn(x->number); }

/* Gets an error that the next two meet, with the nodes' values set. It must not return. */
extern void (*specification_error)(const struct specification *, const bits x[3],
                                   struct evaluation);
/* Each follows the operation's goal. A head alone answers 0. */
oracle_answer specification_answer, specification_second_answer;

#endif
