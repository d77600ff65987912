/* numref's side, in a file of its own so that it costs a call as libfixmath does. */
#include "q16.h"
#include <numref/q.h>

NUMREF_DEFINE_Q(q16, int32_t, -16, NUMREF_ROUND_HALF_AWAY, NUMREF_OVERFLOW_SAT)

int32_t own_add(int32_t a, int32_t b) { return q16_add(q16_from_rep(a), q16_from_rep(b)).rep; }
int32_t own_mul(int32_t a, int32_t b) { return q16_mul(q16_from_rep(a), q16_from_rep(b)).rep; }
int32_t own_div(int32_t a, int32_t b) { return q16_div(q16_from_rep(a), q16_from_rep(b)).rep; }
int32_t own_sqrt(int32_t a) { return q16_sqrt(q16_from_rep(a)).rep; }
