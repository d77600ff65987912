/* Batches for operations that work on a whole vector at a time. */
#ifndef NUMCERT_COMMON_LANES_H
#define NUMCERT_COMMON_LANES_H

#include <numcert/kit.h>
#include <string.h>

/* Offers, as the loop form, a function `void step(R *out, const A *a, const B *b, const R *t)` that
 * computes `lanes` results. A last partial vector is padded with zeros. An operand that the suite
 * lacks is all zeros. */
#define LANES_BATCH(heading, step, lanes, R, A, B)                                      \
  static void NUMCERT_JOIN_(step, _batch)(void *out, const void *as, const void *bs,    \
                                          const void *ts, size_t n, const void *data) { \
    (void)data;                                                                         \
    const A *a = (const A *)as;                                                         \
    const B *b = (const B *)bs;                                                         \
    const R *t = (const R *)ts;                                                         \
    A last_a[lanes] = {0};                                                              \
    B last_b[lanes] = {0};                                                              \
    R last_t[lanes] = {0}, last_out[lanes];                                             \
    size_t done = 0;                                                                    \
    for (; n - done >= (lanes); done += (lanes))                                        \
      step((R *)out + done, a + done, b ? b + done : last_b, t ? t + done : last_t);    \
    if (done == n) return;                                                              \
    memcpy(last_a, a + done, (n - done) * sizeof(A));                                   \
    if (b) memcpy(last_b, b + done, (n - done) * sizeof(B));                            \
    if (t) memcpy(last_t, t + done, (n - done) * sizeof(R));                            \
    step(last_out, last_a, last_b, last_t);                                             \
    memcpy((R *)out + done, last_out, (n - done) * sizeof(R));                          \
  }                                                                                     \
  NUMCERT_BATCH(heading, NUMCERT_JOIN_(step, _batch))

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
  LANES_BATCH(heading, step, lanes, R, A, B)

/* Offers an expression in the vectors a and b, of type V with elements A. Its value is a vector
 * that starts with as many results, of type R. */
#define VECTORS(heading, R, A, V, ...) VECTORS_NAMED(NUMCERT_ID_, heading, R, A, V, __VA_ARGS__)
#define VECTORS_NAMED(step, heading, R, A, V, ...)                                  \
  static inline void step(R *out, const A *left, const A *right, const R *unused) { \
    (void)unused;                                                                   \
    V a, b;                                                                         \
    memcpy(&a, left, sizeof a);                                                     \
    memcpy(&b, right, sizeof b);                                                    \
    __typeof__(__VA_ARGS__) result = __VA_ARGS__;                                   \
    memcpy(out, &result, sizeof(V) / sizeof(A) * sizeof(R));                        \
  }                                                                                 \
  LANES_BATCH(heading, step, sizeof(V) / sizeof(A), R, A, A)

/* VECTORS for two operands of the result's type, and also with each in turn a constant vector. */
#define VECTOR_PAIR(heading, set, T, V, ...) \
  VECTOR_PAIR_NAMED(NUMCERT_ID_, heading, set, T, V, __VA_ARGS__)
#define VECTOR_PAIR_NAMED(step, heading, set, T, V, ...)                                 \
  VECTORS_NAMED(step, heading, T, T, V, __VA_ARGS__)                                     \
  static inline T NUMCERT_JOIN_(step, _lane)(T a, T b) {                                 \
    typedef T lanes __attribute__((vector_size(sizeof(V))));                             \
    lanes out, left = (lanes){0} + a, right = (lanes){0} + b;                            \
    step((T *)&out, (const T *)&left, (const T *)&right, NULL);                          \
    return out[0];                                                                       \
  }                                                                                      \
  NUMCERT_CONSTANTS(heading, 2, 0, set, T, T, T, char, NUMCERT_JOIN_(step, _lane)(a, b)) \
  NUMCERT_CONSTANTS(heading, 2, 1, set, T, T, T, char, NUMCERT_JOIN_(step, _lane)(a, b))

#endif
