/* cmocka, and assertions on a typed value's rep and type. */
#ifndef FIXED_CHECK_H
#define FIXED_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <numref/q.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_radix_fixed(expression, Rep, exponent, radix, value)               \
  do {                                                                            \
    __auto_type got = expression;                                                 \
    _Static_assert(__builtin_types_compatible_p(NUMREF_REP_OF(got), Rep), "rep"); \
    _Static_assert(NUMREF_EXPONENT_OF(got) == (exponent), "exponent");            \
    _Static_assert(NUMREF_RADIX_OF(got) == (radix), "radix");                     \
    _Static_assert(sizeof got == sizeof(Rep), "size");                            \
    assert_true(numref_fixed_to_rep(got) == (value));                             \
  } while (0)
#define assert_fixed(expression, Rep, exponent, value) \
  assert_radix_fixed(expression, Rep, exponent, 2, value)

#define assert_number(expression, T, value)                                   \
  do {                                                                        \
    __auto_type got = expression;                                             \
    _Static_assert(__builtin_types_compatible_p(__typeof__(got), T), "type"); \
    assert_true(got == (value));                                              \
  } while (0)

/* fixed_point<Rep, exponent>{x} */
#define FIXED(Rep, exponent, x) numref_fixed_to(NUMREF_FIXED(Rep, exponent), x)

#endif
