/* The correctly rounded lerp in every floating format. */
#include "lerp.h"
#include "array.h"

FLOAT_OPERATION("lerp", numref_lerp)

ARRAY(lerp, f32, a, b, t)
ARRAY(lerp, f64, a, b, t)
