/* sub_sat on every integer type. */
#include "integers.h"

INTEGER_OPERATION(sub_sat)
