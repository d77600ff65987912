/* SPDX-License-Identifier: MIT */
/* Fixed-point numbers after P0037; docs/fixed-point.md is the manual.
 *
 * numref_scaled_* is the plain layer: C11 or C++, with each format an explicit value.
 * numref_fixed_* is the typed layer: GNU C, with each format part of a type.
 *
 * THE TYPED LAYER: TYPES
 *
 * A value is a union of the same size as its rep. Each use of `NUMREF_FIXED`, and each result,
 * has a distinct type. So name your types with `typedef`, and hold results in `__auto_type`
 * (`auto` in C23). Convert between types with `numref_fixed_to`, which costs nothing when the
 * formats match.
 *
 * Each operand is evaluated once. The operations are statement expressions, so they work only
 * inside functions. At file scope, initialise a value with `{.rep = 320}`. The operations also
 * use `__COUNTER__`, so Clang 22 with `-Wpedantic` needs `-Wno-c2y-extensions`.
 *
 *   NUMREF_FIXED(Rep, exponent), NUMREF_FIXED_RADIX(Rep, exponent, radix)
 *       a type; the exponent lies between `INT_MIN / 2` and `INT_MAX / 2`, and the radix is 2 or
 *       more
 *   NUMREF_REP_OF(x), NUMREF_EXPONENT_OF(x), NUMREF_RADIX_OF(x), NUMREF_SAME_FORMAT(x, y)
 *       compile-time properties of types or values
 *   numref_fixed_to_rep(x), numref_fixed_from_rep(T, rep)
 *       the rep, unscaled; it is also the member `x.rep`
 *   numref_fixed_min(T), _max(T), _resolution(T)
 *       the limits and the step, as a `T`
 *   numref_fixed_of(n)
 *       the integer `n` as the rep, at exponent 0
 *   numref_fixed_constant(c), _constant_radix(c, radix)
 *       an integer constant at the greatest exponent that loses nothing; the rep is `int`, or 64
 *       bits if needed
 *   numref_fixed_fraction(n, d)
 *       `n / d` truncated, with as many fraction bits as `d` has digits
 *
 * OPERATORS
 *
 * Each name below has the prefix `numref_fixed_`. The result types and values are those of P0037
 * (docs/rules.md). An operator applies the C operator to the reps, so unsigned reps wrap, while
 * signed overflow and a zero divisor are undefined.
 *
 *   pos neg not lnot
 *       unary `+ - ~ !`
 *   add sub or xor (+ - | ^)
 *       The operand with the greater exponent is scaled to the lesser one, and must still fit
 *       its promoted rep.
 *   and (&)
 *       It scales in the same way, and is for radix 2 only.
 *   eq ne lt le gt ge (the comparisons)
 *       They scale in the same way, and compare in the reps' common type. So `-1 < 1u` is false,
 *       as in C.
 *   cmp
 *       It returns an `int`, -1, 0 or 1, and is exact for any signs, radixes and exponents.
 *   mul div mod (* / %)
 *       Nothing is scaled, and division truncates.
 *   shl shr (<< >> by an integer)
 *       They shift the rep.
 *   shl_constant shr_constant (<< >> by a constant)
 *       They change the exponent and keep the rep. In a radix other than 2 they act as `shl` and
 *       `shr`.
 *   add_assign and so on (C's ten compound assignments)
 *       They operate, and then convert to the left type, which may be an integer or a float.
 *   sqrt
 *       It gives the floor of the exact root, in the same type.
 *
 * An operator that scales compiles only if the exponents differ by less than the number of value
 * bits in the reps' common type, which is 31 for `int`. A comparison compiles anyway, and is
 * then exact.
 *
 * One operand may be an integer, which has exponent 0 and the other operand's radix. For `add
 * sub mul div` and the six comparisons, one operand may be a `float`, `double` or `long double`.
 * The other is then converted to that type, and the compiler's floating operation follows. With
 * x87 arithmetic, that operation rounds a `double` twice.
 *
 * To mix two radixes, write `numref_fixed_mixed(numref_fixed_add, a, b)`. This is a separate
 * call so that the ordinary operators do not spend compile time on factoring radixes. Each radix
 * must be at most 256. Both operands are first converted exactly to a common radix
 * (docs/rules.md), and must still fit their promoted reps. For example, beside a decimal
 * operand, `rep * 2^-3` becomes `rep * 125 * 10^-3`.
 *
 * CONVERSIONS
 *
 *   numref_fixed_to(T, x), to fixed point or an integer
 *       the exact value, truncated toward zero. A value that does not fit wraps, but one from a
 *       float must fit
 *   numref_fixed_to(T, x), to a float
 *       correctly rounded in the current mode, in any radix, also with x87 arithmetic
 *   numref_fixed_assign(target, x)
 *       converts to the type of `target`, and stores
 *   numref_fixed_fraction_to(T, n, d)
 *       the exact quotient of two integers, truncated
 *   numref_fixed_print(out, size, x)
 *       every decimal digit. A radix with a prime other than 2 and 5 gets enough digits to be
 *       read back
 *   numref_fixed_print_places(out, size, x, places, rounding)
 *       0 to 4096 decimals, rounded once
 *   numref_fixed_parse(&x, text, rounding)
 *       reads a whole text of any length, such as `-12.5` or `1e-3`, rounding once
 *
 * Printing returns the length needed, without the terminator; if the text does not fit, it
 * writes the empty string. Parsing returns `NUMREF_PARSE_EXACT`, `_ROUNDED`, `_RANGE` (`x` is
 * the nearest limit) or `_SYNTAX` (`x` is unchanged).
 *
 * THE PLAIN LAYER
 *
 * Each name has the prefix `numref_scaled_`.
 *
 *   make(rep, format), min(format), max(format)
 *   pos neg not shl shr add sub mul div mod and or xor sqrt cmp
 *       as above; two radixes may be mixed directly, if their product fits an `int`
 *   cmp_aligned(a, b)
 *       -1, 0 or 1, after scaling as the paper's comparisons do
 *   convert(format, x), fraction(format, n, d)
 *       an integer is a format with exponent 0
 *   to_float(x), from_float(format, x)
 *       also `double` and `long_double`
 *   print print_places parse
 *       as above
 *   q_add and the rest, q_mul_to(format, a, b, ...) and the rest, q_convert(format, x, ...),
 *   q_from_float(format, x, ...)
 *       as above; also `double` and `long_double`
 *
 * LIMITS
 *
 * A result that does not fit a machine integer is worked out in multi-word arithmetic, which is
 * much slower. It is used for:
 *
 * - printing and parsing;
 * - conversions and `cmp` between two radixes;
 * - conversions between a float and a decimal format, and from a `long double` of more than 53
 *   bits that is far out of range;
 * - roots of more than 126 bits, or of more than 64 where there is no `__int128`;
 * - Q results that take more than 128 bits on the way, or more than 64 where there is no
 *   `__int128`;
 * - a mean in a format of its own, in a radix other than 2.
 *
 * It takes under 200 bytes of stack for its numbers. Those conversions of floats, and scales
 * beyond about 2^256, take 2.6 KB instead, or twice that for roots, sums and parsing.
 *
 * It is exact as long as each `radix^|exponent|` is at most 2^4096. That limit does not apply to
 * the operators, or to conversions and `cmp` in radix 2. */
