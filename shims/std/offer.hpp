// Entries for functions that may be missing. The preprocessor cannot tell which are, so every entry
// is written; one for a missing function has no suite name, and main.cpp drops it.
#ifndef NUMCERT_STD_OFFER_HPP
#define NUMCERT_STD_OFFER_HPP

// Nothing then refers to its loops, so the compiler spends no time on them.
#define NUMCERT_CODE_OF_(suite, batch) (static_cast<const char *>(suite) ? batch : nullptr)

#include "../common/integers.h"
#include "../common/selected.h"
#include "call.hpp"
#include <numcert/kit.h>
#include <stdlib.h>

// A call that works by converting its operands returns another type, and so does not count.
template <class Op, class R, class... T> constexpr const char *if_offered(const char *suite) {
  return returns<Op, R, T...> ? suite : nullptr;
}

template <class Op, class R, class... T> inline R call_if_offered([[maybe_unused]] T... x) {
  if constexpr (returns<Op, R, T...>)
    return Op::call(x...);
  else
    abort();
}

// The name in a suite of an integer type whose width or sign depends on the target.
#define SUITE_FOR(prefix, T)                         \
  (sizeof(T) == 1   ? SUITE_BY_SIGN(prefix, T, "8")  \
   : sizeof(T) == 2 ? SUITE_BY_SIGN(prefix, T, "16") \
   : sizeof(T) == 4 ? SUITE_BY_SIGN(prefix, T, "32") \
                    : SUITE_BY_SIGN(prefix, T, "64"))
#define SUITE_BY_SIGN(prefix, T, bits) (std::is_signed_v<T> ? prefix "i" bits : prefix "u" bits)

// op::name on two integers of one of the suites' own types, in every form.
#define OFFER_PAIR(name, T, set)                                                                   \
  IF_SELECTED(name##_##T, NUMCERT_INTEGER_PAIR((if_offered<op::name, T, T, T>(#name "." #T)), set, \
                                               T, call_if_offered<op::name, T>(a, b)))

// op::name on a further integer type, as a variant of the suite of its width and sign.
#define OFFER_VARIANT(name, T)                                                                     \
  NUMCERT_BINARY_AS(NUMCERT_VARIANT((if_offered<op::name, T, T, T>(SUITE_FOR(#name ".", T))), #T), \
                    T, T, T, call_if_offered<op::name, T>(a, b))

// X(T) for the standard integer types that are none of int8_t to uint64_t.
#if __SIZEOF_LONG__ == 8
#define EACH_OTHER_INTEGER(X) X(long long) X(unsigned long long)
#else
#define EACH_OTHER_INTEGER(X) X(long) X(unsigned long)
#endif

#endif
