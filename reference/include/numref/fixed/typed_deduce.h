/* SPDX-License-Identifier: MIT */
/* Values whose type is deduced: from an integer, a constant, a fraction, or two radixes.
 * Enumerators serve as compile-time variables. */
#ifndef NUMREF_FIXED_TYPED_DEDUCE_H
#define NUMREF_FIXED_TYPED_DEDUCE_H

#include "typed_convert.h"

/* The integer n at exponent 0, with its own type as the rep. */
#define numref_fixed_of(n) NUMREF_BIND_(NUMREF_OF_, NUMREF_A_WHOLE_, n, ~)

/* An integer constant expression of up to 64 bits, at the greatest exponent that loses nothing.
 * The rep is int if that holds it, else int64_t, else uint64_t. */
#define numref_fixed_constant(value) numref_fixed_constant_radix(value, 2)
#define numref_fixed_constant_radix(value, radix) \
  (__extension__({ NUMREF_CONSTANT_(value, radix); }))

/* n / d with as many fraction bits as d has digits, in a rep with room for the digits of both. */
#define numref_fixed_fraction(n, d) \
  NUMREF_BIND_2_(NUMREF_FRACTION_, NUMREF_A_WHOLE_, n, NUMREF_A_WHOLE_, d, ~)

/* operation(a, b) for operands of two radixes, each at most 256, as in
 * numref_fixed_mixed(numref_fixed_add, a, b). Both are first converted exactly to the product of
 * their distinct primes. Kept apart so that the usual operators do not pay its compile time. */
#define numref_fixed_mixed(operation, a, b) NUMREF_MIXED_NUMBER_(__COUNTER__, operation, a, b)

#define NUMREF_OF_(n, unused) NUMREF_MAKE_(NUMREF_FIXED(__typeof__(n), 0), n)

