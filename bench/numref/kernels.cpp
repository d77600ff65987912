// The measured loops: around numref with -DNUMREF, otherwise around the C++ standard library.
#include "kernel.h"

#include <cmath>
#include <cstdint>
#include <numeric>
#include <type_traits>

#ifdef NUMREF
#include <numref/numref.h>
#define CALL(name) numref_##name
#define CAST(To, x) numref_saturate_cast(To, x)
#define FAST_LERP numref_lerp_fast
#else
#define CALL(name) std::name
#define CAST(To, x) std::saturate_cast<To>(x)
#define FAST_LERP std::lerp
#endif

namespace {

using i8 = std::int8_t;
using u8 = std::uint8_t;
using i16 = std::int16_t;
using u16 = std::uint16_t;
using i32 = std::int32_t;
using u32 = std::uint32_t;
using i64 = std::int64_t;
using u64 = std::uint64_t;
using i128 = __int128;
using u128 = unsigned __int128;
using f32 = float;
using f64 = double;
using f80 = long double;

template <class T, class F> struct loops {
  using R = decltype(F()(T(), T(), T()));
  static T at(const void *array, size_t i) { return static_cast<const T *>(array)[i]; }

  [[gnu::flatten]] static void loop(void *out, const void *a, const void *b, const void *t,
                                    size_t count) {
    for (size_t i = 0; i < count; i++) static_cast<R *>(out)[i] = F()(at(a, i), at(b, i), at(t, i));
  }

  [[gnu::flatten]] static void chain(void *out, const void *a, const void *b, const void *t,
                                     size_t count) {
    R x = 0;
    for (size_t i = 0; i < count; i++) {
      if constexpr (std::is_floating_point_v<T>)
        x = F()(x, at(b, i), at(t, i));
      else
        x = F()(T(u128(x) + u128(at(a, i))), at(b, i), 0);
    }
    *static_cast<R *>(out) = x;
  }
};

template <class T, class R>
void link(void *out, const void *a, const void *results, const void *, size_t count) {
  if constexpr (!std::is_floating_point_v<T>)
    for (size_t i = 0; i < count; i++)
      static_cast<T *>(out)[i] = T(u128(static_cast<const T *>(a)[i]) -
                                   u128(i ? static_cast<const R *>(results)[i - 1] : 0));
}

template <class T, class F>
constexpr kernel make(const char *name, F, kernel_function *array = nullptr) {
  using L = loops<T, F>;
#ifdef NUMREF
  return {name, L::loop, L::chain, array, link<T, typename L::R>, sizeof(T), sizeof(typename L::R)};
#else
  return {name, L::loop, L::chain, array, nullptr, 0, 0};
#endif
}

} // namespace

// clang-format off
#ifdef NUMREF
#define ARRAY(op, T, ...)                                                      \
  [](void *out, const void *a, const void *b, [[maybe_unused]] const void *t, size_t count) { \
    numref_##op##_array_##T((T *)out, (const T *)a, (const T *)b, __VA_ARGS__); \
  }
#else
#define ARRAY(op, T, ...) nullptr
#endif
#define SHORT(X, op) X(op, i8) X(op, u8) X(op, i16) X(op, u16)
#define NARROW(X, op) SHORT(X, op) X(op, i32) X(op, u32)
#define WIDE(X, op) X(op, i64) X(op, u64) X(op, i128) X(op, u128)
#define INTEGERS(X, op) NARROW(X, op) WIDE(X, op)
#define WITH_ARRAY(op, T) \
  make<T>(#op "." #T, [](T a, T b, T) { return CALL(op)(a, b); }, ARRAY(op, T, count)),
#define BINARY(op, T) make<T>(#op "." #T, [](T a, T b, T) { return CALL(op)(a, b); }),
#define CONVERT(To, T) make<T>("saturate_cast." #To "." #T, [](T a, T, T) { return CAST(To, a); }),
#define LERPS(T)                                                                  \
  make<T>("lerp_fast." #T, [](T a, T b, T t) { return FAST_LERP(a, b, t); }),     \
  make<T>("lerp." #T, [](T a, T b, T t) { return CALL(lerp)(a, b, t); },          \
          ARRAY(lerp, T, (const T *)t, count)),

extern "C" const kernel *kernels() {
  static const kernel table[] = {
#ifdef _LIBCPP_VERSION // libstdc++ 12 has no saturating functions
    INTEGERS(BINARY, add_sat) INTEGERS(BINARY, sub_sat)
    NARROW(WITH_ARRAY, mul_sat) WIDE(BINARY, mul_sat)
    SHORT(WITH_ARRAY, div_sat) BINARY(div_sat, i32) BINARY(div_sat, u32) WIDE(BINARY, div_sat)
    INTEGERS(CONVERT, i8) INTEGERS(CONVERT, u8) INTEGERS(CONVERT, i16) INTEGERS(CONVERT, u16)
    INTEGERS(CONVERT, i32) INTEGERS(CONVERT, u32) INTEGERS(CONVERT, i64) INTEGERS(CONVERT, u64)
    INTEGERS(CONVERT, i128) INTEGERS(CONVERT, u128)
#endif
    INTEGERS(BINARY, midpoint) BINARY(midpoint, f32) BINARY(midpoint, f64) BINARY(midpoint, f80)
    LERPS(f32) LERPS(f64)
    {}};
  return table;
}
// clang-format on
