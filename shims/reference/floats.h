/* The floating formats of the suites. A file defines OPERATION(heading, T, function) and
 * WITH_CONSTANTS(heading, T, function), and then names its function in FLOAT_OPERATION. */
#ifndef REFERENCE_FLOATS_H
#define REFERENCE_FLOATS_H

#include <numcert/kit.h>
#include <numref/numref.h>

#define FORMAT(suite, stem, suffix, T)                            \
  OPERATION(NUMCERT_PLAIN(suite "." #suffix), T, stem##_##suffix) \
  WITH_CONSTANTS(NUMCERT_PLAIN(suite "." #suffix), T, stem##_##suffix)

#if NUMREF_HAS_F16
#define F16(suite, stem) FORMAT(suite, stem, f16, numref_f16)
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
  OPERATION(NUMCERT_VARIANT(suite "." NUMCERT_LONG_DOUBLE, "long double"), long double, stem)
#else
#define LONG_DOUBLE(suite, stem)
#endif

/* bfloat16 is carried as bits, for which the kit has no set of constants. */
/* clang-format off */
#define FLOAT_OPERATION(suite, stem)                             \
  OPERATION(NUMCERT_PLAIN(suite ".bf16"), uint16_t, stem##_bf16) \
  FORMAT(suite, stem, f32, float)                                \
  FORMAT(suite, stem, f64, double)                               \
  F16(suite, stem) LONG_DOUBLE(suite, stem) F128(suite, stem)
/* clang-format on */

#endif
