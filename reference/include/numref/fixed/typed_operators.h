/* SPDX-License-Identifier: MIT */
/* P0037's operators on typed values. Each compiles to the C operator on the reps, after any
 * scaling, and has that operator's domain. In a binary operator one operand may be an integer or,
 * for + - * / and comparisons, a float. */
#ifndef NUMREF_FIXED_TYPED_OPERATORS_H
#define NUMREF_FIXED_TYPED_OPERATORS_H

#include "typed_convert.h"

#define numref_fixed_pos(x) NUMREF_BIND_(NUMREF_UNARY_, NUMREF_A_FIXED_, x, +)
#define numref_fixed_neg(x) NUMREF_BIND_(NUMREF_UNARY_, NUMREF_A_FIXED_, x, -)
#define numref_fixed_not(x) NUMREF_BIND_(NUMREF_UNARY_, NUMREF_A_FIXED_, x, ~)
#define numref_fixed_lnot(x) ((_Bool) !(x).rep)

#define numref_fixed_add(a, b) \
  NUMREF_BIND_2_(NUMREF_SUM_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, +)
#define numref_fixed_sub(a, b) \
  NUMREF_BIND_2_(NUMREF_SUM_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, -)
#define numref_fixed_mul(a, b) \
  NUMREF_BIND_2_(NUMREF_PRODUCT_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, *, +)
#define numref_fixed_div(a, b) \
  NUMREF_BIND_2_(NUMREF_PRODUCT_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, /, -)
#define numref_fixed_mod(a, b) \
  NUMREF_BIND_2_(NUMREF_MOD_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, %)
#define numref_fixed_and(a, b) \
  NUMREF_BIND_2_(NUMREF_AND_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, &)
#define numref_fixed_or(a, b) \
  NUMREF_BIND_2_(NUMREF_BITWISE_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, |)
#define numref_fixed_xor(a, b) \
  NUMREF_BIND_2_(NUMREF_BITWISE_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, ^)

#define numref_fixed_eq(a, b) \
  NUMREF_BIND_2_(NUMREF_RELATION_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, ==)
#define numref_fixed_ne(a, b) \
  NUMREF_BIND_2_(NUMREF_RELATION_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, !=)
#define numref_fixed_lt(a, b) \
  NUMREF_BIND_2_(NUMREF_RELATION_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, <)
#define numref_fixed_le(a, b) \
  NUMREF_BIND_2_(NUMREF_RELATION_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, <=)
#define numref_fixed_gt(a, b) \
  NUMREF_BIND_2_(NUMREF_RELATION_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, >)
#define numref_fixed_ge(a, b) \
  NUMREF_BIND_2_(NUMREF_RELATION_, NUMREF_A_VALUE_, a, NUMREF_A_VALUE_, b, >=)

/* Shifts the rep by an integer. */
#define numref_fixed_shl(x, count) \
  NUMREF_BIND_2_(NUMREF_SHIFT_, NUMREF_A_FIXED_, x, NUMREF_A_WHOLE_, count, <<)
#define numref_fixed_shr(x, count) \
  NUMREF_BIND_2_(NUMREF_SHIFT_, NUMREF_A_FIXED_, x, NUMREF_A_WHOLE_, count, >>)

/* Shifts by a constant: in radix 2 only the exponent changes; in another, the rep is shifted. */
#define numref_fixed_shl_constant(x, count) \
  NUMREF_BIND_(NUMREF_SHIFT_CONSTANT_, NUMREF_A_FIXED_, x, count, <<, +)
#define numref_fixed_shr_constant(x, count) \
  NUMREF_BIND_(NUMREF_SHIFT_CONSTANT_, NUMREF_A_FIXED_, x, count, >>, -)

