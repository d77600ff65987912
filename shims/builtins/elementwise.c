/* __builtin_elementwise_add_sat and _sub_sat, on scalars and on vectors, where they exist. */
#include "../common/integers.h"
#include "../common/selected.h"
#include <numcert/kit.h>

#ifdef __has_builtin
#if __has_builtin(__builtin_elementwise_add_sat) && __has_builtin(__builtin_elementwise_sub_sat)

#define CALL(name) __builtin_elementwise_##name(a, b)
#define SCALAR(name, T) NUMCERT_VARIANT(#name "." #T, "elementwise")
#define ON_SCALARS(name, T, set)                                              \
  NUMCERT_BINARY_AS(SCALAR(name, T), T, T, T, (T)CALL(name))                  \
  NUMCERT_CONSTANTS(SCALAR(name, T), 2, 0, set, T, T, T, char, (T)CALL(name)) \
  NUMCERT_CONSTANTS(SCALAR(name, T), 2, 1, set, T, T, T, char, (T)CALL(name))
#define SCALAR_OPERATIONS(T, set)                       \
  IF_SELECTED(add_sat_##T, ON_SCALARS(add_sat, T, set)) \
  IF_SELECTED(sub_sat_##T, ON_SCALARS(sub_sat, T, set))
EACH_INTEGER(SCALAR_OPERATIONS)

#define ON_VECTORS(name, T)                                                                       \
  IF_SELECTED(name##_##T, NUMCERT_VECTORS(NUMCERT_VARIANT(#name "." #T, "elementwise vector"), 2, \
                                          T, T, T##_vector, CALL(name)))
#define VECTOR_OPERATIONS(T, set)                        \
  typedef T T##_vector __attribute__((vector_size(32))); \
  ON_VECTORS(add_sat, T) ON_VECTORS(sub_sat, T)
EACH_INTEGER_TO_64(VECTOR_OPERATIONS)

#endif
#endif
