/* SPDX-License-Identifier: MIT */
/* The typed layer's types. A value is a union the size of its rep; its exponent and radix are the
 * element sizes of two zero-length arrays, where sizeof reads them at compile time. */
#ifndef NUMREF_FIXED_TYPE_H
#define NUMREF_FIXED_TYPE_H

#include "format.h"

/* P0037's fixed_point<Rep, Exponent, Radix>. Each use is a new type, so name it with typedef. The
 * rep comes first, so that {0} sets it. In a struct the arrays could then be at an odd offset, and
 * GCC would pass it in memory. */
#define NUMREF_FIXED(Rep, exponent) NUMREF_FIXED_RADIX(Rep, exponent, 2)
#define NUMREF_FIXED_RADIX(Rep, exponent, radix)                                    \
  union {                                                                           \
    _Static_assert((radix) > 1, "numref: a radix is 2 or more");                    \
    _Static_assert((exponent) > -NUMREF_BIAS_ && (exponent) < NUMREF_BIAS_ - 1,     \
                   "numref: an exponent lies between INT_MIN / 2 and INT_MAX / 2"); \
    _Static_assert(NUMREF_IS_INTEGER_((Rep)0) && sizeof(Rep) <= sizeof(numref_rep), \
                   "numref: a rep is an integer type, not bool");                   \
    NUMREF_MEMBERS_(Rep, exponent, radix)                                           \
  }

/* Compile-time properties of a fixed-point type or value, which is not evaluated. */
#define NUMREF_REP_OF(x) __typeof__((NUMREF_REP_TYPE_(NUMREF_SAMPLE_(x)))0)
#define NUMREF_EXPONENT_OF(x) NUMREF_EXPONENT_(NUMREF_SAMPLE_(x))
#define NUMREF_RADIX_OF(x) NUMREF_RADIX_(NUMREF_SAMPLE_(x))
#define NUMREF_SAME_FORMAT(x, y)                                                           \
  (sizeof(NUMREF_SAMPLE_(x)) == sizeof(NUMREF_SAMPLE_(y)) &&                               \
   NUMREF_IS_SIGNED_(NUMREF_SAMPLE_(x).rep) == NUMREF_IS_SIGNED_(NUMREF_SAMPLE_(y).rep) && \
   NUMREF_EXPONENT_OF(x) == NUMREF_EXPONENT_OF(y) && NUMREF_RADIX_OF(x) == NUMREF_RADIX_OF(y))

#define numref_fixed_to_rep(x) ((x).rep)
#define numref_fixed_from_rep(T, value) NUMREF_BIND_(NUMREF_FROM_REP_, NUMREF_A_NUMERAL_, value, T)

/* The limits of the type T, and its step, as values of it. */
#define numref_fixed_min(T) \
  NUMREF_BIND_(NUMREF_LIMIT_OF_, NUMREF_A_FIXED_, (__typeof__(T)){0}, numref_least_)
#define numref_fixed_max(T) \
  NUMREF_BIND_(NUMREF_LIMIT_OF_, NUMREF_A_FIXED_, (__typeof__(T)){0}, numref_greatest_)
#define numref_fixed_resolution(T) numref_fixed_from_rep(T, 1)

/* The same value in the plain layer. */
#define numref_fixed_scaled(x) NUMREF_BIND_(NUMREF_PLAIN_, NUMREF_A_FIXED_, x, ~)

#define NUMREF_BIAS_ 0x40000000
/* No rep is a _Bool. With char here, GCC would reach an 8-bit rep through the first array. */
#define NUMREF_MEMBERS_(Rep, exponent, radix)                  \
  Rep rep;                                                     \
  __extension__ _Bool exponent_[0][NUMREF_BIAS_ + (exponent)]; \
  __extension__ _Bool radix_[0][radix];
#define NUMREF_SAMPLE_(x) (*(__typeof__(x) *)0)
#define NUMREF_REP_TYPE_(x) __typeof__((x).rep)
#define NUMREF_EXPONENT_(x) ((int)sizeof *(x).exponent_ - NUMREF_BIAS_)
#define NUMREF_RADIX_(x) ((int)sizeof *(x).radix_)
#define NUMREF_IS_SIGNED_(n) ((__typeof__(n))-1 < (__typeof__(n))1)
#define NUMREF_IS_FIXED_(x) (__builtin_classify_type(x) == 13)
#define NUMREF_IS_REAL_(x) (__builtin_classify_type(x) == 8)
#define NUMREF_IS_INTEGER_(x) \
  (__builtin_classify_type(x) == 1 && _Generic(x, _Bool : 0, default : 1))
