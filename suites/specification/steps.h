/* Arithmetic on whole numbers that never overflow, each with the range of its values. A screen runs
 * such steps in lanes that hold every range, and a prover gets them as a formula.
 *
 * A range holds for any operands at all, so a step is safe where its value means nothing. */
#ifndef SUITES_SPECIFICATION_STEPS_H
#define SUITES_SPECIFICATION_STEPS_H

#include "oracle/exact.h"

#include <setjmp.h>

enum step_kind {
  STEP_CONSTANT,
  STEP_OPERAND, /* a float's bits are read as a signed integer */
  STEP_ADD,
  STEP_MULTIPLY,
  STEP_AND,
  STEP_OR,
  STEP_XOR,
  STEP_MIN,
  STEP_MAX,
  STEP_EQUAL, /* a truth value is 0 or 1 */
  STEP_LESS,
  STEP_SUBTRACT,
  STEP_QUOTIENT,   /* rounded down; the divisor's range is positive */
  STEP_SHIFT_LEFT, /* a count's range is not negative */
  STEP_SHIFT_RIGHT,
  STEP_SELECT,
  STEP_WRAP,
  STEP_BIT_LENGTH /* of a value that is not negative */
};

typedef struct step *step;
struct step {
  enum step_kind kind;
  step from[3];
  int operand;
  struct type type; /* of an operand, or the one to wrap to */
  mpz_t low, high;
  size_t number; /* greater than those of the steps that it comes from */
  bool is_used;  /* by a result, once steps_mark has said so */
};

enum { MOST_STEPS = 4096, WIDEST_STEP = 4500 };

/* The caller calls setjmp on `too_much`, which is taken at either limit. */
struct steps {
  size_t count;
  step step[MOST_STEPS];
  jmp_buf too_much;
};

/* The functions below add to these. Each simplifies what it builds. */
void steps_start(struct steps *steps);
_Noreturn void steps_give_up(void);
void steps_mark(step result);
void steps_free(struct steps *steps);

step step_of_integer(const mpz_t value);
step step_of(long value);
step step_of_operand(int operand, struct type type);
/* Any kind from STEP_ADD to STEP_SHIFT_RIGHT. */
step step_on(enum step_kind kind, step x, step y);
step step_select(step truth, step then, step otherwise);
step step_wrap(step x, struct type type);
step step_bit_length(step x);

static inline bool step_is_constant(const struct step *x) { return x->kind == STEP_CONSTANT; }
static inline bool step_is(step x, long value) {
  return step_is_constant(x) && mpz_cmp_si(x->low, value) == 0;
}
/* The narrowest signed integer that holds its range has so many bits. */
int step_width(const struct step *x);

#endif
