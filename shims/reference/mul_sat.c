/* mul_sat on every integer type. */
#include "integers.h"

INTEGER_OPERATION(mul_sat)
