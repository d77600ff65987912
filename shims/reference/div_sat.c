/* div_sat on every integer type. */
#include "integers.h"

INTEGER_OPERATION(div_sat)
