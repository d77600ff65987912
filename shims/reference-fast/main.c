/* The shim for numref's fast lerp, which meets the required rules but is not correctly rounded. */
#include "../reference/lerp.h"

FLOAT_OPERATION("lerp", numref_lerp_fast)

NUMCERT_SHIM("numref fast lerp", NUMREF_VERSION)
