/* What the rules on constant evaluation share. numcert defines NUMCERT_CASES as the name of a file
 * with the oracle's cases, each a line CASE(check, sign, width, operation, is_inside, a, b, answer,
 * "a, b", "answer"). The rule defines each check as a macro that takes the type, its name and the
 * rest of the line. */
#ifndef NUMCERT_BUILTINS_CASES_H
#define NUMCERT_BUILTINS_CASES_H

#ifdef __cplusplus
#define ASSERT static_assert
#else
#define ASSERT _Static_assert
#endif

#ifdef NUMCERT_CONTROL
ASSERT(0, "the control must be refused");
#endif

#ifdef __SIZEOF_INT128__
#define NUMCERT_BITS(high, low) ((unsigned __int128)(high) << 64 | (low))
#else
#define NUMCERT_BITS(high, low) (low)
#endif

#if defined WITH_BITINT && defined __BITINT_MAXWIDTH__ && __BITINT_MAXWIDTH__ >= 128 && \
    defined __SIZEOF_INT128__ && (defined __clang__ || !defined __cplusplus)
#define TYPE_i(width) signed _BitInt(width)
#define TYPE_u(width) unsigned _BitInt(width)
#elif defined WITH_BITINT
ASSERT(0, "_BitInt is not offered");
#elif defined WITH_INT128 && defined __SIZEOF_INT128__
#define TYPE_i(width) __int128
#define TYPE_u(width) unsigned __int128
#elif defined WITH_INT128
ASSERT(0, "__int128 is not offered");
#else
#define TYPE_i(width) __INT##width##_TYPE__
#define TYPE_u(width) __UINT##width##_TYPE__
#endif

#define CASE(check, sign, width, ...) check(TYPE_##sign(width), #sign #width, __VA_ARGS__)
#define CALL_TEXT(builtin, operands, type) \
  "numcert case: __builtin_" builtin "(" operands ") on " type

#endif
