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
#undef after
#undef aligned
#undef all
#undef before
#undef bytes
#undef done
#undef first
#undef guard
#undef k
#undef length
#undef padded
#undef place
#undef room
#undef run
#undef scalars
#undef start
#undef as
#undef bs
#undef differ
#undef has_partner
#undef layout
#undef offset
#undef one
#undef operand
#undef raises
#undef results
#undef s
#undef second
#undef sweeps
#undef trial
#undef tries_set
#undef ts
#undef turn
#undef uneven
#undef x
#undef BYTES
#undef EDGES
#undef REALS

#include <numcert/kit.h>

#include <numcert/bind_flags.h>
#include <numcert/bind_runs.h>

/* The batch function of array binding number `id`. */
#define NUMCERT_WHOLE_ARRAYS_(id) NUMCERT_ARRAYS_NAMED_(numcert_batch##id, id)
#define NUMCERT_ARRAYS_NAMED_(name, id)                                              \
  NUMCERT_SIGNATURE_(name) {                                                         \
    numcert_bound##id((numcert_a##id *)a_, (numcert_b##id *)b_, (numcert_t##id *)c_, \
                      (numcert_result##id *)out_, n_);                               \
  }

/* The same where `scalars` has a bit for each operand of which only the first element is passed. */
#define NUMCERT_RUNS_OF_ARRAYS_(id, scalars)                                                 \
  NUMCERT_ARRAYS_NAMED_(numcert_run##id, id)                                                 \
  NUMCERT_SIGNATURE_(numcert_batch##id) {                                                    \
    const struct numcert_arrays_ all = {numcert_run##id,                                     \
                                        {(char *)a_, (char *)b_, (char *)c_, (char *)out_},  \
                                        {sizeof(numcert_a##id), sizeof(numcert_b##id),       \
                                         sizeof(numcert_t##id), sizeof(numcert_result##id)}, \
                                        n_};                                                 \
    numcert_call_runs_(&all, scalars);                                                       \
  }

#define NUMCERT_ENTRY_OF_ARRAYS_(id, heading, arity)                                               \
  NUMCERT_ARRAY_TYPES_(numcert_batch##id, arity, numcert_result##id, numcert_a##id, numcert_b##id, \
                       numcert_t##id)                                                              \
  NUMCERT_ENTRY_(numcert_batch##id, heading, numcert_batch##id, NUMCERT_LOOP, 0, NULL, 0,          \
                 numcert_batch##id##_arrays)

/* The constant form makes calls that are longer than the padded ones. */
#define NUMCERT_ENTRY_OF_SCALAR_(id, heading, operand, set, T)                                  \
  static const T numcert_scalars##id##_##operand[] = {NUMCERT_VALUES_##set(T)};                 \
  NUMCERT_ENTRY_(numcert_scalars##id##_##operand, heading, numcert_batch##id, NUMCERT_CONSTANT, \
                 operand, numcert_scalars##id##_##operand,                                      \
                 sizeof numcert_scalars##id##_##operand / sizeof(T), numcert_batch##id##_arrays)

#endif
