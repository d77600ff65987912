/* add_sat on every integer type. */
#include "integers.h"

INTEGER_OPERATION(add_sat)
