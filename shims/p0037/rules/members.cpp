// The members rep and exponent. The synopsis spells radix as a type, which cannot be, so a class
// need not have it; but a constant of that name must be right.
#include "rule.hpp"
#ifndef NUMCERT_PROBE

template <class T, class Rep, class = void> constexpr bool has_rep = false;
template <class T, class Rep>
constexpr bool has_rep<T, Rep, std::void_t<typename T::rep>> = std::is_same_v<typename T::rep, Rep>;

template <class T, int Exponent, class = void> constexpr bool has_exponent = false;
template <class T, int Exponent>
constexpr bool has_exponent<T, Exponent, std::enable_if_t<T::exponent == Exponent>> = true;

template <class T, int Radix, class = void> constexpr bool has_other_radix = false;
template <class T, int Radix>
constexpr bool has_other_radix<T, Radix, std::enable_if_t<T::radix != Radix>> = true;

#define MEMBERS(Rep, E, Radix)                                                                     \
  static_assert(has_rep<fixed<Rep, E, Radix>::type, Rep>, "the member type rep must be " #Rep);    \
  static_assert(has_exponent<fixed<Rep, E, Radix>::type, E>, "the constant exponent must be " #E); \
  static_assert(!has_other_radix<fixed<Rep, E, Radix>::type, Radix>,                               \
                "the constant radix must be " #Radix);

MEMBERS(int, 0, 2)
MEMBERS(int8_t, -7, 2)
MEMBERS(uint16_t, 3, 2)
MEMBERS(int64_t, -32, 2)
#endif
