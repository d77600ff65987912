// Ways to ask whether the library has a function, without an error when it has not.
#ifndef NUMCERT_STD_CALL_HPP
#define NUMCERT_STD_CALL_HPP

#if __cplusplus <= 201703L
#error "midpoint, lerp and saturation arithmetic need C++20 or later"
#endif

#include <type_traits>

// A type whose call() is a call of `function` in all but name: as valid, as constant, as noexcept
// and of the same type. `function` is unqualified, under `using namespace std`, because only then
// is an undeclared name a failed substitution and no error.
#define FORWARD_TO(function)                                              \
  {                                                                       \
    template <class... T>                                                 \
    static constexpr auto call(T... x) noexcept(noexcept(function(x...))) \
        ->decltype(function(x...)) {                                      \
      return function(x...);                                              \
    }                                                                     \
  }

// clang-format off
template <class Op, class... T>
concept accepts = requires(T... x) { Op::call(x...); };

template <class Op, class R, class... T>
concept returns = accepts<Op, T...> && std::is_same_v<decltype(Op::call(T()...)), R>;
// clang-format on

#endif
