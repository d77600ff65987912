/* The saturating types of ISO/IEC TR 18037, and the suites of their operators. */
#ifndef FRACT_FORMATS_H
#define FRACT_FORMATS_H

#include "../common/integers.h"
#include <numcert/kit.h>
#include <string.h>

#if defined(__ULACCUM_FBIT__) && (__FRACT_FBIT__ != 15 || __ULACCUM_FBIT__ != 32)
#error "the target's fixed-point formats are not clang's default ones"
#endif

/* Names a type, and passes between its values and their reps. */
#define FORMAT(name, Rep, Type)                                       \
  typedef Rep name##_rep;                                             \
  typedef _Sat Type name;                                             \
  _Static_assert(sizeof(name) == sizeof(Rep), #Type " is not " #Rep); \
  static inline name name##_of(Rep rep) {                             \
    name value;                                                       \
    memcpy(&value, &rep, sizeof value);                               \
    return value;                                                     \
  }                                                                   \
  static inline Rep name##_bits(name value) {                         \
    Rep rep;                                                          \
    memcpy(&rep, &value, sizeof rep);                                 \
    return rep;                                                       \
  }

/* Of the four 16-bit types only _Fract is here: each takes four runs over 2^32 pairs. */
// clang-format off
#define EACH_FORMAT(X) \
  X(short_fract, i8, "e-7", BYTES, short _Fract) \
  X(ushort_fract, u8, "e-8", BYTES, unsigned short _Fract) \
  X(fract, i16, "e-15", EDGES, _Fract) \
  X(long_fract, i32, "e-31", EDGES, long _Fract) \
  X(ulong_fract, u32, "e-32", EDGES, unsigned long _Fract) \
  X(accum, i32, "e-15", EDGES, _Accum) \
  X(uaccum, u32, "e-16", EDGES, unsigned _Accum) \
  X(long_accum, i64, "e-31", EDGES, long _Accum) \
  X(ulong_accum, u64, "e-32", EDGES, unsigned long _Accum)
// clang-format on

#define OPERATOR(word, symbol, rounding, name, format, set)                       \
  NUMCERT_INTEGER_PAIR("q." word "." format "." rounding ".sat", set, name##_rep, \
                       name##_bits(name##_of(a) symbol name##_of(b)))

#endif
