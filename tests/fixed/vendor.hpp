// A small class template shaped like P0037's, for testing the p0037 shim. A macro breaks it:
//   VENDOR_FLOORS     scaling down shifts, so negative values round the wrong way
//   VENDOR_NARROWS    a product has the left operand's rep
//   VENDOR_LACKS      there is no %, and the body of ^ does not compile
#ifndef VENDOR_HPP
#define VENDOR_HPP

#include <limits>
#include <type_traits>

namespace vendor {

template <auto Value> struct constant {};
template <class N, class D> struct fractional {
  N n;
  D d;
};
template <class N, class D> fractional(N, D) -> fractional<N, D>;

template <class T> constexpr T power(T radix, int n) {
  return n > 0 ? radix * power(radix, n - 1) : 1;
}

constexpr int lesser(int a, int b) { return a < b ? a : b; }

template <int Radix, int N> constexpr __int128_t rescale(__int128_t x) {
  if (N >= 0) return __int128_t(__uint128_t(x) * power<__uint128_t>(Radix, N));
#ifdef VENDOR_FLOORS
  if constexpr (Radix == 2 && N < 0) return x >> -N;
#endif
  return x / power<__int128_t>(Radix, -N);
}

template <class Rep, int E, int Radix = 2> struct fixed_point {
  Rep rep;
  fixed_point() = default;
  template <class R, int F>
  explicit fixed_point(fixed_point<R, F, Radix> x) : rep(Rep(rescale<Radix, F - E>(x.rep))) {}
  template <class N, class D>
  explicit fixed_point(fractional<N, D> x)
      : rep(Rep(E < 0 ? rescale<Radix, -E>(x.n) / x.d : x.n / rescale<Radix, E>(x.d))) {}
  template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
  explicit fixed_point(T x) : rep(Rep(rescale<Radix, -E>(x))) {}
  template <class T, std::enable_if_t<std::is_floating_point_v<T> && Radix == 2, int> = 0>
  explicit fixed_point(T x) : rep(Rep(x * power<T>(2, -E) / power<T>(2, E))) {}
  template <class T,
            std::enable_if_t<std::is_integral_v<T> || (std::is_floating_point_v<T> && Radix == 2),
                             int> = 0>
  explicit operator T() const {
    if constexpr (std::is_integral_v<T>) return T(rescale<Radix, E>(rep));
    return T(rep) * power<T>(2, E) / power<T>(2, -E);
  }
};
template <class N, class D>
fixed_point(fractional<N, D>) -> fixed_point<long long, -std::numeric_limits<D>::digits>;

template <int E, int Radix, class Rep> fixed_point<Rep, E, Radix> from_rep(Rep rep) {
  fixed_point<Rep, E, Radix> x;
  x.rep = rep;
  return x;
}

template <class T, class Rep> T make(Rep rep) {
  T x;
  x.rep = rep;
  return x;
}

#define VENDOR_OPERATOR(op)                        \
  template <class A, int E, class B, int F, int R> \
  auto operator op(fixed_point<A, E, R> a, fixed_point<B, F, R> b)
#define VENDOR_COMMON decltype(A() + B())
#define VENDOR_ALIGNED(op)                                                         \
  (VENDOR_COMMON(a.rep) * power<VENDOR_COMMON>(R, E - F) op VENDOR_COMMON(b.rep) * \
   power<VENDOR_COMMON>(R, F - E))

VENDOR_OPERATOR(+) { return from_rep<lesser(E, F), R>(VENDOR_ALIGNED(+)); }
VENDOR_OPERATOR(<) { return VENDOR_ALIGNED(<); }
VENDOR_OPERATOR(^) {
#ifdef VENDOR_LACKS
  static_assert(sizeof(A) == 0, "not written");
#endif
  return from_rep<lesser(E, F), R>(VENDOR_ALIGNED(^));
}
#ifdef VENDOR_NARROWS
VENDOR_OPERATOR(*) { return from_rep<E + F, R>(A(VENDOR_COMMON(a.rep) * VENDOR_COMMON(b.rep))); }
#else
VENDOR_OPERATOR(*) { return from_rep<E + F, R>(VENDOR_COMMON(a.rep) * VENDOR_COMMON(b.rep)); }
#endif
#ifndef VENDOR_LACKS
VENDOR_OPERATOR(%) { return from_rep<E, R>(VENDOR_COMMON(a.rep) % VENDOR_COMMON(b.rep)); }
#endif

template <class A, int E, int R> auto operator-(fixed_point<A, E, R> a) {
  return from_rep<E, R>(-a.rep);
}
template <class A, int E, int R> bool operator!(fixed_point<A, E, R> a) { return !a.rep; }
template <class A, int E, auto N> auto operator<<(fixed_point<A, E> a, constant<N>) {
  return from_rep<E + N, 2>(a.rep);
}
template <class A, int E, class T, std::enable_if_t<std::is_floating_point_v<T>, int> = 0>
T operator+(fixed_point<A, E> a, T b) {
  return T(a) + b;
}
template <class T, class B, int F, int R, std::enable_if_t<std::is_integral_v<T>, int> = 0>
auto operator+(T a, fixed_point<B, F, R> b) {
  return from_rep<0, R>(a) + b;
}
template <auto N, class B, int F> auto operator*(constant<N>, fixed_point<B, F> b) {
  return from_rep<__builtin_ctz(N), 2>(N >> __builtin_ctz(N)) * b;
}
template <class A, int E, class B, int F, int R>
fixed_point<A, E, R> &operator+=(fixed_point<A, E, R> &a, fixed_point<B, F, R> b) {
  return a = fixed_point<A, E, R>(a + b);
}

} // namespace vendor

#endif
