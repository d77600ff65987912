// midpoint of integers, characters and pointers.
#include "numeric.hpp"
#include "offer.hpp"

#define PAIR(T, set) OFFER_PAIR(midpoint, T, set)
#define VARIANT(T) OFFER_VARIANT(midpoint, T)

EACH_INTEGER(PAIR)
EACH_OTHER_INTEGER(VARIANT)
VARIANT(char)
VARIANT(wchar_t)
VARIANT(char16_t)
VARIANT(char32_t)
#ifdef __cpp_char8_t
VARIANT(char8_t)
#endif

NUMCERT_POINTERS(call_if_offered<op::midpoint, decltype(a)>(a, b))
