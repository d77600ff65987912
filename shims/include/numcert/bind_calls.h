/* For the shim that --bind writes; private. This part comes straight after the user's file, whose
 * macros are in force, so every name here is a keyword or starts with numcert. */
#ifndef NUMCERT_BIND_CALLS_H
#define NUMCERT_BIND_CALLS_H

#include <float.h>
#include <numcert/kit_pointers.h>
#include <stddef.h>
#include <stdint.h>

#if LDBL_MANT_DIG == 113
#define numcert_f128 long double
#else
#define numcert_f128 __float128
#endif

struct numcert_other_;

/* Types with room for any value of a narrower one. */
#define NUMCERT_ROOMY_SHORT_ int64_t
#ifdef __SIZEOF_INT128__
#define NUMCERT_ROOMY_LONG_ __int128
#else
#define NUMCERT_ROOMY_LONG_ int64_t
#endif

/* NUMCERT_KEEPS_ says whether converting a call's result to the integer type R could hide a wrong
 * value: it is a wider integer, or a float. NUMCERT_WIDER_ is then its type, and otherwise R. */
enum { NUMCERT_INTEGER_CLASS_ = 1, NUMCERT_FLOAT_CLASS_ = 8 };
#define NUMCERT_KEEPS_(R, call)                    \
  (NUMCERT_CLASS_(call) == NUMCERT_FLOAT_CLASS_ || \
   (NUMCERT_CLASS_(call) == NUMCERT_INTEGER_CLASS_ && sizeof(call) > sizeof(R)))

/* NUMCERT_EITHER_ is Narrow if that is the size of a call's integer result, and otherwise R. */
#define NUMCERT_IS_AS_WIDE_(T, call) \
  (NUMCERT_CLASS_(call) != NUMCERT_FLOAT_CLASS_ && sizeof(call) == sizeof(T))

#ifdef __cplusplus
#define NUMCERT_ASSERT_ static_assert
#define NUMCERT_AUTO_ auto
template <class numcert_type_> numcert_type_ numcert_plain_(numcert_type_);
/* GCC's own classifier is no constant in C++ unless its argument is one. */
template <class> struct numcert_class_of_ { static const int numcert_class_ = 0; };
#define NUMCERT_CLASS_IS_(T, number) \
  template <> struct numcert_class_of_<T> { static const int numcert_class_ = number; };
#define NUMCERT_INTEGERS_(T)                          \
  NUMCERT_CLASS_IS_(signed T, NUMCERT_INTEGER_CLASS_) \
  NUMCERT_CLASS_IS_(unsigned T, NUMCERT_INTEGER_CLASS_)
NUMCERT_INTEGERS_(short)
NUMCERT_INTEGERS_(int)
NUMCERT_INTEGERS_(long)
NUMCERT_INTEGERS_(long long)
#ifdef __SIZEOF_INT128__
NUMCERT_CLASS_IS_(__int128_t, NUMCERT_INTEGER_CLASS_)
NUMCERT_CLASS_IS_(__uint128_t, NUMCERT_INTEGER_CLASS_)
#endif
NUMCERT_CLASS_IS_(float, NUMCERT_FLOAT_CLASS_)
NUMCERT_CLASS_IS_(double, NUMCERT_FLOAT_CLASS_)
NUMCERT_CLASS_IS_(long double, NUMCERT_FLOAT_CLASS_)
#define NUMCERT_CLASS_(call) numcert_class_of_<__typeof__(numcert_plain_(call))>::numcert_class_
template <bool, class numcert_own_, class> struct numcert_choose_ {
  typedef numcert_own_ numcert_chosen_;
};
template <class numcert_own_, class numcert_usual_>
struct numcert_choose_<false, numcert_own_, numcert_usual_> {
  typedef numcert_usual_ numcert_chosen_;
};
#define NUMCERT_WIDER_(R, ...)                                                               \
  numcert_choose_<NUMCERT_KEEPS_(R, (__VA_ARGS__)), __typeof__(numcert_plain_(__VA_ARGS__)), \
                  R>::numcert_chosen_
#define NUMCERT_EITHER_(Narrow, R, ...) \
  numcert_choose_<NUMCERT_IS_AS_WIDE_(Narrow, (__VA_ARGS__)), Narrow, R>::numcert_chosen_
#else
#define NUMCERT_EITHER_(Narrow, R, call) \
  __typeof__(__builtin_choose_expr(NUMCERT_IS_AS_WIDE_(Narrow, call), (Narrow)0, (R)0))
#define NUMCERT_ASSERT_ _Static_assert
#define NUMCERT_AUTO_ __auto_type
#define NUMCERT_CLASS_(call) __builtin_classify_type(call)
#define NUMCERT_WIDER_(R, call) \
  __typeof__(__builtin_choose_expr(NUMCERT_KEEPS_(R, call), call, (R)0))
#endif

/* Binding number `id` as a function, from its types numcert_aID and so on. */
#define NUMCERT_BOUND_(id)                                                              \
  __attribute__((__always_inline__)) static inline numcert_value##id numcert_bound##id( \
      numcert_a##id numcert_a __attribute__((__unused__)),                              \
      numcert_b##id numcert_b __attribute__((__unused__)),                              \
      numcert_t##id numcert_t __attribute__((__unused__)))
#define NUMCERT_BOUND_CONVERTED_(id, ...) \
  NUMCERT_BOUND_(id) { return __VA_ARGS__; }
#define NUMCERT_BOUND_BY_VALUE_(id, ...)                                                        \
  NUMCERT_BOUND_(id) {                                                                          \
    NUMCERT_AUTO_ numcert_got = __VA_ARGS__;                                                    \
    if (NUMCERT_KEEPS_(numcert_result##id, numcert_got)) return (numcert_value##id)numcert_got; \
    numcert_result##id numcert_converted = numcert_got;                                         \
    return numcert_converted;                                                                   \
  }

/* The operands are not const, since not every library's parameters are. */
#define NUMCERT_BOUND_ARRAYS_(id, ...)                                                       \
  static inline void numcert_bound##id(numcert_a##id *numcert_a __attribute__((__unused__)), \
                                       numcert_b##id *numcert_b __attribute__((__unused__)), \
                                       numcert_t##id *numcert_t __attribute__((__unused__)), \
                                       numcert_result##id *numcert_out, size_t numcert_n) {  \
    __VA_ARGS__;                                                                             \
  }

#define NUMCERT_BOUND_FLAG_(id, ...)                                                          \
  static inline void numcert_write_flag##id(int numcert_set) { (__VA_ARGS__) = numcert_set; } \
  static inline int numcert_read_flag##id(void) { return (__VA_ARGS__) != 0; }

#define NUMCERT_BOUND_POINTERS_(id, each, T, ...) \
  NUMCERT_POINTER_BATCH_(numcert_bound##id, NUMCERT_##each##_, T, numcert_a, numcert_b, __VA_ARGS__)

#endif
