/* Functions on vectors that NUMCERT_VECTORS does not cover. */
#ifndef NUMCERT_COMMON_LANES_H
#define NUMCERT_COMMON_LANES_H

#include <numcert/kit.h>
#include <string.h>

#define VECTOR_OF(T, lanes) T __attribute__((vector_size((lanes) * sizeof(T))))

/* Offers an expression in a, b and t, which are vectors of so many lanes of A, B and R. */
#define LANES(heading, lanes, R, A, B, ...) \
  LANES_NAMED(NUMCERT_ID_, heading, lanes, R, A, B, __VA_ARGS__)
#define LANES_NAMED(step, heading, lanes, R, A, B, ...)                    \
  static inline void step(R *out, const A *as, const B *bs, const R *ts) { \
    VECTOR_OF(A, lanes) a;                                                 \
    VECTOR_OF(B, lanes) b;                                                 \
    VECTOR_OF(R, lanes) t;                                                 \
    memcpy(&a, as, sizeof a);                                              \
    memcpy(&b, bs, sizeof b);                                              \
    memcpy(&t, ts, sizeof t);                                              \
    __typeof__(__VA_ARGS__) result = __VA_ARGS__;                          \
    memcpy(out, &result, sizeof t);                                        \
  }                                                                        \
  NUMCERT_STEPS_(NUMCERT_JOIN_(step, _batch), step, lanes, R, A, B, R)     \
  NUMCERT_BATCH(heading, NUMCERT_JOIN_(step, _batch))

/* NUMCERT_VECTORS for two operands of the result's type, and also with each in turn a constant
 * vector. */
#define VECTOR_PAIR(heading, set, T, V, ...) \
  VECTOR_PAIR_NAMED(NUMCERT_ID_, heading, set, T, V, __VA_ARGS__)
#define VECTOR_PAIR_NAMED(step, heading, set, T, V, ...)                                 \
  NUMCERT_VECTORS_(step, heading, 2, T, T, V, __VA_ARGS__)                               \
  static inline T NUMCERT_JOIN_(step, _lane)(T a, T b) {                                 \
    typedef T lanes __attribute__((vector_size(sizeof(V))));                             \
    lanes out, left = (lanes){0} + a, right = (lanes){0} + b;                            \
    step((T *)&out, (const T *)&left, (const T *)&right, (const T *)&right);             \
    return out[0];                                                                       \
  }                                                                                      \
  NUMCERT_CONSTANTS(heading, 2, 0, set, T, T, T, char, NUMCERT_JOIN_(step, _lane)(a, b)) \
  NUMCERT_CONSTANTS(heading, 2, 1, set, T, T, T, char, NUMCERT_JOIN_(step, _lane)(a, b))

#endif
