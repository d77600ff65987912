/* midpoint in every floating format. */
#include "floats.h"

#define OPERATION(heading, T, function) NUMCERT_BINARY_AS(heading, T, T, T, function(a, b))
#define WITH_CONSTANTS(heading, T, function)                             \
  NUMCERT_CONSTANTS(heading, 2, 0, REALS, T, T, T, char, function(a, b)) \
  NUMCERT_CONSTANTS(heading, 2, 1, REALS, T, T, T, char, function(a, b))

FLOAT_OPERATION("midpoint", numref_midpoint)
