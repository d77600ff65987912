/* midpoint on integers, characters and pointers. */
#include "integers.h"
#include <numref/midpoint.h>

INTEGER_OPERATION(midpoint)

#if CHAR_MIN < 0
GENERIC(midpoint, "i8", char)
#else
GENERIC(midpoint, "u8", char)
#endif

#if WCHAR_MAX == INT32_MAX
GENERIC(midpoint, "i32", wchar_t)
#elif WCHAR_MAX == UINT32_MAX
GENERIC(midpoint, "u32", wchar_t)
#endif

/* What <uchar.h> defines, which not every C library has. */
typedef uint_least16_t char16_t;
typedef uint_least32_t char32_t;
GENERIC(midpoint, "u16", char16_t)
GENERIC(midpoint, "u32", char32_t)

NUMCERT_POINTERS(numref_midpoint(a, b))
