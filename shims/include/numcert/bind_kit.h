/* For the shim that --bind writes; private. The user's code has all been read by now, so any of its
 * macros that has the name of something in the kit can go. */
#ifndef NUMCERT_BIND_KIT_H
#define NUMCERT_BIND_KIT_H

#undef a
#undef a_
#undef abi_version
#undef always_inline
#undef array_types
#undef absence
#undef b
#undef b_
#undef batch
#undef bits
#undef c
#undef c_
#undef compiler
#undef constant_count
#undef constant_operand
#undef constants
#undef context
#undef context_
#undef count
#undef entries
#undef entry_count
#undef entry_size
#undef error
#undef exponent
#undef flags
#undef flatten
#undef form
#undef i
#undef i_
#undef k_
#undef kind
#undef n
#undef n_
#undef name
#undef noinline
#undef out
#undef out_
#undef radix
#undef result
#undef section
#undef shim
#undef size
#undef suite
#undef t
#undef unused
#undef used
#undef variant
#undef version
#undef visibility
#undef weak
#undef BYTES
#undef EDGES
#undef REALS

#include <numcert/kit.h>

/* The batch function of array binding number `id`. */
#define NUMCERT_WHOLE_ARRAYS_(id)                                                    \
  NUMCERT_SIGNATURE_(numcert_batch##id) {                                            \
    numcert_bound##id((numcert_a##id *)a_, (numcert_b##id *)b_, (numcert_t##id *)c_, \
                      (numcert_result##id *)out_, n_);                               \
  }

/* The same where `scalars` has a bit for each operand of which only the first element is passed. It
 * makes a call for each run of cases that agree in those. */
#define NUMCERT_RUNS_OF_ARRAYS_(id, scalars)                                                     \
  NUMCERT_SIGNATURE_(numcert_batch##id) {                                                        \
    numcert_a##id *a = (numcert_a##id *)a_;                                                      \
    numcert_b##id *b = (numcert_b##id *)b_;                                                      \
    numcert_t##id *t = (numcert_t##id *)c_;                                                      \
    for (size_t i_ = 0, k_ = 1; i_ < n_; i_ = k_++) {                                            \
      while (k_ < n_ && NUMCERT_AGREES_((scalars)&1, a) && NUMCERT_AGREES_((scalars)&2, b) &&    \
             NUMCERT_AGREES_((scalars)&4, t))                                                    \
        k_++;                                                                                    \
      numcert_bound##id(a + i_, b ? b + i_ : b, t ? t + i_ : t, (numcert_result##id *)out_ + i_, \
                        k_ - i_);                                                                \
    }                                                                                            \
  }
#define NUMCERT_AGREES_(is_scalar, array) \
  (!(is_scalar) || __builtin_memcmp(array + i_, array + k_, sizeof *array) == 0)

#define NUMCERT_ENTRY_OF_ARRAYS_(id, heading, arity)                                               \
  NUMCERT_ARRAY_TYPES_(numcert_batch##id, arity, numcert_result##id, numcert_a##id, numcert_b##id, \
                       numcert_t##id)                                                              \
  NUMCERT_ENTRY_(numcert_batch##id, heading, numcert_batch##id, NUMCERT_LOOP, 0, NULL, 0,          \
                 numcert_batch##id##_arrays)

/* Other cases seldom agree in a scalar, so it takes the constant form to make long calls. */
#define NUMCERT_ENTRY_OF_SCALAR_(id, heading, operand, set, T)                                  \
  static const T numcert_scalars##id##_##operand[] = {NUMCERT_VALUES_##set(T)};                 \
  NUMCERT_ENTRY_(numcert_scalars##id##_##operand, heading, numcert_batch##id, NUMCERT_CONSTANT, \
                 operand, numcert_scalars##id##_##operand,                                      \
                 sizeof numcert_scalars##id##_##operand / sizeof(T), numcert_batch##id##_arrays)

#endif
