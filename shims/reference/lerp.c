/* The correctly rounded lerp in every floating format. */
#include "lerp.h"

FLOAT_OPERATION("lerp", numref_lerp)
