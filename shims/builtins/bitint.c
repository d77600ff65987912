/* Saturation on _BitInt(WIDTH), where the compiler has that type. */
#include "../common/integers.h"
#include "../common/selected.h"
#include "saturate.h"

#ifndef WIDTH
#define WIDTH 13
#endif

#if defined __BITINT_MAXWIDTH__ && WIDTH <= __BITINT_MAXWIDTH__ && \
    (WIDTH <= 64 || defined __SIZEOF_INT128__)
#if WIDTH <= 8
#define CARRIER(sign) sign##8
#elif WIDTH <= 16
#define CARRIER(sign) sign##16
#elif WIDTH <= 32
#define CARRIER(sign) sign##32
#elif WIDTH <= 64
#define CARRIER(sign) sign##64
#else
#define CARRIER(sign) sign##128
#endif

__extension__ typedef signed _BitInt(WIDTH) i_bits;
__extension__ typedef unsigned _BitInt(WIDTH) u_bits;
#define u_greatest ((u_bits)-1)
#define i_greatest ((i_bits)(u_greatest >> 1))

#define HEADING(name, sign, width) NUMCERT_PLAIN(#name "." #sign #width)
#define ON_CARRIER(heading, sign, ...)                                    \
  NUMCERT_BINARY_AS(heading, CARRIER(sign), CARRIER(sign), CARRIER(sign), \
                    (CARRIER(sign))__VA_ARGS__((sign##_bits)a, (sign##_bits)b))

#define OPERATION(name, builtin, upward, sign, width)                                \
  IF_SELECTED(name##_##sign##width,                                                  \
              SATURATE(name##_##sign, builtin, upward, sign##_bits, sign##_greatest) \
                  ON_CARRIER(HEADING(name, sign, width), sign, name##_##sign))
#define CAST(sign, width)                                                                 \
  IF_SELECTED(saturate_cast_##sign##width##_i64,                                          \
              NARROW(cast_##sign, sign##_bits, i64, sign##_greatest)                      \
                  NUMCERT_UNARY("saturate_cast." #sign #width ".i64", CARRIER(sign), i64, \
                                (CARRIER(sign))cast_##sign(a)))
#define OPERATIONS(sign, width) EACH_OVERFLOW(OPERATION, sign, width) CAST(sign, width)
#define OF_WIDTH(X, width) X(i, width) X(u, width)
OF_WIDTH(OPERATIONS, WIDTH)

#if __has_builtin(__builtin_elementwise_add_sat) && __has_builtin(__builtin_elementwise_sub_sat)
#define ELEMENTWISE(name, sign, width)                                                 \
  IF_SELECTED(name##_##sign##width,                                                    \
              ON_CARRIER(NUMCERT_VARIANT(#name "." #sign #width, "elementwise"), sign, \
                         __builtin_elementwise_##name))
#define BOTH_ELEMENTWISE(sign, width) \
  ELEMENTWISE(add_sat, sign, width) ELEMENTWISE(sub_sat, sign, width)
OF_WIDTH(BOTH_ELEMENTWISE, WIDTH)
#endif
#endif
