/* saturate_cast from __builtin_add_overflow, whose result may have any integer type. */
#include "../common/integers.h"
#include "range.h"
#include <numcert/kit.h>

#define CAST(To, From)                                               \
  static inline To To##_from_##From(From a) {                        \
    To result;                                                       \
    if (!__builtin_add_overflow(a, (From)0, &result)) return result; \
    return a > 0 ? GREATEST(To) : LEAST(To);                         \
  }                                                                  \
  NUMCERT_UNARY("saturate_cast." #To "." #From, To, From, To##_from_##From(a))
#define CASTS_TO(To, set) EACH_SOURCE(CAST, To)
EACH_INTEGER(CASTS_TO)
