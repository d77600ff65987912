/* libfixmath's Q16.16 arithmetic, which rounds to nearest unless built with FIXMATH_NO_ROUNDING.
 * The functions are out of line, so a constant operand would change nothing.
 *
 * All the suites have the type `i32e-16` and the rounding `half-away`, which is what the
 * library's default build does. `fix16_sadd`, `_ssub`, `_smul`, `_sdiv` and `fix16_sqrt` are
 * judged as `sat`. `fix16_add`, `_sub`, `_mul` and `_div` return a marker on overflow, and are
 * judged as `undef`. */
#include <libfixmath/fix16.h>
#include <numcert/kit.h>

/* The plain function returns a marker on overflow, which is therefore outside its domain. */
#define OPERATION(name)                                                            \
  NUMCERT_BINARY("q." #name ".i32e-16.half-away.sat", fix16_t, fix16_t, fix16_t,   \
                 fix16_s##name(a, b))                                              \
  NUMCERT_BINARY("q." #name ".i32e-16.half-away.undef", fix16_t, fix16_t, fix16_t, \
                 fix16_##name(a, b))
OPERATION(add)
OPERATION(sub)
OPERATION(mul)
OPERATION(div)
NUMCERT_UNARY("q.sqrt.i32e-16.half-away.sat", fix16_t, fix16_t, fix16_sqrt(a))

/* The library does not state its version. */
NUMCERT_SHIM("libfixmath", NULL)
