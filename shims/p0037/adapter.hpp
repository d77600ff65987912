// The class template under test, as the user's adapter describes it, and how its types are read.
#ifndef P0037_ADAPTER_HPP
#define P0037_ADAPTER_HPP

#if !defined(NUMCERT_P0037_TYPE) || !defined(NUMCERT_P0037_TO_REP) || \
    !defined(NUMCERT_P0037_FROM_REP)
#error "p0037 needs an adapter: pass --flags '-include my_adapter.hpp', a header that defines \
NUMCERT_P0037_TYPE(Rep, Exponent, Radix), NUMCERT_P0037_TO_REP(x) and \
NUMCERT_P0037_FROM_REP(T, rep). See docs/bundled-shims.md."
#endif

#include <float.h>
#include <numcert/shim.h>
#include <type_traits>
#include <utility>

namespace numcert_p0037 {

// The traits leave out __int128 in strict modes.
template <class T> constexpr bool is_integer = std::is_integral_v<T>;
#ifdef __SIZEOF_INT128__
template <> inline constexpr bool is_integer<__int128_t> = true;
template <> inline constexpr bool is_integer<__uint128_t> = true;
#endif

// A shape is a kind of operand or result: its type in a batch and in the ABI, and the way between
// the batch and the real type.
template <class T> struct number {
  using stored = T;
  static constexpr numcert_type describe() {
    if constexpr (std::is_same_v<T, bool>) {
      return {NUMCERT_BOOL, 8, 0, 0};
    } else if constexpr (std::is_same_v<T, long double>) {
      return {NUMCERT_FLOAT, LDBL_MANT_DIG == 64 ? 80 : sizeof(T) * 8, 0, 0};
    } else if constexpr (std::is_floating_point_v<T>) {
      return {NUMCERT_FLOAT, sizeof(T) * 8, 0, 0};
    } else {
      return {T(-1) < T(1) ? NUMCERT_SIGNED : NUMCERT_UNSIGNED, sizeof(T) * 8, 0, 0};
    }
  }
  using type = T;
  static T load(T x) { return x; }
  static T store(T x) { return x; }
};

template <class Rep, int Exponent, int Radix = 2> struct fixed {
  using stored = Rep;
  static constexpr numcert_type describe() {
    return {number<Rep>::describe().kind, sizeof(Rep) * 8, Exponent, Radix};
  }
  using type = NUMCERT_P0037_TYPE(Rep, Exponent, Radix);
  static type load(Rep rep) { return NUMCERT_P0037_FROM_REP(type, rep); }
  static Rep store(const type &x) { return NUMCERT_P0037_TO_REP(x); }
};

// The shape of a real type. A template with no radix parameter gets the default.
template <class Rep, int Exponent, int Radix = 2, std::enable_if_t<is_integer<Rep>, int> = 0>
fixed<Rep, Exponent, Radix> deduce_shape(const NUMCERT_P0037_TYPE(Rep, Exponent, Radix) &);
template <class T, std::enable_if_t<is_integer<T> || std::is_floating_point_v<T>, int> = 0>
number<T> deduce_shape(const T &);
template <class T> using shape_of = decltype(numcert_p0037::deduce_shape(std::declval<T>()));

// Whether the template can express the shape: one that ignores the radix cannot express 10.
template <class Shape, class = void> constexpr bool exists = false;
template <class T> constexpr bool exists<number<T>> = true;
template <class Rep, int Exponent, int Radix>
constexpr bool
    exists<fixed<Rep, Exponent, Radix>,
           std::enable_if_t<std::is_same_v<shape_of<NUMCERT_P0037_TYPE(Rep, Exponent, Radix)>,
                                           fixed<Rep, Exponent, Radix>>>> = true;

template <auto Value> struct constant;
#ifdef NUMCERT_P0037_CONSTANT
template <auto Value> struct constant {
  using type = decltype(NUMCERT_P0037_CONSTANT(Value));
  static constexpr type make() { return NUMCERT_P0037_CONSTANT(Value); }
};
template <auto Value> constexpr bool exists<constant<Value>> = true;
#endif

} // namespace numcert_p0037

#endif
