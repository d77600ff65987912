/* The saturating types of ISO/IEC TR 18037 under clang's -ffixed-point. The report leaves rounding
 * to the implementation; clang's products and quotients round down. */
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

#define OPERATOR(word, symbol, name, format, set)                          \
  NUMCERT_INTEGER_PAIR("q." word "." format ".floor.sat", set, name##_rep, \
                       name##_bits(name##_of(a) symbol name##_of(b)))

#define ARITHMETIC(name, Rep, exponent, set, Type) \
  FORMAT(name, Rep, Type)                          \
  OPERATOR("add", +, name, #Rep exponent, set)     \
  OPERATOR("sub", -, name, #Rep exponent, set)     \
  OPERATOR("mul", *, name, #Rep exponent, set)     \
  OPERATOR("div", /, name, #Rep exponent, set)

/* Of the four 16-bit types only _Fract is here: each takes four runs over 2^32 pairs. */
ARITHMETIC(short_fract, i8, "e-7", BYTES, short _Fract)
ARITHMETIC(ushort_fract, u8, "e-8", BYTES, unsigned short _Fract)
ARITHMETIC(fract, i16, "e-15", EDGES, _Fract)
ARITHMETIC(long_fract, i32, "e-31", EDGES, long _Fract)
ARITHMETIC(ulong_fract, u32, "e-32", EDGES, unsigned long _Fract)
ARITHMETIC(accum, i32, "e-15", EDGES, _Accum)
ARITHMETIC(uaccum, u32, "e-16", EDGES, unsigned _Accum)
ARITHMETIC(long_accum, i64, "e-31", EDGES, long _Accum)
ARITHMETIC(ulong_accum, u64, "e-32", EDGES, unsigned long _Accum)

/* A conversion may give either neighbour, but one to an integer truncates. */
#define CONVERT(formats, to, from)                                          \
  NUMCERT_UNARY("q.convert." formats ".faithful.sat", to##_rep, from##_rep, \
                to##_bits((to)from##_of(a)))
CONVERT("i8e-7.i16e-15", short_fract, fract)
CONVERT("u8e-8.i16e-15", ushort_fract, fract)
CONVERT("i16e-15.i64e-31", fract, long_accum)
CONVERT("i32e-15.u64e-32", accum, ulong_accum)
CONVERT("u32e-16.i64e-31", uaccum, long_accum)
NUMCERT_UNARY("q.convert.i32e-15.i64.faithful.sat", i32, i64, accum_bits((accum)a))
NUMCERT_UNARY("q.convert.i64.i64e-31.trunc.undef", i64, i64, (i64)long_accum_of(a))

NUMCERT_SHIM("clang -ffixed-point", __clang_version__)