/* power * power, or 0 if that needs more than 64 bits. */
#define NUMREF_SQUARE_(power) ((uint64_t)(power) >> 32 ? 0 : (uint64_t)(power) * (uint64_t)(power))
/* Divides `rest` by radix^n if it can. Trying n = 32, 16, ... 1 finds every factor. */
#define NUMREF_STRIP_(n, rest)                                                                  \
  enum { numref_divisor##n = numref_power##n + (numref_power##n == 0) };                        \
  enum {                                                                                        \
    numref_has##n =                                                                             \
        numref_divisor##n > 1 && rest != 0 && (uint64_t)rest % (uint64_t)numref_divisor##n == 0 \
  };                                                                                            \
  enum { numref_rest##n = (uint64_t)rest / (numref_has##n ? (uint64_t)numref_divisor##n : 1) }
#define NUMREF_CONSTANT_(value, radix)                                                         \
  _Static_assert(NUMREF_IS_INTEGER_(value) && sizeof(__typeof__(value)) <= 8,                  \
                 "numref: a constant is an integer of up to 64 bits");                         \
  enum { numref_minus = NUMREF_IS_SIGNED_(value) && (int64_t)(value) < 0 };                    \
  enum { numref_size = numref_minus ? 0 - (uint64_t)(value) : (uint64_t)(value) };             \
  enum { numref_power1 = (radix) };                                                            \
  enum { numref_power2 = NUMREF_SQUARE_(numref_power1) };                                      \
  enum { numref_power4 = NUMREF_SQUARE_(numref_power2) };                                      \
  enum { numref_power8 = NUMREF_SQUARE_(numref_power4) };                                      \
  enum { numref_power16 = NUMREF_SQUARE_(numref_power8) };                                     \
  enum { numref_power32 = NUMREF_SQUARE_(numref_power16) };                                    \
  NUMREF_STRIP_(32, numref_size);                                                              \
  NUMREF_STRIP_(16, numref_rest32);                                                            \
  NUMREF_STRIP_(8, numref_rest16);                                                             \
  NUMREF_STRIP_(4, numref_rest8);                                                              \
  NUMREF_STRIP_(2, numref_rest4);                                                              \
  NUMREF_STRIP_(1, numref_rest2);                                                              \
  typedef __typeof__(NUMREF_IF_((uint64_t)numref_rest1 - numref_minus <= INT32_MAX, 0,         \
                                NUMREF_IF_((uint64_t)numref_rest1 - numref_minus <= INT64_MAX, \
                                           (int64_t)0, (uint64_t)0))) numref_deduced;          \
  NUMREF_MAKE_(NUMREF_FIXED_RADIX(numref_deduced,                                              \
                                  32 * numref_has32 + 16 * numref_has16 + 8 * numref_has8 +    \
                                      4 * numref_has4 + 2 * numref_has2 + numref_has1,         \
                                  numref_power1),                                              \
               numref_minus ? 0 - (uint64_t)numref_rest1 : (uint64_t)numref_rest1)

#define NUMREF_DIGITS_(n) ((int)sizeof(n) * 8 - NUMREF_IS_SIGNED_(n))
#define NUMREF_FRACTION_(n, d, unused)                                                         \
  enum {                                                                                       \
    numref_signed = NUMREF_IS_SIGNED_(n) || NUMREF_IS_SIGNED_(d),                              \
    numref_bits = NUMREF_DIGITS_(n) + NUMREF_DIGITS_(d) + numref_signed                        \
  };                                                                                           \
  _Static_assert(numref_bits <= NUMREF_REP_BITS, "numref: no rep has room for this fraction"); \
  typedef __typeof__(NUMREF_IF_(numref_bits <= 32, NUMREF_IF_(numref_signed, 0, 0U),           \
                                NUMREF_IF_(numref_bits <= 64,                                  \
                                           NUMREF_IF_(numref_signed, (int64_t)0, (uint64_t)0), \
                                           NUMREF_IF_(numref_signed, (numref_signed_rep_)0,    \
                                                      (numref_rep)0)))) numref_deduced;        \
  NUMREF_FRACTION_TO_(n, d, NUMREF_FIXED(numref_deduced, -NUMREF_DIGITS_(d)))

/* Up to 256, only primes up to 13 can be repeated, and there is at most one larger prime. */
#define NUMREF_PRIME_(r, prime) ((r) % (prime) ? 1 : (prime))
#define NUMREF_SMALL_PRIMES_(r)                                                            \
  (NUMREF_PRIME_(r, 2) * NUMREF_PRIME_(r, 3) * NUMREF_PRIME_(r, 5) * NUMREF_PRIME_(r, 7) * \
   NUMREF_PRIME_(r, 11) * NUMREF_PRIME_(r, 13))
/* The product of the distinct primes of r, and the prime above 13 or else 1. Once the twos and
 * two rounds of small primes are divided out, what is left is that prime, or a power of 3 or 5. */
#define NUMREF_FACTOR_(name, r)                                       \
  enum {                                                              \
    name##_radix = (r),                                               \
    name##_odd = name##_radix / (name##_radix & -name##_radix),       \
    name##_1 = name##_odd / NUMREF_SMALL_PRIMES_(name##_odd),         \
    name##_2 = name##_1 / NUMREF_SMALL_PRIMES_(name##_1),             \
    name##_large = name##_2 % 3 && name##_2 % 5 ? name##_2 : 1,       \
    name##_primes = NUMREF_SMALL_PRIMES_(name##_radix) * name##_large \
  }
/* For how many j from 1 to 8 `test` holds of p^j and r. 255^8 is below 2^64. */
#define NUMREF_COUNT_(test, p, r)                                                      \
  (test(1ULL * p, r) + test(1ULL * p * p, r) + test(1ULL * p * p * p, r) +             \
   test(1ULL * p * p * p * p, r) + test(1ULL * p * p * p * p * p, r) +                 \
   test(1ULL * p * p * p * p * p * p, r) + test(1ULL * p * p * p * p * p * p * p, r) + \
   test(1ULL * p * p * p * p * p * p * p * p, r))
#define NUMREF_DIVIDES_(power, r) (r % (power) == 0)
#define NUMREF_LACKS_(power, r) ((power) % r != 0)
/* x in the radix numref_both. One step of the old radix is numref_steps of the new, and a factor.
 */
#define NUMREF_REBASE_(name, x)                                                                    \
  ({                                                                                               \
    enum {                                                                                         \
      numref_e = NUMREF_EXPONENT_(x),                                                              \
      numref_steps = numref_e < 0 ? 1 + NUMREF_COUNT_(NUMREF_LACKS_, name##_primes, name##_radix)  \
                     : name##_primes == +numref_both                                               \
                         ? NUMREF_COUNT_(NUMREF_DIVIDES_, name##_primes, name##_radix)             \
                         : 0                                                                       \
    };                                                                                             \
    numref_rep numref_own = numref_raise_(name##_primes, numref_steps);                            \
    numref_rep numref_factor =                                                                     \
        numref_e < 0                                                                               \
            ? numref_own / name##_radix * numref_raise_(numref_both / name##_primes, numref_steps) \
            : name##_radix / numref_own;                                                           \
    _Static_assert(numref_e > -128 && numref_e < 128 ? 1 : name##_primes == +numref_both,          \
                   "numref: the exponent is too large to change radix exactly");                   \
    NUMREF_RESULT_(__typeof__(+x.rep), numref_e *numref_steps, numref_both,                        \
                   x.rep *(__typeof__(+x.rep))numref_raise_(                                       \
                       numref_factor, (numref_e < 0 ? -numref_e : numref_e) & 127));               \
    numref_result_;                                                                                \
  })
/* NUMREF_BIND_2_ over again: `operation` uses that macro, which cannot expand within itself. */
#define NUMREF_MIXED_NUMBER_(...) NUMREF_MIXED_LET_(__VA_ARGS__)
#define NUMREF_MIXED_LET_(n, operation, a, b)           \
  (__extension__({                                      \
    NUMREF_TAKE_(numref_a##n, NUMREF_A_FIXED_, a);      \
    NUMREF_TAKE_(numref_b##n, NUMREF_A_FIXED_, b);      \
    NUMREF_MIXED_(numref_a##n, numref_b##n, operation); \
  }))
#define NUMREF_MIXED_(a, b, operation)                                                     \
  NUMREF_FACTOR_(numref_p, NUMREF_RADIX_(a));                                              \
  NUMREF_FACTOR_(numref_q, NUMREF_RADIX_(b));                                              \
  _Static_assert(numref_p_radix <= 256 && numref_q_radix <= 256 &&                         \
                     numref_p_radix != +numref_q_radix,                                    \
                 "numref: needs two different radixes, each at most 256");                 \
  enum {                                                                                   \
    numref_both = NUMREF_SMALL_PRIMES_(numref_p_radix * numref_q_radix) * numref_p_large * \
                  (numref_p_large == +numref_q_large ? 1 : numref_q_large)                 \
  };                                                                                       \
  operation(NUMREF_REBASE_(numref_p, a), NUMREF_REBASE_(numref_q, b))

#endif
