/* Batches for operations that work on a whole vector at a time. */
#ifndef NUMCERT_COMMON_LANES_H
#define NUMCERT_COMMON_LANES_H

#include <numcert/kit.h>
#include <string.h>

/* Offers, as the loop form, a function `void step(R *out, const A *a, const A *b)` that computes
 * `lanes` results. A last partial vector is padded with zeros; a unary suite gets a for b. */
#define LANES_BATCH(heading, step, lanes, R, A)                                                    \
  static void NUMCERT_JOIN_(step, _batch)(void *out, const void *a, const void *b, const void *c,  \
                                          size_t n, const void *data) {                            \
    (void)c, (void)data;                                                                           \
    const A *left = (const A *)a, *right = (const A *)(b ? b : a);                                 \
    size_t done = 0;                                                                               \
    for (; n - done >= (lanes); done += (lanes)) step((R *)out + done, left + done, right + done); \
    if (done == n) return;                                                                         \
    A last_left[lanes] = {0}, last_right[lanes] = {0};                                             \
    R last_out[lanes];                                                                             \
    memcpy(last_left, left + done, (n - done) * sizeof(A));                                        \
    memcpy(last_right, right + done, (n - done) * sizeof(A));                                      \
    step(last_out, last_left, last_right);                                                         \
    memcpy((R *)out + done, last_out, (n - done) * sizeof(R));                                     \
  }                                                                                                \
  NUMCERT_BATCH(heading, NUMCERT_JOIN_(step, _batch))

/* Offers an expression in the vectors a and b, of type V with elements A. Its value is a vector
 * that starts with as many results, of type R. */
#define VECTORS(heading, R, A, V, ...) VECTORS_NAMED(NUMCERT_ID_, heading, R, A, V, __VA_ARGS__)
#define VECTORS_NAMED(step, heading, R, A, V, ...)                 \
  static inline void step(R *out, const A *left, const A *right) { \
    V a, b;                                                        \
    memcpy(&a, left, sizeof a);                                    \
    memcpy(&b, right, sizeof b);                                   \
    __typeof__(__VA_ARGS__) result = __VA_ARGS__;                  \
    memcpy(out, &result, sizeof(V) / sizeof(A) * sizeof(R));       \
  }                                                                \
  LANES_BATCH(heading, step, sizeof(V) / sizeof(A), R, A)

/* VECTORS for two operands of the result's type, and also with each in turn a constant vector. */
#define VECTOR_PAIR(heading, set, T, V, ...) \
  VECTOR_PAIR_NAMED(NUMCERT_ID_, heading, set, T, V, __VA_ARGS__)
#define VECTOR_PAIR_NAMED(step, heading, set, T, V, ...)                                 \
  VECTORS_NAMED(step, heading, T, T, V, __VA_ARGS__)                                     \
  static inline T NUMCERT_JOIN_(step, _lane)(T a, T b) {                                 \
    typedef T lanes __attribute__((vector_size(sizeof(V))));                             \
    lanes out, left = (lanes){0} + a, right = (lanes){0} + b;                            \
    step((T *)&out, (const T *)&left, (const T *)&right);                                \
    return out[0];                                                                       \
  }                                                                                      \
  NUMCERT_CONSTANTS(heading, 2, 0, set, T, T, T, char, NUMCERT_JOIN_(step, _lane)(a, b)) \
  NUMCERT_CONSTANTS(heading, 2, 1, set, T, T, T, char, NUMCERT_JOIN_(step, _lane)(a, b))

#endif