/* target @= x: operates, then converts. `target` is a fixed-point, integer or floating lvalue. */
#define numref_fixed_add_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_SUM_, +)
#define numref_fixed_sub_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_SUM_, -)
#define numref_fixed_mul_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_PRODUCT_, *, +)
#define numref_fixed_div_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_PRODUCT_, /, -)
#define numref_fixed_mod_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_MOD_, %)
#define numref_fixed_and_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_AND_, &)
#define numref_fixed_or_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_BITWISE_, |)
#define numref_fixed_xor_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_BITWISE_, ^)
#define numref_fixed_shl_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_SHIFT_, <<)
#define numref_fixed_shr_assign(target, x) NUMREF_UPDATE_(target, x, NUMREF_SHIFT_, >>)

#define NUMREF_UPDATE_(target, x, ...) \
  NUMREF_BIND_2_(NUMREF_COMPOUND_, NUMREF_A_TARGET_, &(target), NUMREF_A_VALUE_, x, __VA_ARGS__)
#define NUMREF_COMPOUND_(pointer, x, body, ...)                     \
  __auto_type numref_old = *pointer;                                \
  __auto_type numref_new = ({ body(numref_old, x, __VA_ARGS__); }); \
  NUMREF_ASSIGN_(pointer, numref_new, ~)

#define NUMREF_UNARY_(x, op)                                                           \
  NUMREF_RESULT_(__typeof__(+x.rep), NUMREF_EXPONENT_(x), NUMREF_RADIX_(x), op x.rep); \
  numref_result_

#define NUMREF_SHIFT_(x, count, op)                                                          \
  NUMREF_RESULT_(__typeof__(+x.rep), NUMREF_EXPONENT_(x), NUMREF_RADIX_(x), x.rep op count); \
  numref_result_

#define NUMREF_SHIFT_CONSTANT_(x, count, op, sign)                                                 \
  enum { numref_binary = NUMREF_RADIX_(x) == 2, numref_count = (count) };                          \
  __auto_type numref_shifted =                                                                     \
      NUMREF_IF_(numref_binary, x.rep, x.rep op(numref_binary ? 0 : numref_count));                \
  NUMREF_RESULT_(__typeof__(numref_shifted), NUMREF_EXPONENT_(x) sign numref_binary *numref_count, \
                 NUMREF_RADIX_(x), numref_shifted);                                                \
  numref_result_

/* Takes both operands apart, and names their radix and the common type of their reps. */
#define NUMREF_OPERANDS_(a, b)                                             \
  NUMREF_SPLIT_(numref_a, a);                                              \
  NUMREF_SPLIT_(numref_b, b);                                              \
  enum {                                                                   \
    numref_radix = numref_a_radix > 1 ? +numref_a_radix : +numref_b_radix, \
    numref_floats = numref_a_real || numref_b_real                         \
  };                                                                       \
  _Static_assert(numref_radix > 1, "numref: needs a fixed-point operand"); \
  _Static_assert(numref_b_radix == 1 || numref_b_radix == +numref_radix,   \
                 "numref: the radixes differ; use numref_fixed_mixed");    \
  typedef __typeof__((__typeof__(numref_a_rep))0 | (__typeof__(numref_b_rep))0) numref_common

/* Also scales both reps to the lesser exponent, as numref_left and numref_right. */
#define NUMREF_ALIGNED_(a, b)     \
  NUMREF_ALIGNED_IF_NEAR_(a, b);  \
  _Static_assert(numref_are_near, \
                 "numref: the exponents are too far apart; convert one operand first")
#define NUMREF_ALIGNED_IF_NEAR_(a, b)                                                             \
  NUMREF_OPERANDS_(a, b);                                                                         \
  enum {                                                                                          \
    numref_gap = numref_floats ? 0 : numref_a_exponent - numref_b_exponent,                       \
    numref_distance = numref_gap < 0 ? -numref_gap : numref_gap,                                  \
    numref_are_near =                                                                             \
        numref_distance < (int)sizeof(numref_common) * 8 - NUMREF_IS_SIGNED_(numref_common),      \
    numref_steps = numref_are_near ? numref_distance : 0,                                         \
    numref_lesser = numref_gap < 0 ? +numref_a_exponent : +numref_b_exponent                      \
  };                                                                                              \
  numref_common numref_factor =                                                                   \
      NUMREF_IF_(numref_radix == 2, (numref_common)1 << numref_steps,                             \
                 (numref_common)numref_raise_(numref_radix, numref_steps));                       \
  numref_common numref_left = (numref_common)numref_a_rep * (numref_gap > 0 ? numref_factor : 1); \
  numref_common numref_right = (numref_common)numref_b_rep * (numref_gap < 0 ? numref_factor : 1)

