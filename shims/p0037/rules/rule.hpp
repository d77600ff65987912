// What the compile-time rules share. With NUMCERT_PROBE, a rule has only the assertions that say
// whether it can be tried at all.
#ifndef P0037_RULE_HPP
#define P0037_RULE_HPP

#include "../operations.hpp"

#ifdef NUMCERT_CONTROL
static_assert(false, "a compiler that judges anything refuses this");
#endif

using namespace numcert_p0037;

using fine = fixed<int, -4>::type;
using coarse = fixed<short, -2>::type;

template <class Op, class... T> using applied = decltype(Op::apply(std::declval<T>()...));
template <class Void, class Op, class... T> constexpr bool is_valid = false;
template <class Op, class... T>
constexpr bool is_valid<std::void_t<applied<Op, T...>>, Op, T...> = true;
template <class Op, class... T> constexpr bool accepts = is_valid<void, Op, T...>;

#endif
