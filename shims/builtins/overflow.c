/* The saturating sum, difference and product, from __builtin_*_overflow. */
#include "../common/integers.h"
#include "../common/selected.h"
#include "saturate.h"

#define OPERATION(name, builtin, upward, T, set)                                \
  IF_SELECTED(name##_##T, SATURATE(name##_##T, builtin, upward, T, GREATEST(T)) \
                              NUMCERT_INTEGER_PAIR(#name "." #T, set, T, name##_##T(a, b)))
#define OPERATIONS(T, set) EACH_OVERFLOW(OPERATION, T, set)
EACH_INTEGER(OPERATIONS)
