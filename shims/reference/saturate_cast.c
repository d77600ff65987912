/* saturate_cast between every two integer types. */
#include "../common/names.h"
#include "integers.h"

#define CAST(to, from, From, set)                                                                  \
  IF_SELECTED(saturate_cast_##to##_##from, NUMCERT_UNARY("saturate_cast." #to "." #from, to, From, \
                                                         numref_saturate_cast_##to##_##from(a)))

EACH_INTEGER(CAST, i8)
EACH_INTEGER(CAST, u8)
EACH_INTEGER(CAST, i16)
EACH_INTEGER(CAST, u16)
EACH_INTEGER(CAST, i32)
EACH_INTEGER(CAST, u32)
EACH_INTEGER(CAST, i64)
EACH_INTEGER(CAST, u64)

#if NUMREF_HAS_INT128
typedef numref_i128 i128;
typedef numref_u128 u128;
EACH_INTEGER(CAST, i128)
EACH_INTEGER(CAST, u128)
#endif

#define GENERIC_CAST(pair, variant, To, From)                                 \
  NUMCERT_UNARY_AS(NUMCERT_VARIANT("saturate_cast." pair, variant), To, From, \
                   numref_saturate_cast(To, a))

GENERIC_CAST("i32.i64", "long long", int, long long)
GENERIC_CAST("u64.i64", "long long", unsigned long long, long long)
GENERIC_CAST("i64.u64", "long long", long long, unsigned long long)
