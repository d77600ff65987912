/* Formats of odd widths, and values in them. Reproducers start with this text too. */
#include <numref/q.h>

#define SIGNED(bits, exponent) numref_format_make(bits, true, exponent, 2)
#define U5 numref_format_make(5, false, 0, 2)
#define I24 SIGNED(24, 0)
#define I40 SIGNED(40, 0)
#define IN(format, x) numref_scaled_make((numref_rep)(x), format)
#define Q15(x) IN(SIGNED(16, -15), x)
#define Q23(x) IN(SIGNED(24, -23), x)
#define SAT NUMREF_OVERFLOW_SAT
