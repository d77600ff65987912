#include "vendor.hpp"

#define NUMCERT_P0037_TYPE(Rep, Exponent, Radix) vendor::fixed_point<Rep, Exponent, Radix>
#define NUMCERT_P0037_TO_REP(x) (x).bits
#define NUMCERT_P0037_FROM_REP(T, rep) vendor::make<T>(rep)
#define NUMCERT_P0037_CONSTANT(value) vendor::constant<value>()
#define NUMCERT_P0037_FRACTION(n, d) (vendor::fractional{n, d})
#define NUMCERT_P0037_DEDUCE(x) vendor::fixed_point(x)
#define NUMCERT_P0037_NAME "vendor"
