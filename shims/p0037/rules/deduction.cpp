// The types that the deduction guides give.
#include "rule.hpp"

static_assert(has_deduction,
              "deduction is not offered, since the adapter lacks NUMCERT_P0037_DEDUCE");
#if !defined(NUMCERT_PROBE) && defined(NUMCERT_P0037_DEDUCE)

template <class T, class Shape, class = void> constexpr bool deduces = false;
template <class T, class Shape>
constexpr bool deduces<T, Shape, std::void_t<applied<op_deduce, T>>> =
    std::is_same_v<std::decay_t<applied<op_deduce, T>>, typename Shape::type>;

#define INTEGER(T) static_assert(deduces<T, fixed<T, 0>>, #T " must give fixed_point<" #T ", 0>");
INTEGER(signed char)
INTEGER(unsigned short)
INTEGER(int)
INTEGER(unsigned long)
INTEGER(long long)

#ifdef NUMCERT_P0037_CONSTANT
#define CONSTANT(value, E)                                     \
  static_assert(deduces<constant<value>::type, fixed<int, E>>, \
                "the constant " #value " must give fixed_point<int, " #E ">");
CONSTANT(1, 0)
CONSTANT(100, 2)
CONSTANT(-48, 4)
CONSTANT(0xFF00000000LL, 32)
#endif
#endif