#define NUMREF_IF_ __builtin_choose_expr

/* The kinds of operand: a set of the compiler's classes of type, a stand-in, and what to say. */
#define NUMREF_INTEGER_CLASSES_ (1 << 1 | 1 << 2 | 1 << 3 | 1 << 4 | 1 << 18)
#define NUMREF_VALUE_CLASSES_ (NUMREF_INTEGER_CLASSES_ | 1 << 8 | 1 << 13)
#define NUMREF_HAS_CLASS_(x, classes) ((classes) >> (__builtin_classify_type(x) & 31) & 1)
#define NUMREF_A_FIXED_TEST_(x) NUMREF_IS_FIXED_(x)
#define NUMREF_A_FIXED_STAND_IN_ \
  (union numref_stand_in_) { 0 }
#define NUMREF_A_FIXED_TEXT_ "numref: this operand or type must be fixed-point"
#define NUMREF_A_VALUE_TEST_(x) NUMREF_HAS_CLASS_(x, NUMREF_VALUE_CLASSES_)
#define NUMREF_A_VALUE_STAND_IN_ NUMREF_A_FIXED_STAND_IN_
#define NUMREF_A_VALUE_TEXT_ \
  "numref: this operand or type must be fixed-point, an integer or a float"
#define NUMREF_A_WHOLE_TEST_(x) NUMREF_HAS_CLASS_(x, NUMREF_INTEGER_CLASSES_)
#define NUMREF_A_WHOLE_STAND_IN_ 1
#define NUMREF_A_WHOLE_TEXT_ "numref: this operand must be an integer"
#define NUMREF_A_NUMERAL_TEST_(x) NUMREF_HAS_CLASS_(x, NUMREF_INTEGER_CLASSES_ | 1 << 8)
#define NUMREF_A_NUMERAL_STAND_IN_ 1
#define NUMREF_A_NUMERAL_TEXT_ "numref: a rep must be a number"
#define NUMREF_A_TARGET_TEST_(x) NUMREF_A_VALUE_TEST_(*(x))
#define NUMREF_A_TARGET_STAND_IN_ (union numref_stand_in_ *)0
#define NUMREF_A_TARGET_TEXT_ \
  "numref: the target must be a fixed-point, integer or floating variable"
#define NUMREF_A_POINTER_TEST_(x) \
  NUMREF_IS_FIXED_(*NUMREF_IF_(__builtin_classify_type(x) == 5, x, ""))
#define NUMREF_A_POINTER_STAND_IN_ NUMREF_A_TARGET_STAND_IN_
#define NUMREF_A_POINTER_TEXT_ "numref: this operand must point to a fixed-point variable"

union numref_stand_in_ {
  NUMREF_MEMBERS_(int, 0, 2)
};

/* A wrong operand gives one error, and is then replaced so that it gives no more. An enumerator has
 * a value even if the operand is not declared. */
