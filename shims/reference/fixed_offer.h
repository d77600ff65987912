/* Writes one fixed-point suite: its name, its loop, and the type of its result.
 *
 * numref's typed operations are statement expressions, whose type can be read only inside a
 * function. So each entry is declared within its own loop, next to the expression. */
#ifndef FIXED_OFFER_H
#define FIXED_OFFER_H

#include "../common/names.h"
#include <numcert/kit.h>
#include <numref/q.h>

typedef float f32;
typedef double f64;

/* An operand's type: its kind, its name in a suite, its C type in a batch, exponent and radix. */
#define F(rep, exponent) (FIXED, #rep "e" #exponent, rep, exponent, 2)
#define R(rep, exponent, radix) (FIXED, #rep "e" #exponent "r" #radix, rep, exponent, radix)
#define N(type) (NUMBER, #type, type, 0, 0)
#define LONG_DOUBLE (NUMBER, NUMCERT_LONG_DOUBLE, long double, 0, 0)

#define KIND(kind, name, rep, exponent, radix) kind
#define NAME(kind, name, rep, exponent, radix) "." name
#define STORED(kind, name, rep, exponent, radix) rep
#define RADIX(kind, name, rep, exponent, radix) radix
#define TYPE(kind, name, rep, exponent, radix) kind##_TYPE(rep, exponent, radix)
#define FIXED_TYPE NUMREF_FIXED_RADIX
#define NUMBER_TYPE(type, exponent, radix) type
#define FIELD(kind, name, rep, exponent, radix) kind##_FIELD
#define FIXED_FIELD .rep
#define NUMBER_FIELD

#define FIXED_HEADING(suite, r)                                                        \
  NUMCERT_TYPED(suite, (NUMREF_REP_OF(r)) - 1 < 1 ? NUMCERT_SIGNED : NUMCERT_UNSIGNED, \
                sizeof r * 8, NUMREF_EXPONENT_OF(r), NUMREF_RADIX_OF(r))
#define LONG_DOUBLE_BITS (LDBL_MANT_DIG == 64 ? 80 : sizeof(long double) * 8)
#define NUMBER_HEADING(suite, r)                      \
  NUMCERT_TYPED(suite,                                \
                _Generic(r, bool                      \
                         : NUMCERT_BOOL, float        \
                         : NUMCERT_FLOAT, double      \
                         : NUMCERT_FLOAT, long double \
                         : NUMCERT_FLOAT, u8          \
                         : NUMCERT_UNSIGNED, u16      \
                         : NUMCERT_UNSIGNED, u32      \
                         : NUMCERT_UNSIGNED, u64      \
                         : NUMCERT_UNSIGNED, default  \
                         : NUMCERT_SIGNED),           \
                _Generic(r, long double               \
                         : LONG_DOUBLE_BITS, default  \
                         : sizeof r * 8),             \
                0, 0)

#define LOAD(name, T) \
  TYPE T name;        \
  name FIELD T = ((const STORED T *)name##s)[i];

/* `kind` says whether the expression, in a, b and c, gives a FIXED value or a NUMBER. */
#define OFFER_1(suite, kind, A, ...) OFFER(__COUNTER__, suite, kind, LOAD(a, A), __VA_ARGS__)
#define OFFER_2(suite, kind, A, B, ...) \
  OFFER(__COUNTER__, suite, kind, LOAD(a, A) LOAD(b, B), __VA_ARGS__)
#define OFFER_3(suite, kind, A, B, C, ...) \
  OFFER(__COUNTER__, suite, kind, LOAD(a, A) LOAD(b, B) LOAD(c, C), __VA_ARGS__)
#define OFFER(n, suite, kind, loads, ...) OFFER_NUMBERED(n, suite, kind, (loads), __VA_ARGS__)
#define UNWRAP(...) __VA_ARGS__
#define OFFER_NUMBERED(n, suite, kind, loads, ...)                                                \
  __attribute__((used)) static void batch##n(void *out, const void *as, const void *bs,           \
                                             const void *cs, size_t count, const void *context) { \
    (void)bs, (void)cs, (void)context;                                                            \
    for (size_t i = 0; i < count; i++) {                                                          \
      UNWRAP loads __auto_type r = __VA_ARGS__;                                                   \
      ((__typeof__(r kind##_FIELD) *)out)[i] = r kind##_FIELD;                                    \
      NUMCERT_BATCH(kind##_HEADING(suite, r), batch##n)                                           \
    }                                                                                             \
  }

#define BINARY(op, kind, A, B) \
  OFFER_2("fixed." #op NAME A NAME B, kind, A, B, numref_fixed_##op(a, b))
#define VALUE(op, A, B) BINARY(op, FIXED, A, B)
#define TEST(op, A, B) BINARY(op, NUMBER, A, B)
#define ASSIGN(op, A, B) \
  OFFER_2("fixed." #op "_assign" NAME A NAME B, KIND A, A, B, numref_fixed_##op##_assign(a, b))
#define CONVERT(To, From) \
  OFFER_1("fixed.convert" NAME To NAME From, KIND To, From, numref_fixed_to(TYPE To, a))

#endif
