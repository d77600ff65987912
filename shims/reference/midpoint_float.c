/* midpoint in every floating format. */
#include "floats.h"

#define OPERANDS(each) each(a), each(b)
#define OPERATION(heading, T, ...) NUMCERT_BINARY_AS(heading, T, T, T, __VA_ARGS__)
#define WITH_CONSTANTS(heading, T, ...)                               \
  NUMCERT_CONSTANTS(heading, 2, 0, REALS, T, T, T, char, __VA_ARGS__) \
  NUMCERT_CONSTANTS(heading, 2, 1, REALS, T, T, T, char, __VA_ARGS__)

FLOAT_OPERATION("midpoint", numref_midpoint)
