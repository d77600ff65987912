/* __builtin_*_overflow_p in C's constant expressions. */
#include "cases.h"

#if !defined __GNUC__ || defined __clang__ || __GNUC__ < 7
ASSERT(0, "__builtin_add_overflow_p is not offered");
#endif

#if !defined NUMCERT_PROBE && defined NUMCERT_CASES
#define FLAG(T, type, op, fits, a, b, answer, operands, answer_text) \
  ASSERT(__builtin_##op##_overflow_p((T)a, (T)b, (T)0) == !(fits),   \
         CALL_TEXT(#op "_overflow_p", operands, type) " gives the wrong flag");
#include NUMCERT_CASES
#endif
