// A small class template shaped like P0037's, for testing the p0037 shim. A macro breaks it:
//   VENDOR_FLOORS     scaling down shifts, so negative values round the wrong way
//   VENDOR_NARROWS    a product has the left operand's rep
//   VENDOR_LACKS      there is no %, and the body of ^ does not compile for a 64-bit left rep
//   VENDOR_UNSAID     the same, with an error that names no instantiation
//   VENDOR_SLIPS      it breaks each compile-time rule
#ifndef VENDOR_HPP
#define VENDOR_HPP

#include <limits>
#include <type_traits>

#ifdef VENDOR_SLIPS
#define VENDOR_EXPLICIT
#define VENDOR_CONSTEXPR
#else
#define VENDOR_EXPLICIT explicit
#define VENDOR_CONSTEXPR constexpr
#endif

namespace vendor {

__attribute__((error("not written"))) void not_written();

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
#ifdef VENDOR_SLIPS
  static constexpr int exponent = -E;
#else
  using rep = Rep;
  static constexpr int exponent = E;
#endif
  Rep bits = 0;
  fixed_point() = default;
  template <auto N> constexpr fixed_point(constant<N>) : fixed_point(N) {}
  template <class R, int F>
  constexpr fixed_point(fixed_point<R, F, Radix> x) : bits(Rep(rescale<Radix, F - E>(x.bits))) {}
  template <class N, class D>
  constexpr fixed_point(fractional<N, D> x)
      : bits(Rep(E < 0 ? rescale<Radix, -E>(x.n) / x.d : x.n / rescale<Radix, E>(x.d))) {}
  template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
  constexpr fixed_point(T x) : bits(Rep(rescale<Radix, -E>(x))) {}
  template <class T, std::enable_if_t<std::is_floating_point_v<T> && Radix == 2, int> = 0>
  constexpr fixed_point(T x) : bits(Rep(x * power<T>(2, -E) / power<T>(2, E))) {}
  template <class T,
            std::enable_if_t<std::is_integral_v<T> || (std::is_floating_point_v<T> && Radix == 2),
                             int> = 0>
  VENDOR_EXPLICIT constexpr operator T() const {
    if constexpr (std::is_integral_v<T>) return T(rescale<Radix, E>(bits));
    return T(bits) * power<T>(2, E) / power<T>(2, -E);
  }
};
template <class N, class D>
fixed_point(fractional<N, D>) -> fixed_point<long long, -std::numeric_limits<D>::digits>;
#ifndef VENDOR_SLIPS
template <class T> fixed_point(T) -> fixed_point<T, 0>;
#endif
template <auto N> fixed_point(constant<N>) -> fixed_point<int, __builtin_ctzll(N)>;

template <int E, int Radix, class Rep> constexpr fixed_point<Rep, E, Radix> from_rep(Rep rep) {
  fixed_point<Rep, E, Radix> x;
  x.bits = rep;
  return x;
}

template <class T, class Rep> T make(Rep rep) {
  T x;
  x.bits = rep;
  return x;
}

#define VENDOR_OPERATOR(op)                        \
  template <class A, int E, class B, int F, int R> \
  constexpr auto operator op(fixed_point<A, E, R> a, fixed_point<B, F, R> b)
#define VENDOR_COMMON decltype(A() + B())
#define VENDOR_ALIGNED(op)                                                           \
  (VENDOR_COMMON(a.bits) * power<VENDOR_COMMON>(R, E - F) op VENDOR_COMMON(b.bits) * \
   power<VENDOR_COMMON>(R, F - E))

VENDOR_OPERATOR(+) { return from_rep<lesser(E, F), R>(VENDOR_ALIGNED(+)); }
VENDOR_OPERATOR(<) { return VENDOR_ALIGNED(<); }
VENDOR_OPERATOR(^) {
#ifdef VENDOR_LACKS
  static_assert(sizeof(A) != 8, "not written");
#endif
#ifdef VENDOR_UNSAID
  if constexpr (sizeof(A) == 8) not_written();
#endif
  return from_rep<lesser(E, F), R>(VENDOR_ALIGNED(^));
}
#ifdef VENDOR_NARROWS
VENDOR_OPERATOR(*) { return from_rep<E + F, R>(A(VENDOR_COMMON(a.bits) * VENDOR_COMMON(b.bits))); }
#else
VENDOR_OPERATOR(*) { return from_rep<E + F, R>(VENDOR_COMMON(a.bits) * VENDOR_COMMON(b.bits)); }
#endif
#ifndef VENDOR_LACKS
VENDOR_OPERATOR(%) { return from_rep<E, R>(VENDOR_COMMON(a.bits) % VENDOR_COMMON(b.bits)); }
#endif

template <class A, int E, int R> constexpr auto operator-(fixed_point<A, E, R> a) {
  return from_rep<E, R>(-a.bits);
}
template <class A, int E, int R> VENDOR_CONSTEXPR bool operator!(fixed_point<A, E, R> a) {
  return !a.bits;
}
template <class A, int E, auto N> constexpr auto operator<<(fixed_point<A, E> a, constant<N>) {
  return from_rep<E + N, 2>(a.bits);
}
template <class A, int E, class T, std::enable_if_t<std::is_floating_point_v<T>, int> = 0>
constexpr T operator+(fixed_point<A, E> a, T b) {
  return T(a) + b;
}
template <class T, class B, int F, int R, std::enable_if_t<std::is_integral_v<T>, int> = 0>
constexpr auto operator+(T a, fixed_point<B, F, R> b) {
  return from_rep<0, R>(a) + b;
}
template <auto N, class B, int F> constexpr auto operator*(constant<N>, fixed_point<B, F> b) {
  return from_rep<__builtin_ctz(N), 2>(N >> __builtin_ctz(N)) * b;
}
template <class A, int E, class B, int F, int R>
constexpr fixed_point<A, E, R> &operator+=(fixed_point<A, E, R> &a, fixed_point<B, F, R> b) {
  return a = fixed_point<A, E, R>(a + b);
}
template <class A, int E, int R>
constexpr fixed_point<A, E, R> &operator<<=(fixed_point<A, E, R> &a, int count) {
  a.bits = A(a.bits << count);
  return a;
}

} // namespace vendor

#endif
