/* Exact arithmetic on rationals, as steps. */
#ifndef SUITES_SPECIFICATION_SCALED_H
#define SUITES_SPECIFICATION_SCALED_H

#include "suites/specification/steps.h"

/* numerator / denominator * 2^exponent. The denominator's range is positive. An infinity has an
 * exponent that is beyond any other. */
struct scaled {
  step numerator, denominator, exponent;
};

/* What the steps have met so far, each as a truth value. */
struct lowering {
  step is_reached; /* the part that is being lowered is on the branch that the case takes */
  step is_outside, is_unsure, has_saturated;
  long farthest_shift; /* a case that needs a longer one is left to the oracle */
};
void lowering_exclude(struct lowering *, step truth);
void lowering_doubt(struct lowering *, step truth);

static inline step truth_not(step x) { return step_on(STEP_XOR, x, step_of(1)); }
static inline step step_is_zero(step x) { return step_on(STEP_EQUAL, x, step_of(0)); }
static inline step step_is_negative(step x) { return step_on(STEP_LESS, x, step_of(0)); }
static inline step step_negate(step x) { return step_on(STEP_SUBTRACT, step_of(0), x); }
step step_magnitude(step x);
step step_clamp(step x, long low, long high);

struct scaled scaled_of(step integer);
struct scaled scaled_of_rational(const mpq_t value);
/* From a float's bits. NaN gives an infinity, and the truth value. */
struct scaled scaled_of_float(struct type format, step pattern, step *is_nan);
step scaled_is_infinite(struct scaled x);
bool scaled_is_integer(struct scaled x);
/* A bound on the bits before the point; or 0 if that is far too many to work with. */
int scaled_length(struct scaled x);
/* The same value, except that one of 2^length or more may become any other such of its sign. A
 * length of 0 changes nothing. */
struct scaled scaled_bound(struct scaled x, int length);

struct scaled scaled_add(struct lowering *, struct scaled x, struct scaled y);
struct scaled scaled_multiply(struct lowering *, struct scaled x, struct scaled y);
struct scaled scaled_invert(struct lowering *, struct scaled x);
struct scaled scaled_select(step truth, struct scaled then, struct scaled otherwise);
/* `kind` is STEP_LESS or STEP_EQUAL. */
step scaled_compare(struct lowering *, enum step_kind kind, struct scaled x, struct scaled y);
/* `kind` is STEP_MIN or STEP_MAX. */
struct scaled scaled_choose(struct lowering *, enum step_kind kind, struct scaled x,
                            struct scaled y);
step scaled_round(struct lowering *, struct scaled x, enum rounding rounding);
/* A case in which it is no integer is doubted. */
step scaled_integer(struct lowering *, struct scaled x);
struct scaled scaled_to_float(struct lowering *, struct scaled x, struct type format);

#endif
