// midpoint and lerp of each floating type that the compiler has.
#include "floats.hpp"

#define FLOAT_WITH_CONSTANTS(T, name)                                                         \
  FLOAT(T, name, nullptr)                                                                     \
  NUMCERT_CONSTANTS(MIDPOINT(T, name, nullptr), 2, 0, REALS, T, T, T, char, CALL_MIDPOINT(T)) \
  NUMCERT_CONSTANTS(MIDPOINT(T, name, nullptr), 2, 1, REALS, T, T, T, char, CALL_MIDPOINT(T)) \
  NUMCERT_CONSTANTS(LERP(T, name, nullptr), 3, 0, REALS, T, T, T, T, CALL_LERP(T))            \
  NUMCERT_CONSTANTS(LERP(T, name, nullptr), 3, 1, REALS, T, T, T, T, CALL_LERP(T))            \
  NUMCERT_CONSTANTS(LERP(T, name, nullptr), 3, 2, REALS, T, T, T, T, CALL_LERP(T))

FLOAT_WITH_CONSTANTS(float, "f32")
FLOAT_WITH_CONSTANTS(double, "f64")

// No suite has the format of a double-double.
#ifdef NUMCERT_LONG_DOUBLE
FLOAT(long double, NUMCERT_LONG_DOUBLE, LDBL_MANT_DIG == 53 ? "long double" : nullptr)
#endif

#ifdef __SIZEOF_FLOAT128__
FLOAT(__float128, "f128", LDBL_MANT_DIG == 113 ? "__float128" : nullptr)
#endif

// Before release 13, g++ defines __FLT16_MAX__ on targets where only C has the type.
#if defined(__FLT16_MAX__) && (defined(__clang__) || __GNUC__ >= 13 || defined(__SSE2__))
FLOAT(_Float16, "f16", nullptr)
#endif

#ifdef __STDCPP_BFLOAT16_T__
using bfloat16 = decltype(0.0bf16);
FLOAT(bfloat16, "bf16", nullptr)
#endif
