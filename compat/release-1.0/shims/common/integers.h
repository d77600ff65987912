/* The integer types of the suites, as lists that repeat a macro. */
#ifndef NUMCERT_COMMON_INTEGERS_H
#define NUMCERT_COMMON_INTEGERS_H

#include "names.h"

/* X(T, the set of constants that kit.h has for T), for each type. */
// clang-format off
#define EACH_INTEGER_TO_64(X)                             \
  X(i8, BYTES) X(u8, BYTES) X(i16, EDGES) X(u16, EDGES)   \
  X(i32, EDGES) X(u32, EDGES) X(i64, EDGES) X(u64, EDGES)

#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 i128;
__extension__ typedef unsigned __int128 u128;
#define EACH_INTEGER(X) EACH_INTEGER_TO_64(X) X(i128, EDGES) X(u128, EDGES)
#define EACH_SOURCE_OF_128(X, To) X(To, i128) X(To, u128)
#else
#define EACH_INTEGER(X) EACH_INTEGER_TO_64(X)
#define EACH_SOURCE_OF_128(X, To)
#endif

/* X(To, From) for each type From. It repeats the list because a macro cannot nest in itself. */
#define EACH_SOURCE(X, To)                    \
  X(To, i8) X(To, u8) X(To, i16) X(To, u16)   \
  X(To, i32) X(To, u32) X(To, i64) X(To, u64) \
  EACH_SOURCE_OF_128(X, To)
// clang-format on

#endif
