/* The integer types of the suites, as X(operation, suffix, C type, set of constants). */
#ifndef REFERENCE_INTEGERS_H
#define REFERENCE_INTEGERS_H

#include "../common/selected.h"
#include <numcert/kit.h>
#include <numref/saturate.h>

/* clang-format off */
#if NUMREF_HAS_INT128
#define EACH_INT128(X, op) X(op, i128, numref_i128, EDGES) X(op, u128, numref_u128, EDGES)
#else
#define EACH_INT128(X, op)
#endif
#define EACH_INTEGER(X, op)                                 \
  X(op, i8, int8_t, BYTES) X(op, u8, uint8_t, BYTES)        \
  X(op, i16, int16_t, EDGES) X(op, u16, uint16_t, EDGES)    \
  X(op, i32, int32_t, EDGES) X(op, u32, uint32_t, EDGES)    \
  X(op, i64, int64_t, EDGES) X(op, u64, uint64_t, EDGES)    \
  EACH_INT128(X, op)
/* clang-format on */

/* The typed function, in every form. */
#define TYPED(op, suffix, T, set) \
  IF_SELECTED(op##_##suffix,      \
              NUMCERT_INTEGER_PAIR(#op "." #suffix, set, T, numref_##op##_##suffix(a, b)))

/* The type-generic name on a C type, as a variant. */
#define GENERIC(op, suffix, T) \
  NUMCERT_BINARY_AS(NUMCERT_VARIANT(#op "." suffix, #T), T, T, T, numref_##op(a, b))

#if LONG_MAX == INT32_MAX
#define LONG_BITS "32"
#else
#define LONG_BITS "64"
#endif

/* clang-format off */
#define INTEGER_OPERATION(op)              \
  EACH_INTEGER(TYPED, op)                  \
  GENERIC(op, "i" LONG_BITS, long)         \
  GENERIC(op, "u" LONG_BITS, unsigned long) \
  GENERIC(op, "i64", long long)            \
  GENERIC(op, "u64", unsigned long long)
/* clang-format on */

#endif
