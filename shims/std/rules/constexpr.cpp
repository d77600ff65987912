// Constant evaluation gives the right values. Each expected value is written out from the type's
// limits, so that it rests on no builtin that the library may use too.
#include "rule.hpp"
#ifndef NUMCERT_PROBE
#include <limits>

// The cases read as they are printed: MAX, MIN and TINY are of the type under test.
template <class T> struct limits {
  static constexpr T MAX = std::numeric_limits<T>::max(), MIN = std::numeric_limits<T>::lowest();
  static constexpr T TINY = std::numeric_limits<T>::denorm_min();
};
#define CHECK(T, text, ...)                                                                    \
  static_assert(holds(                                                                         \
                    [] {                                                                       \
                      [[maybe_unused]] constexpr T MAX = limits<T>::MAX, MIN = limits<T>::MIN, \
                                                   TINY = limits<T>::TINY;                     \
                      return __VA_ARGS__;                                                      \
                    },                                                                         \
                    0),                                                                        \
                text " in a constant expression, for " #T);
#define AS(T, x) static_cast<T>(x)
#define CASE(name, T, a, b, right) \
  CHECK(T, #name "(" #a ", " #b ") == " #right, op::name::call(AS(T, a), AS(T, b)) == AS(T, right))

#if defined(OP_ADD_SAT)
#define ANY(T)                          \
  CASE(add_sat, T, 2, 3, 5)             \
  CASE(add_sat, T, MAX - 2, 1, MAX - 1) \
  CASE(add_sat, T, MAX, 1, MAX)         \
  CASE(add_sat, T, MAX, MAX, MAX)       \
  CASE(add_sat, T, MIN, MIN, MIN)
#define SIGNED(T)                \
  CASE(add_sat, T, MIN, -1, MIN) \
  CASE(add_sat, T, 0, MIN, MIN)  \
  CASE(add_sat, T, MIN, MAX, -1)
EACH_INTEGER(ANY)
EACH_SIGNED(SIGNED)

#elif defined(OP_SUB_SAT)
#define ANY(T)                          \
  CASE(sub_sat, T, 5, 3, 2)             \
  CASE(sub_sat, T, MIN + 2, 1, MIN + 1) \
  CASE(sub_sat, T, MIN, 1, MIN)         \
  CASE(sub_sat, T, MIN, MAX, MIN)       \
  CASE(sub_sat, T, MAX, MIN, MAX)
#define SIGNED(T)                \
  CASE(sub_sat, T, MAX, -1, MAX) \
  CASE(sub_sat, T, 0, MIN, MAX)  \
  CASE(sub_sat, T, -2, MIN, MAX - 1)
EACH_INTEGER(ANY)
EACH_SIGNED(SIGNED)

#elif defined(OP_MUL_SAT)
#define ANY(T)                          \
  CASE(mul_sat, T, MAX, 0, 0)           \
  CASE(mul_sat, T, MAX / 2, 2, MAX - 1) \
  CASE(mul_sat, T, MAX / 2 + 1, 2, MAX) \
  CASE(mul_sat, T, MAX, MAX, MAX)
#define SIGNED(T)                    \
  CASE(mul_sat, T, MAX, -1, MIN + 1) \
  CASE(mul_sat, T, MIN, -1, MAX)     \
  CASE(mul_sat, T, MIN, MIN, MAX)    \
  CASE(mul_sat, T, MIN, 2, MIN)      \
  CASE(mul_sat, T, MAX, -2, MIN)
EACH_INTEGER(ANY)
EACH_SIGNED(SIGNED)

#elif defined(OP_DIV_SAT)
#define ANY(T)                  \
  CASE(div_sat, T, 7, 2, 3)     \
  CASE(div_sat, T, MIN, 1, MIN) \
  CASE(div_sat, T, MAX, MAX, 1) \
  CASE(div_sat, T, 0, MAX, 0)
#define SIGNED(T)                    \
  CASE(div_sat, T, -7, 2, -3)        \
  CASE(div_sat, T, MAX, -1, MIN + 1) \
  CASE(div_sat, T, MIN, -1, MAX)
EACH_INTEGER(ANY)
EACH_SIGNED(SIGNED)

#elif defined(OP_SATURATE_CAST)
// No type is narrower than a char or wider than a long long. MAX and MIN are the target's.
#define CAST(To, From, a, right)                              \
  CHECK(To, "saturate_cast from " #From " " #a " == " #right, \
        op::saturate_cast<To>::call(AS(From, a)) == AS(To, right))
#define ANY(T)                                  \
  CAST(T, unsigned char, 100, 100)              \
  CAST(T, T, MAX, MAX)                          \
  CAST(T, long long, MIN, MIN)                  \
  CAST(T, unsigned long long, MAX - 1, MAX - 1) \
  CAST(T, unsigned long long, -1, MAX)          \
  CAST(T, long long, limits<long long>::MIN, MIN)
#define SIGNED(T) CAST(T, signed char, -1, -1) CAST(T, unsigned long long, MAX + 1ULL, MAX)
#define UNSIGNED(T) CAST(T, signed char, -1, 0) CAST(T, int, -1, 0)
EACH_INTEGER(ANY)
EACH_SIGNED(SIGNED)
EACH_UNSIGNED(UNSIGNED)

#elif defined(OP_MIDPOINT)
#define INTEGRAL(T)                              \
  CASE(midpoint, T, 2, 5, 3)                     \
  CASE(midpoint, T, 5, 2, 4)                     \
  CASE(midpoint, T, MIN, MIN, MIN)               \
  CASE(midpoint, T, MAX, MAX - 2, MAX - 1)       \
  CASE(midpoint, T, MIN, MAX, MIN / 2 + MAX / 2) \
  CASE(midpoint, T, MAX, MIN, MIN / 2 + MAX / 2 + 1)
#define FLOAT(T)                   \
  CASE(midpoint, T, 1, 2, 1.5)     \
  CASE(midpoint, T, MAX, MAX, MAX) \
  CASE(midpoint, T, MIN, MAX, 0)   \
  CASE(midpoint, T, TINY, TINY, TINY)
EACH_INTEGER(INTEGRAL)
EACH_CHARACTER(INTEGRAL)
EACH_FLOAT(FLOAT)

constexpr int array[5] = {};
#define POINTERS(i, j, right)                                                                 \
  static_assert(CONSTANT_AND_TRUE(op::midpoint::call(array + i, array + j) == array + right), \
                "midpoint(array + " #i ", array + " #j ") == array + " #right                 \
                " in a constant expression");
POINTERS(0, 5, 2)
POINTERS(5, 0, 3)
POINTERS(5, 5, 5)
POINTERS(1, 3, 2)

#elif defined(OP_LERP)
// Each answer is either promised by the wording, or exact at every step of any usual formula.
#define LERP(T, a, b, t, right)                       \
  CHECK(T, "lerp(" #a ", " #b ", " #t ") == " #right, \
        op::lerp::call(AS(T, a), AS(T, b), AS(T, t)) == AS(T, right))
#define FLOAT(T)            \
  LERP(T, 0, 8, 0.25, 2)    \
  LERP(T, 2, 4, 3, 8)       \
  LERP(T, MIN, MAX, 0, MIN) \
  LERP(T, MIN, MAX, 1, MAX) \
  LERP(T, 1e30, 1, 1, 1)    \
  LERP(T, 0.1, 0.1, 7.3, 0.1)
EACH_FLOAT(FLOAT)
#endif
#endif
