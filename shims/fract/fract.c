/* The saturating types of ISO/IEC TR 18037 under clang's -ffixed-point. Sums are exact. The suites
 * that hold products and quotients to `floor` ask for more than the report does, and are retired:
 * they run only by name, or for a file of the first cases.
 *
 * The shim offers `q.add`, `q.sub`, `q.mul`, `q.div` and seven conversions, under Clang's
 * `-ffixed-point`.
 *
 * TR 18037 and LLVM leave the direction of rounding open. So products, quotients and conversions
 * are judged as `faithful`, except that a conversion to an integer is judged as `trunc`. Sums
 * need no rounding, and their suites have the profile `floor.sat`. Clang 22 in fact rounds
 * products and quotients down. To hold it to that, name the suite in full: `--only
 * q.mul.i16e-15.floor.sat`.
 *
 *   short _Fract is i8e-7, and unsigned u8e-8
 *   _Fract is i16e-15
 *   long _Fract is i32e-31, and unsigned u32e-32
 *   _Accum is i32e-15, and unsigned u32e-16
 *   long _Accum is i64e-31, and unsigned u64e-32
 *
 * The other three 16-bit types are left out, since each would add four suites of 2^32 pairs. */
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
