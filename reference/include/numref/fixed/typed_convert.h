/* SPDX-License-Identifier: MIT */
/* The typed layer's conversions, and its other ways into the plain layer. */
#ifndef NUMREF_FIXED_TYPED_CONVERT_H
#define NUMREF_FIXED_TYPED_CONVERT_H

#include "compare.h"
#include "real.h"
#include "root.h"
#include "text.h"
#include "type.h"

/* x as a T; each may be fixed-point, integer or floating. A floating result is correctly rounded.
 * Any other is truncated toward zero, and wraps if too wide; from a float it must fit. */
#define numref_fixed_to(T, x)                                         \
  NUMREF_BIND_(NUMREF_TO_, NUMREF_A_VALUE_, x, T, NUMREF_ROUND_TRUNC, \
               numref_from_real ? NUMREF_OVERFLOW_UNDEF : NUMREF_OVERFLOW_WRAP)

/* Converts x to the type of the lvalue `target`, and stores it. */
#define numref_fixed_assign(target, x) \
  NUMREF_BIND_2_(NUMREF_ASSIGN_, NUMREF_A_TARGET_, &(target), NUMREF_A_VALUE_, x, ~)

/* The exact quotient of the integers n and d as a T, truncated: P0037's fractional{n, d}. */
#define numref_fixed_fraction_to(T, n, d) \
  NUMREF_BIND_2_(NUMREF_FRACTION_TO_, NUMREF_A_WHOLE_, n, NUMREF_A_WHOLE_, d, T)

/* -1, 0 or 1: exact for any signs, radixes and exponents. One operand may be an integer. */
#define numref_fixed_cmp(a, b) \
  NUMREF_BIND_2_(NUMREF_CMP_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, ~)

/* The floor of the root, in the type of x. */
#define numref_fixed_sqrt(x) \
  NUMREF_BIND_(NUMREF_ROOT_, NUMREF_A_FIXED_, x, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_WRAP)

/* As the functions of text.h. `pointer` points to a fixed-point object. */
#define numref_fixed_print(out, size, x) numref_scaled_print(out, size, numref_fixed_scaled(x))
#define numref_fixed_print_places(out, size, x, places, rounding) \
  numref_scaled_print_places(out, size, numref_fixed_scaled(x), places, rounding)
#define numref_fixed_parse(pointer, text, rounding) \
  NUMREF_BIND_(NUMREF_PARSE_, NUMREF_A_POINTER_, pointer, text, rounding)

