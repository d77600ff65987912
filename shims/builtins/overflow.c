/* Saturation from __builtin_*_overflow, which gives the value and says whether it fits. */
#include "../common/integers.h"
#include "range.h"
#include <numcert/kit.h>

/* `upward` says which limit was passed. It is read only after an overflow, when no factor and no
 * addend is zero. */
#define SATURATE(name, builtin, T, set, upward) \
  static inline T name##_##T(T a, T b) {        \
    T result;                                   \
    if (!builtin(a, b, &result)) return result; \
    return (upward) ? GREATEST(T) : LEAST(T);   \
  }                                             \
  NUMCERT_INTEGER_PAIR(#name "." #T, set, T, name##_##T(a, b))

#define OPERATIONS(T, set)                                 \
  SATURATE(add_sat, __builtin_add_overflow, T, set, b > 0) \
  SATURATE(sub_sat, __builtin_sub_overflow, T, set, a > b) \
  SATURATE(mul_sat, __builtin_mul_overflow, T, set, (a > 0) == (b > 0))
EACH_INTEGER(OPERATIONS)