/* With a floating operand, the floating operation on the converted other one; else `fixed`.
 * Storing the result drops any excess precision. */
#define NUMREF_OR_FLOATING_(a, b, op, Result, fixed)                                          \
  __auto_type numref_real = NUMREF_IF_(numref_a_real, a, NUMREF_IF_(numref_b_real, b, 0.0F)); \
  __auto_type numref_other = NUMREF_IF_(numref_a_real, numref_b_fixed, numref_a_fixed);       \
  __auto_type numref_converted = NUMREF_IF_(                                                  \
      numref_floats,                                                                          \
      NUMREF_FOR_REAL_(numref_real, numref_scaled_to)(NUMREF_SCALED_(numref_other)), 0.0F);   \
  NUMREF_IF_(numref_floats, ({                                                                \
               NUMREF_NARROWED_ Result numref_stored =                                        \
                   NUMREF_IF_(numref_a_real, numref_real op numref_converted,                 \
                              numref_converted op numref_real);                               \
               (Result) numref_stored;                                                        \
             }),                                                                              \
             fixed)

#define NUMREF_NO_FLOATS_ \
  _Static_assert(!numref_floats, "numref: this operator takes no floating operand")

#define NUMREF_SUM_(a, b, op)                                      \
  NUMREF_ALIGNED_(a, b);                                           \
  NUMREF_RESULT_(numref_common, numref_lesser, numref_radix,       \
                 numref_floats ? 0 : numref_left op numref_right); \
  NUMREF_OR_FLOATING_(a, b, op, __typeof__(numref_real), numref_result_)

#define NUMREF_PRODUCT_(a, b, op, sign)                                                           \
  NUMREF_OPERANDS_(a, b);                                                                         \
  NUMREF_RESULT_(numref_common, numref_a_exponent sign numref_b_exponent, numref_radix,           \
                 numref_floats ? 0 : (numref_common)numref_a_rep op(numref_common) numref_b_rep); \
  NUMREF_OR_FLOATING_(a, b, op, __typeof__(numref_real), numref_result_)

/* Where P0037's scale factor would overflow, the comparison is exact. */
#define NUMREF_RELATION_(a, b, op)                                                  \
  NUMREF_ALIGNED_IF_NEAR_(a, b);                                                    \
  _Bool numref_holds =                                                              \
      NUMREF_IF_(numref_are_near, numref_left op numref_right, NUMREF_ORDER_ op 0); \
  NUMREF_OR_FLOATING_(a, b, op, _Bool, numref_holds)

#define NUMREF_MOD_(a, b, op)                                                 \
  NUMREF_OPERANDS_(a, b);                                                     \
  NUMREF_NO_FLOATS_;                                                          \
  NUMREF_RESULT_(numref_common, numref_a_exponent, numref_radix,              \
                 (numref_common)numref_a_rep op(numref_common) numref_b_rep); \
  numref_result_

#define NUMREF_BITWISE_(a, b, op)                                                          \
  NUMREF_ALIGNED_(a, b);                                                                   \
  NUMREF_NO_FLOATS_;                                                                       \
  NUMREF_RESULT_(numref_common, numref_lesser, numref_radix, numref_left op numref_right); \
  numref_result_

/* The scaled operand's low bits are zero, so the shift back to its exponent is exact. */
#define NUMREF_AND_(a, b, op)                                               \
  NUMREF_ALIGNED_(a, b);                                                    \
  NUMREF_NO_FLOATS_;                                                        \
  _Static_assert(numref_radix == 2, "numref: & needs radix 2");             \
  NUMREF_RESULT_(numref_common, numref_lesser + numref_steps, numref_radix, \
                 (numref_left op numref_right) >> numref_steps);            \
  numref_result_

#endif
