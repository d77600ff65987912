/* The saturating types of ISO/IEC TR 18037 under clang's -ffixed-point. Sums are exact. The suites
 * that hold products and quotients to `floor` ask for more than the report does, and are retired:
 * they run only by name, or for a file of the first cases. */
#include "formats.h"

#define ARITHMETIC(name, Rep, exponent, set, Type)      \
  FORMAT(name, Rep, Type)                               \
  OPERATOR("add", +, "floor", name, #Rep exponent, set) \
  OPERATOR("sub", -, "floor", name, #Rep exponent, set) \
  OPERATOR("mul", *, "floor", name, #Rep exponent, set) \
  OPERATOR("div", /, "floor", name, #Rep exponent, set)
EACH_FORMAT(ARITHMETIC)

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
