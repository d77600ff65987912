/* The workings of NUMCERT_VECTORS. Names that end in an underscore may change in any release. */
#ifndef NUMCERT_KIT_VECTORS_H
#define NUMCERT_KIT_VECTORS_H

#ifdef __cplusplus
#define NUMCERT_REQUIRE_ static_assert
#define NUMCERT_DEDUCED_ auto
#else
#define NUMCERT_REQUIRE_ __extension__ _Static_assert
#define NUMCERT_DEDUCED_ __extension__ __auto_type
#endif

/* Offers `void step(R *out, const A *a, const B *b, const C *t)`, which computes `lanes` results,
 * as a batch function. A last partial vector is filled up with copies of its first case, since
 * other values might lie outside the domain. */
#define NUMCERT_STEPS_(batch, step, lanes, R, A, B, C)                                    \
  NUMCERT_SIGNATURE_(batch) {                                                             \
    const A *as_ = (const A *)a_;                                                         \
    const B *bs_ = (const B *)b_;                                                         \
    const C *ts_ = (const C *)c_;                                                         \
    A last_a_[lanes] = {0};                                                               \
    B last_b_[lanes] = {0};                                                               \
    C last_t_[lanes] = {0};                                                               \
    R last_out_[lanes];                                                                   \
    size_t i_ = 0;                                                                        \
    for (; n_ - i_ >= (lanes); i_ += (lanes))                                             \
      step((R *)out_ + i_, as_ + i_, bs_ ? bs_ + i_ : last_b_, ts_ ? ts_ + i_ : last_t_); \
    if (i_ == n_) return;                                                                 \
    for (size_t k_ = 0; k_ < (lanes); k_++) {                                             \
      size_t from_ = i_ + k_ < n_ ? i_ + k_ : i_;                                         \
      last_a_[k_] = as_[from_];                                                           \
      if (bs_) last_b_[k_] = bs_[from_];                                                  \
      if (ts_) last_t_[k_] = ts_[from_];                                                  \
    }                                                                                     \
    step(last_out_, last_a_, last_b_, last_t_);                                           \
    __builtin_memcpy((R *)out_ + i_, last_out_, (n_ - i_) * sizeof(R));                   \
  }

#define NUMCERT_VECTORS_(id, heading, arity, R, A, V, ...)                             \
  static inline void id(R *out_, const A *a_, const A *b_, const A *c_) {              \
    V a, b, t;                                                                         \
    __builtin_memcpy((void *)&a, a_, sizeof a);                                        \
    __builtin_memcpy((void *)&b, b_, sizeof b);                                        \
    __builtin_memcpy((void *)&t, c_, sizeof t);                                        \
    NUMCERT_DEDUCED_ result_ = __VA_ARGS__;                                            \
    NUMCERT_REQUIRE_(sizeof result_ >= sizeof(V) / sizeof(A) * sizeof(R),              \
                     "the result must have a lane for each lane of an operand");       \
    __builtin_memcpy(out_, (const void *)&result_, sizeof(V) / sizeof(A) * sizeof(R)); \
  }                                                                                    \
  NUMCERT_STEPS_(NUMCERT_JOIN_(id, _batch), id, sizeof(V) / sizeof(A), R, A, A, A)     \
  NUMCERT_ARRAY_TYPES_(id, arity, R, A, A, A)                                          \
  NUMCERT_ENTRY_(id, heading, NUMCERT_JOIN_(id, _batch), NUMCERT_LOOP, 0, NULL, 0,     \
                 NUMCERT_JOIN_(id, _arrays))

#endif