#define NUMREF_TAKE_(name, Kind, x)                  \
  __auto_type name##_given = (x);                    \
  enum { name##_suits = Kind##TEST_(name##_given) }; \
  _Static_assert(name##_suits, Kind##TEXT_);         \
  __auto_type name = NUMREF_IF_(name##_suits, name##_given, Kind##STAND_IN_)
#define NUMREF_TAKE_TYPE_(name, Kind, T)                   \
  typedef __typeof__(T) name##_given;                      \
  enum { name##_suits = Kind##TEST_(*(name##_given *)0) }; \
  _Static_assert(name##_suits, Kind##TEXT_);               \
  typedef __typeof__(NUMREF_IF_(name##_suits, *(name##_given *)0, Kind##STAND_IN_)) name

/* A macro binds each operand to a variable and hands the names to its body, a list of statements
 * that ends in the result. So an operand is evaluated once and its text appears once, and a nested
 * expression grows in step with its length. The names are unique, so that nesting shadows none. */
#define NUMREF_BIND_(...) NUMREF_NUMBER_(NUMREF_LET_, __COUNTER__, __VA_ARGS__)
#define NUMREF_BIND_2_(...) NUMREF_NUMBER_(NUMREF_LET_2_, __COUNTER__, __VA_ARGS__)
#define NUMREF_BIND_3_(...) NUMREF_NUMBER_(NUMREF_LET_3_, __COUNTER__, __VA_ARGS__)
#define NUMREF_NUMBER_(let, ...) let(__VA_ARGS__)
#define NUMREF_LET_(n, body, Kind, x, ...) \
  (__extension__({                         \
    NUMREF_TAKE_(numref_x##n, Kind, x);    \
    body(numref_x##n, __VA_ARGS__);        \
  }))
#define NUMREF_LET_2_(n, body, KindA, a, KindB, b, ...) \
  (__extension__({                                      \
    NUMREF_TAKE_(numref_a##n, KindA, a);                \
    NUMREF_TAKE_(numref_b##n, KindB, b);                \
    body(numref_a##n, numref_b##n, __VA_ARGS__);        \
  }))
#define NUMREF_LET_3_(n, body, t, a, b, ...)                  \
  (__extension__({                                            \
    NUMREF_TAKE_(numref_t##n, NUMREF_A_FIXED_, t);            \
    NUMREF_TAKE_(numref_a##n, NUMREF_A_FIXED_, a);            \
    NUMREF_TAKE_(numref_b##n, NUMREF_A_FIXED_, b);            \
    body(numref_t##n, numref_a##n, numref_b##n, __VA_ARGS__); \
  }))

/* The rest serve as, or in, bodies: their operands are variables. */
#define NUMREF_MAKE_(T, value)                                                   \
  __typeof__(T) numref_made_ = {.rep = (NUMREF_REP_TYPE_(numref_made_))(value)}; \
  numref_made_
#define NUMREF_RESULT_(Rep, exponent, radix, value) \
  union {                                           \
    NUMREF_MEMBERS_(Rep, exponent, radix)           \
  } numref_result_ = {.rep = (value)}
#define NUMREF_FROM_REP_(value, T)                  \
  NUMREF_TAKE_TYPE_(numref_to, NUMREF_A_FIXED_, T); \
  NUMREF_MAKE_(numref_to, value)
#define NUMREF_FORMAT_(rep, exponent, radix) \
  numref_format_make(sizeof(rep) * 8, NUMREF_IS_SIGNED_(rep), exponent, radix)
#define NUMREF_FORMAT_OF_(x) NUMREF_FORMAT_((x).rep, NUMREF_EXPONENT_(x), NUMREF_RADIX_(x))
#define NUMREF_SCALED_(x) ((struct numref_scaled){(numref_rep)(x).rep, NUMREF_FORMAT_OF_(x)})
#define NUMREF_PLAIN_(x, unused) NUMREF_SCALED_(x)
#define NUMREF_LIMIT_OF_(x, limit) NUMREF_MAKE_(x, limit(NUMREF_FORMAT_OF_(x)))

/* Stands in for an integer or floating operand. Radix 1 means that of the other operand. */
union numref_number_ {
  NUMREF_MEMBERS_(int, 0, 1)
};

/* Takes apart an operand x of any kind, into names that start with `name`: name_rep (0 for a
 * float), name_exponent, name_radix and name_real. */
#define NUMREF_SPLIT_(name, x)                                                                     \
  __auto_type name##_fixed = NUMREF_IF_(NUMREF_IS_FIXED_(x), x, (union numref_number_){.rep = 0}); \
  enum {                                                                                           \
    name##_real = NUMREF_IS_REAL_(x),                                                              \
    name##_exponent = NUMREF_EXPONENT_(name##_fixed),                                              \
    name##_radix = NUMREF_RADIX_(name##_fixed)                                                     \
  };                                                                                               \
  __auto_type name##_rep = NUMREF_IF_(name##_real || name##_radix > 1, name##_fixed.rep, x)

/* An operand that was taken apart, in the plain layer. */
#define NUMREF_JOIN_FORMAT_(name, radix) \
  NUMREF_FORMAT_(name##_rep, name##_exponent, name##_radix > 1 ? (int)name##_radix : (radix))
#define NUMREF_REJOIN_(name, radix) \
  ((struct numref_scaled){(numref_rep)name##_rep, NUMREF_JOIN_FORMAT_(name, radix)})

#endif
