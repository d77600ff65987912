/* The forms of a lerp, for floats.h. The reference-fast shim uses them too. */
#ifndef REFERENCE_LERP_H
#define REFERENCE_LERP_H

#include "floats.h"

#define OPERATION(heading, T, function) NUMCERT_TERNARY_AS(heading, T, T, T, T, function(a, b, t))
#define WITH_CONSTANTS(heading, T, function)                             \
  NUMCERT_CONSTANTS(heading, 3, 0, REALS, T, T, T, T, function(a, b, t)) \
  NUMCERT_CONSTANTS(heading, 3, 1, REALS, T, T, T, T, function(a, b, t)) \
  NUMCERT_CONSTANTS(heading, 3, 2, REALS, T, T, T, T, function(a, b, t))

#endif
