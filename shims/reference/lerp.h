/* The forms of a lerp, for floats.h. The reference-fast shim uses them too. */
#ifndef REFERENCE_LERP_H
#define REFERENCE_LERP_H

#include "floats.h"

#define OPERANDS(each) each(a), each(b), each(t)
#define OPERATION(heading, T, ...) NUMCERT_TERNARY_AS(heading, T, T, T, T, __VA_ARGS__)
#define WITH_CONSTANTS(heading, T, ...)                            \
  NUMCERT_CONSTANTS(heading, 3, 0, REALS, T, T, T, T, __VA_ARGS__) \
  NUMCERT_CONSTANTS(heading, 3, 1, REALS, T, T, T, T, __VA_ARGS__) \
  NUMCERT_CONSTANTS(heading, 3, 2, REALS, T, T, T, T, __VA_ARGS__)

#endif