#ifndef NUMREF_FIXED_H
#define NUMREF_FIXED_H

#include "fixed/compare.h"
#include "fixed/convert.h"
#include "fixed/operators.h"
#include "fixed/profile.h"
#include "fixed/real.h"
#include "fixed/root.h"
#include "fixed/text.h"

#ifndef __cplusplus
#define numref_scaled_q_convert(...) NUMREF_WITH_OVERFLOW_(numref_scaled_q_convert, __VA_ARGS__)
#define numref_scaled_q_sqrt(...) NUMREF_WITH_OVERFLOW_(numref_scaled_q_sqrt, __VA_ARGS__)
#define numref_scaled_q_sqrt_to(...) NUMREF_WITH_OVERFLOW_(numref_scaled_q_sqrt_to, __VA_ARGS__)
#define numref_scaled_q_from_float(...) \
  NUMREF_WITH_OVERFLOW_(numref_scaled_q_from_float, __VA_ARGS__)
#define numref_scaled_q_from_double(...) \
  NUMREF_WITH_OVERFLOW_(numref_scaled_q_from_double, __VA_ARGS__)
#define numref_scaled_q_from_long_double(...) \
  NUMREF_WITH_OVERFLOW_(numref_scaled_q_from_long_double, __VA_ARGS__)
#define numref_scaled_print_places(...) \
  NUMREF_WITH_ROUNDING_(numref_scaled_print_places, __VA_ARGS__)
#define numref_scaled_parse(...) NUMREF_WITH_ROUNDING_(numref_scaled_parse, __VA_ARGS__)
#endif

#if (defined(__GNUC__) || defined(__clang__)) && !defined(__cplusplus) && INT_MAX == INT32_MAX
#define NUMREF_HAS_TYPED_FIXED 1
#include "fixed/typed_convert.h"
#include "fixed/typed_deduce.h"
#include "fixed/typed_operators.h"
#endif

#endif