/* The plain function `name` for the floating type of x. */
#if NUMREF_LONG_DOUBLE_
#define NUMREF_FOR_REAL_(x, name) \
  _Generic(x, float : name##_float, double : name##_double, long double : name##_long_double)
#else
#define NUMREF_FOR_REAL_(x, name) _Generic(x, float : name##_float, double : name##_double)
#endif

/* Works out a floating, an integer and a fixed-point result, and picks the one that T asks for. The
 * others are constants, and unused. */
#define NUMREF_TO_(x, T, rounding, overflow)                                                    \
  NUMREF_TAKE_TYPE_(numref_to, NUMREF_A_VALUE_, T);                                             \
  typedef __typeof__(NUMREF_IF_(NUMREF_IS_FIXED_(*(numref_to *)0), *(numref_to *)0,             \
                                *(union numref_number_ *)0)) numref_to_fixed;                   \
  enum {                                                                                        \
    numref_to_real = NUMREF_IS_REAL_(*(numref_to *)0),                                          \
    numref_to_exponent = NUMREF_EXPONENT_(*(numref_to_fixed *)0),                               \
    numref_to_radix = NUMREF_RADIX_(*(numref_to_fixed *)0)                                      \
  };                                                                                            \
  _Static_assert(!__builtin_types_compatible_p(numref_to, _Bool),                               \
                 "numref: test a value with numref_fixed_lnot");                                \
  NUMREF_SPLIT_(numref_from, x);                                                                \
  __auto_type numref_real = NUMREF_IF_(numref_from_real, x, 0.0F);                              \
  __typeof__(NUMREF_IF_(numref_to_real, *(numref_to *)0, 0.0F)) numref_floating = NUMREF_IF_(   \
      numref_to_real && !numref_from_real,                                                      \
      NUMREF_FOR_REAL_(numref_floating, numref_scaled_to)(NUMREF_REJOIN_(numref_from, 2)),      \
      (__typeof__(numref_floating))NUMREF_IF_(numref_to_real, numref_real, 0));                 \
  __typeof__(NUMREF_IF_(numref_to_real || numref_to_radix > 1, ((numref_to_fixed *)0)->rep,     \
                        *(numref_to *)0)) numref_to_rep =                                       \
      NUMREF_IF_(numref_to_real, 0,                                                             \
                 (__typeof__(numref_to_rep))NUMREF_IF_(                                         \
                     numref_from_real, NUMREF_FOR_REAL_(numref_real, numref_scaled_q_from),     \
                     numref_scaled_q_convert)(                                                  \
                     NUMREF_JOIN_FORMAT_(numref_to, 2),                                         \
                     NUMREF_IF_(numref_from_real, x, NUMREF_REJOIN_(numref_from, 2)), rounding, \
                     overflow)                                                                  \
                     .rep);                                                                     \
  NUMREF_IF_(numref_to_radix > 1,                                                               \
             (numref_to_fixed){.rep = NUMREF_IF_(numref_to_radix > 1, numref_to_rep, 0)},       \
             NUMREF_IF_(numref_to_real, numref_floating, numref_to_rep))

#define NUMREF_ASSIGN_(pointer, x, unused)                                       \
  *pointer = ({                                                                  \
    NUMREF_TO_(x, *pointer, NUMREF_ROUND_TRUNC,                                  \
               numref_from_real ? NUMREF_OVERFLOW_UNDEF : NUMREF_OVERFLOW_WRAP); \
  })

#define NUMREF_INTEGER_(n) ((struct numref_scaled){(numref_rep)n, NUMREF_FORMAT_(n, 0, 2)})
#define NUMREF_FRACTION_TO_(n, d, T)                                                     \
  _Static_assert(NUMREF_IS_INTEGER_(n) && NUMREF_IS_INTEGER_(d),                         \
                 "numref: a fraction is two integers");                                  \
  NUMREF_TAKE_TYPE_(numref_to, NUMREF_A_FIXED_, T);                                      \
  NUMREF_MAKE_(numref_to, numref_scaled_fraction(NUMREF_FORMAT_OF_(numref_made_),        \
                                                 NUMREF_INTEGER_(n), NUMREF_INTEGER_(d)) \
                              .rep)

#define NUMREF_CMP_(a, b, unused)                                                         \
  NUMREF_SPLIT_(numref_a, a);                                                             \
  NUMREF_SPLIT_(numref_b, b);                                                             \
  _Static_assert(!numref_a_real && !numref_b_real && numref_a_radix + numref_b_radix > 2, \
                 "numref: needs a fixed-point operand, and no floating one");             \
  NUMREF_ORDER_
#define NUMREF_ORDER_                                          \
  numref_scaled_cmp(NUMREF_REJOIN_(numref_a, +numref_b_radix), \
                    NUMREF_REJOIN_(numref_b, +numref_a_radix))

#define NUMREF_ROOT_(x, rounding, overflow) \
  NUMREF_MAKE_(x, numref_scaled_q_sqrt(NUMREF_SCALED_(x), rounding, overflow).rep)

#define NUMREF_PARSE_(pointer, text, rounding)                                                  \
  struct numref_scaled numref_parsed = {0, NUMREF_FORMAT_OF_(*pointer)};                        \
  enum numref_parse_status numref_status = numref_scaled_parse(&numref_parsed, text, rounding); \
  if (numref_status != NUMREF_PARSE_SYNTAX)                                                     \
    pointer->rep = (NUMREF_REP_TYPE_(*pointer))numref_parsed.rep;                               \
  numref_status

#endif
