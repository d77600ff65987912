/* The floating formats of the suites. A file defines OPERANDS(each), OPERATION(heading, T,
 * expression) and WITH_CONSTANTS(heading, T, expression), and then names its function in
 * FLOAT_OPERATION. */
#ifndef REFERENCE_FLOATS_H
#define REFERENCE_FLOATS_H

#include <numcert/kit.h>
#include <numref/numref.h>

#define CALL(function) APPLY(function, OPERANDS())
#define APPLY(function, ...) function(__VA_ARGS__)

#define FORMAT(suite, stem, suffix, T)                                  \
  OPERATION(NUMCERT_PLAIN(suite "." #suffix), T, CALL(stem##_##suffix)) \
  WITH_CONSTANTS(NUMCERT_PLAIN(suite "." #suffix), T, CALL(stem##_##suffix))

#if NUMREF_HAS_F16
/* The loop reads and writes bits, since GCC 12 hardly vectorises one over _Float16. */
union half {
  numref_f16 value;
  uint16_t bits;
};
#define FROM_BITS(x) (union half){.bits = (x)}.value
#define F16(suite, stem)                                                 \
  OPERATION(NUMCERT_PLAIN(suite ".f16"), uint16_t,                       \
            (union half){.value = stem##_f16(OPERANDS(FROM_BITS))}.bits) \
  WITH_CONSTANTS(NUMCERT_PLAIN(suite ".f16"), numref_f16, CALL(stem##_f16))
#else
#define F16(suite, stem)
#endif

#if NUMREF_HAS_F128
#define F128(suite, stem) FORMAT(suite, stem, f128, numref_f128)
#else
#define F128(suite, stem)
#endif

#if NUMREF_HAS_F80
#define LONG_DOUBLE(suite, stem) FORMAT(suite, stem, f80, long double)
#elif LDBL_MANT_DIG == 53 || LDBL_MANT_DIG == 113
#define LONG_DOUBLE(suite, stem) \
  OPERATION(NUMCERT_VARIANT(suite "." NUMCERT_LONG_DOUBLE, "long double"), long double, CALL(stem))
#else
#define LONG_DOUBLE(suite, stem)
#endif

/* bfloat16 is carried as bits, for which the kit has no set of constants. */
/* clang-format off */
#define FLOAT_OPERATION(suite, stem)                             \
  OPERATION(NUMCERT_PLAIN(suite ".bf16"), uint16_t, CALL(stem##_bf16)) \
  FORMAT(suite, stem, f32, float)                                \
  FORMAT(suite, stem, f64, double)                               \
  F16(suite, stem) LONG_DOUBLE(suite, stem) F128(suite, stem)
/* clang-format on */

#endif
