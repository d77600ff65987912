/* mul_sat on every integer type. */
#include "array.h"
#include "integers.h"

INTEGER_OPERATION(mul_sat)

ARRAY(mul_sat, i8, a, b)
ARRAY(mul_sat, u8, a, b)
ARRAY(mul_sat, i16, a, b)
ARRAY(mul_sat, u16, a, b)
ARRAY(mul_sat, i32, a, b)
ARRAY(mul_sat, u32, a, b)
