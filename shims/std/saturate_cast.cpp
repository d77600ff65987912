// saturate_cast between every two integer types.
#include "numeric.hpp"
#include "offer.hpp"

#define CAST_AS(suite, variant, To, From)                                                          \
  NUMCERT_UNARY_AS(NUMCERT_VARIANT((if_offered<op::saturate_cast<To>, To, From>(suite)), variant), \
                   To, From, call_if_offered<op::saturate_cast<To>, To>(a))

#define CAST(To, From)                     \
  IF_SELECTED(saturate_cast_##To##_##From, \
              CAST_AS("saturate_cast." #To "." #From, nullptr, To, From))
#define CASTS_TO(To, set) EACH_SOURCE(CAST, To)
EACH_INTEGER(CASTS_TO)

#define CAST_VARIANT(To, From) CAST_AS(SUITE_FOR("saturate_cast." #To ".", From), #From, To, From)
#define CAST_VARIANTS(From) \
  CAST_VARIANT(i32, From) CAST_VARIANT(u32, From) CAST_VARIANT(i64, From) CAST_VARIANT(u64, From)
EACH_OTHER_INTEGER(CAST_VARIANTS)
