/* C's arithmetic on formulas, with an `int` of 32 bits and a `long` of 64. It differs from C in one
 * way: a signed result never overflows, but is exact. */
#ifndef SUITES_CONDITION_NUMBER_H
#define SUITES_CONDITION_NUMBER_H

#include "formula/whole.h"

struct number {
  struct type type; /* after promotion */
  term value;       /* a whole number, or a float's bits; null if the operation takes no floats */
  term is_defined;  /* false after a zero divisor, or a negative count of a shift */
};

/* From the bits of any type; a fixed-point one gives its rep. */
struct number number_of(struct type type, term pattern);
term number_is_true(struct number x);

typedef struct number number_function(struct number x);
number_function number_negate, number_complement, number_not, number_magnitude, number_is_nan,
    number_is_infinite, number_is_finite;
/* fabs and fabsf */
number_function number_double_magnitude, number_float_magnitude;

/* number_logic takes OP_AND and OP_OR for && and ||. */
typedef struct number number_operator(enum opcode, struct number x, struct number y);
number_operator number_arithmetic, number_shift, number_compare, number_logic;

struct number number_select(struct number test, struct number then, struct number otherwise);
struct number number_cast(struct type to, struct number x);

#endif
