/* Saturation from __builtin_*_overflow, which gives the value and says whether it fits. */
#ifndef NUMCERT_BUILTINS_SATURATE_H
#define NUMCERT_BUILTINS_SATURATE_H

#include <numcert/kit.h>

/* The greatest value of a standard integer type, 128-bit ones included. */
#define SIGNED_MAX(T) ((T)((((T)1 << (sizeof(T) * 8 - 2)) - 1) * 2 + 1))
#define GREATEST(T) ((T)((T)-1 < 1 ? SIGNED_MAX(T) : (T)-1))

/* X(operation, builtin, upward, ...), where `upward` says which limit was passed. It is read only
 * after an overflow, when no factor and no addend is zero. */
#define EACH_OVERFLOW(X, ...)                            \
  X(add_sat, __builtin_add_overflow, b > 0, __VA_ARGS__) \
  X(sub_sat, __builtin_sub_overflow, a > b, __VA_ARGS__) \
  X(mul_sat, __builtin_mul_overflow, (a > 0) == (b > 0), __VA_ARGS__)

#define SATURATE(function, builtin, upward, T, greatest) \
  static inline T function(T a, T b) {                   \
    T result;                                            \
    if (!builtin(a, b, &result)) return result;          \
    return (upward) ? (greatest) : (T) ~(greatest);      \
  }

/* The builtin's result may have any integer type. */
#define NARROW(function, To, From, greatest)                         \
  static inline To function(From a) {                                \
    To result;                                                       \
    if (!__builtin_add_overflow(a, (From)0, &result)) return result; \
    return a > 0 ? (greatest) : (To) ~(greatest);                    \
  }

#endif
