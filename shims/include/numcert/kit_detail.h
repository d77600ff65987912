/* The workings of numcert/kit.h. Names that end in an underscore may change in any release. */
#ifndef NUMCERT_KIT_DETAIL_H
#define NUMCERT_KIT_DETAIL_H

#include <numcert/kit_pointers.h>

#define NUMCERT_ID_ NUMCERT_JOIN_(numcert_op, __COUNTER__)
#define NUMCERT_SUITE_(suite, variant, kind, bits, exponent, radix) suite
#define NUMCERT_VARIANT_(suite, variant, kind, bits, exponent, radix) variant
#define NUMCERT_RESULT_(suite, variant, kind, bits, exponent, radix) \
  { (uint32_t)(kind), (uint32_t)(bits), (int32_t)(exponent), (uint32_t)(radix) }
#define NUMCERT_UNUSED_ __attribute__((unused))

/* The kind of a C type, so that numcert can hold it against the suite's. Plain char, whose sign
 * depends on the target, and all that is no number are unstated. */
#ifdef __SIZEOF_INT128__
#define NUMCERT_KINDS_OF_128_(X) X(__int128_t, NUMCERT_SIGNED) X(__uint128_t, NUMCERT_UNSIGNED)
#else
#define NUMCERT_KINDS_OF_128_(X)
#endif
#ifdef __SIZEOF_FLOAT128__
#define NUMCERT_KIND_OF_QUAD_(X) X(__float128, NUMCERT_FLOAT)
#else
#define NUMCERT_KIND_OF_QUAD_(X)
#endif
/* A float of 16 bits is binary16 here, and bfloat16 stays unstated. Some C++ compilers describe the
 * type without having it. */
#if defined __FLT16_MANT_DIG__ && (!defined __cplusplus || defined __x86_64__)
#define NUMCERT_KIND_OF_HALF_(X) X(numcert_half_, NUMCERT_FLOAT)
__extension__ typedef _Float16 numcert_half_;
#else
#define NUMCERT_KIND_OF_HALF_(X)
#endif
#ifdef __cplusplus
#define NUMCERT_KIND_OF_BOOL_(X) X(bool, NUMCERT_BOOL)
#else
#define NUMCERT_KIND_OF_BOOL_(X) X(_Bool, NUMCERT_BOOL)
#endif
// clang-format off
#define NUMCERT_KINDS_(X) \
  NUMCERT_KIND_OF_BOOL_(X) NUMCERT_KIND_OF_HALF_(X) \
  X(signed char, NUMCERT_SIGNED) X(unsigned char, NUMCERT_UNSIGNED) \
  X(short, NUMCERT_SIGNED) X(unsigned short, NUMCERT_UNSIGNED) \
  X(int, NUMCERT_SIGNED) X(unsigned, NUMCERT_UNSIGNED) \
  X(long, NUMCERT_SIGNED) X(unsigned long, NUMCERT_UNSIGNED) \
  X(long long, NUMCERT_SIGNED) X(unsigned long long, NUMCERT_UNSIGNED) \
  X(float, NUMCERT_FLOAT) X(double, NUMCERT_FLOAT) X(long double, NUMCERT_LONG_DOUBLE_KIND_) \
  NUMCERT_KINDS_OF_128_(X) NUMCERT_KIND_OF_QUAD_(X)
// clang-format on
#define NUMCERT_X87_ 0x100 /* added to the kind of a long double that has 80 bits */
#define NUMCERT_LONG_DOUBLE_KIND_ (NUMCERT_FLOAT + (LDBL_MANT_DIG == 64) * NUMCERT_X87_)
#ifdef __cplusplus
#define NUMCERT_KIND_IS_(T, kind) \
  template <> struct numcert_kind_of_<T> { static const int numcert_kind_ = kind; };
extern "C++" {
template <class> struct numcert_kind_of_ { static const int numcert_kind_ = NUMCERT_UNSTATED; };
NUMCERT_KINDS_(NUMCERT_KIND_IS_)
}
#define NUMCERT_KIND_(T) numcert_kind_of_<T>::numcert_kind_
#else
#define NUMCERT_KIND_IS_(T, kind) \
  T:                              \
  kind,
#define NUMCERT_KIND_(T) \
  __extension__ _Generic(*(T *)0, NUMCERT_KINDS_(NUMCERT_KIND_IS_) default : NUMCERT_UNSTATED)
#endif
#define NUMCERT_C_TYPE_(T, is_there)                                                               \
  {                                                                                                \
    (uint32_t)(NUMCERT_KIND_(T) % NUMCERT_X87_),                                                   \
        (uint32_t)((is_there) * ((int)NUMCERT_KIND_(T) > NUMCERT_X87_ ? 80 : 8 * sizeof(T))), 0, 0 \
  }
#define NUMCERT_ARRAY_TYPES_(id, arity, R, A, B, C)                                            \
  static const struct numcert_type NUMCERT_JOIN_(id, _arrays)[4] = {                           \
      NUMCERT_C_TYPE_(A, 1), NUMCERT_C_TYPE_(B, (arity) > 1), NUMCERT_C_TYPE_(C, (arity) > 2), \
      NUMCERT_C_TYPE_(R, 1)};

/* A shim that leaves some entries without a name may leave them without code too. */
#ifndef NUMCERT_CODE_OF_
#define NUMCERT_CODE_OF_(suite, batch) batch
#endif

/* The linker gathers a pointer to each entry in one section, which is the table. */
// clang-format off
#define NUMCERT_ENTRY_(id, heading, batch, form, operand, constants, count, array_types) \
  static const struct numcert_entry NUMCERT_JOIN_(id, _entry) = { \
      NUMCERT_SUITE_ heading, NUMCERT_CODE_OF_(NUMCERT_SUITE_ heading, batch), NULL, \
      NUMCERT_RESULT_ heading, form, operand, constants, count, NUMCERT_VARIANT_ heading, \
      array_types, NULL}; \
  NUMCERT_LINK_(id)
#define NUMCERT_STATEMENT_(id, suite, form, text) \
  static const struct numcert_entry NUMCERT_JOIN_(id, _entry) = { \
      suite, NULL, "" text, {0, 0, 0, 0}, form, 0, NULL, 0, NULL, NULL, NULL}; \
  NUMCERT_LINK_(id)
#define NUMCERT_QUOTE_(text) #text
#define NUMCERT_LINK_(id) \
  __attribute__((used, section("numcert_entries"))) \
  static const struct numcert_entry *NUMCERT_JOIN_(id, _link) = &NUMCERT_JOIN_(id, _entry);
// clang-format on

#define NUMCERT_SIGNATURE_(name)                                               \
  static void name(void *out_, const void *a_, const void *b_ NUMCERT_UNUSED_, \
                   const void *c_ NUMCERT_UNUSED_, size_t n_,                  \
                   const void *context_ NUMCERT_UNUSED_)

#define NUMCERT_OPERANDS_1(A, B, C) ((const A *)a_)[i_], 0, 0
#define NUMCERT_OPERANDS_2(A, B, C) ((const A *)a_)[i_], ((const B *)b_)[i_], 0
#define NUMCERT_OPERANDS_3(A, B, C) ((const A *)a_)[i_], ((const B *)b_)[i_], ((const C *)c_)[i_]

#define NUMCERT_FUNCTION_(name, R, A, B, C, ...) \
  R name(A a NUMCERT_UNUSED_, B b NUMCERT_UNUSED_, C t NUMCERT_UNUSED_) { return __VA_ARGS__; }

#define NUMCERT_LOOP_(name, function, arity, R, A, B, C)             \
  NUMCERT_SIGNATURE_(name) {                                         \
    for (size_t i_ = 0; i_ < n_; i_++)                               \
      ((R *)out_)[i_] = function(NUMCERT_OPERANDS_##arity(A, B, C)); \
  }

// clang-format off
#define NUMCERT_FORMS_(id, heading, arity, R, A, B, C, ...) \
  __attribute__((always_inline)) static inline NUMCERT_FUNCTION_(id, R, A, B, C, __VA_ARGS__) \
  __attribute__((flatten)) NUMCERT_LOOP_(NUMCERT_JOIN_(id, _loop), id, arity, R, A, B, C) \
  __attribute__((noinline)) static NUMCERT_FUNCTION_(NUMCERT_JOIN_(id, _one), R, A, B, C, id(a, b, t)) \
  NUMCERT_LOOP_(NUMCERT_JOIN_(id, _scalar), NUMCERT_JOIN_(id, _one), arity, R, A, B, C) \
  NUMCERT_ARRAY_TYPES_(id, arity, R, A, B, C) \
  NUMCERT_ENTRY_(NUMCERT_JOIN_(id, _l), heading, NUMCERT_JOIN_(id, _loop), NUMCERT_LOOP, \
                 0, NULL, 0, NUMCERT_JOIN_(id, _arrays)) \
  NUMCERT_ENTRY_(NUMCERT_JOIN_(id, _s), heading, NUMCERT_JOIN_(id, _scalar), NUMCERT_SCALAR, \
                 0, NULL, 0, NUMCERT_JOIN_(id, _arrays))
// clang-format on

/* Each set of constants is a list of values and a way to repeat a macro once for each. The number
 * of each turn is pasted from hexadecimal digits, since a compiler reads one token sooner than a
 * sum. */
// clang-format off
#define NUMCERT_ROW_(high, X, ...) \
  X(high##0, __VA_ARGS__) X(high##1, __VA_ARGS__) X(high##2, __VA_ARGS__) X(high##3, __VA_ARGS__) \
  X(high##4, __VA_ARGS__) X(high##5, __VA_ARGS__) X(high##6, __VA_ARGS__) X(high##7, __VA_ARGS__) \
  X(high##8, __VA_ARGS__) X(high##9, __VA_ARGS__) X(high##a, __VA_ARGS__) X(high##b, __VA_ARGS__) \
  X(high##c, __VA_ARGS__) X(high##d, __VA_ARGS__) X(high##e, __VA_ARGS__) X(high##f, __VA_ARGS__)
#define NUMCERT_REPEAT_BYTES(...) \
  NUMCERT_ROW_(0x0, __VA_ARGS__) NUMCERT_ROW_(0x1, __VA_ARGS__) NUMCERT_ROW_(0x2, __VA_ARGS__) \
  NUMCERT_ROW_(0x3, __VA_ARGS__) NUMCERT_ROW_(0x4, __VA_ARGS__) NUMCERT_ROW_(0x5, __VA_ARGS__) \
  NUMCERT_ROW_(0x6, __VA_ARGS__) NUMCERT_ROW_(0x7, __VA_ARGS__) NUMCERT_ROW_(0x8, __VA_ARGS__) \
  NUMCERT_ROW_(0x9, __VA_ARGS__) NUMCERT_ROW_(0xa, __VA_ARGS__) NUMCERT_ROW_(0xb, __VA_ARGS__) \
  NUMCERT_ROW_(0xc, __VA_ARGS__) NUMCERT_ROW_(0xd, __VA_ARGS__) NUMCERT_ROW_(0xe, __VA_ARGS__) \
  NUMCERT_ROW_(0xf, __VA_ARGS__)
// clang-format on
#define NUMCERT_REPEAT_EDGES(...) NUMCERT_ROW_(0x0, __VA_ARGS__)
#define NUMCERT_REPEAT_REALS(X, ...) \
  X(0, __VA_ARGS__) X(1, __VA_ARGS__) X(2, __VA_ARGS__) X(3, __VA_ARGS__)
#define NUMCERT_BYTE_(k, T) (T) k,
#define NUMCERT_QUARTER_(T) ((T)((T)1 << (sizeof(T) * 8 - 2)))
#define NUMCERT_HALF_(T) ((T)(NUMCERT_QUARTER_(T) - 1 + NUMCERT_QUARTER_(T)))
#define NUMCERT_VALUES_BYTES(T) NUMCERT_REPEAT_BYTES(NUMCERT_BYTE_, T)
#define NUMCERT_VALUES_EDGES(T)                                                               \
  0, 1, 2, 3, 7, 10, 255, 256, (T)-1, (T)-2, (T)((T)1 << sizeof(T) * 4), NUMCERT_QUARTER_(T), \
      (T)(NUMCERT_HALF_(T) - 1), NUMCERT_HALF_(T), (T)~NUMCERT_HALF_(T),                      \
      (T)(~NUMCERT_HALF_(T) + 1)
#define NUMCERT_VALUES_REALS(T) (T)0, (T)0.5, (T)1, (T)-2

#define NUMCERT_PICK_0(a, b, c) a
#define NUMCERT_PICK_1(a, b, c) b
#define NUMCERT_PICK_2(a, b, c) c
// clang-format off
#define NUMCERT_CASE_0(k, id, values) case k: return id(values[k], b, t);
#define NUMCERT_CASE_1(k, id, values) case k: return id(a, values[k], t);
#define NUMCERT_CASE_2(k, id, values) case k: return id(a, b, values[k]);
// clang-format on

/* One switch holds every constant's code: a loop for each would take minutes to compile. A proof is
 * of the source, which is the same for every constant. */
// clang-format off
#ifdef NUMCERT_PROVING_
#define NUMCERT_CONSTANT_BATCH_(id, arity, operand, set, R, A, B, C) \
  NUMCERT_LOOP_(NUMCERT_JOIN_(id, _batch), id, arity, R, A, B, C)
#else
#define NUMCERT_CONSTANT_BATCH_(id, arity, operand, set, R, A, B, C) \
  __attribute__((flatten, noinline)) static R NUMCERT_JOIN_(id, _one)(size_t k_, A a, B b, C t) { \
    switch (k_) { NUMCERT_REPEAT_##set(NUMCERT_CASE_##operand, id, NUMCERT_JOIN_(id, _values)) } \
    return id(a, b, t); \
  } \
  NUMCERT_SIGNATURE_(NUMCERT_JOIN_(id, _batch)) { \
    size_t k_ = 0; \
    while (NUMCERT_JOIN_(id, _values)[k_] != \
           *(const NUMCERT_JOIN_(id, _type) *)NUMCERT_PICK_##operand(a_, b_, c_)) \
      k_++; \
    for (size_t i_ = 0; i_ < n_; i_++) \
      ((R *)out_)[i_] = NUMCERT_JOIN_(id, _one)(k_, NUMCERT_OPERANDS_##arity(A, B, C)); \
  }
#endif
// clang-format on

#define NUMCERT_CONSTANT_(id, heading, arity, operand, set, R, A, B, C, ...)                       \
  typedef NUMCERT_PICK_##operand(A, B, C) NUMCERT_JOIN_(id, _type);                                \
  static const NUMCERT_JOIN_(id, _type)                                                            \
      NUMCERT_JOIN_(id, _values)[] = {NUMCERT_VALUES_##set(NUMCERT_JOIN_(id, _type))};             \
  __attribute__((always_inline)) static inline NUMCERT_FUNCTION_(id, R, A, B, C, __VA_ARGS__)      \
      NUMCERT_CONSTANT_BATCH_(id, arity, operand, set, R, A, B, C)                                 \
          NUMCERT_ARRAY_TYPES_(id, arity, R, A, B, C)                                              \
              NUMCERT_ENTRY_(id, heading, NUMCERT_JOIN_(id, _batch), NUMCERT_CONSTANT, operand,    \
                             NUMCERT_JOIN_(id, _values),                                           \
                             sizeof NUMCERT_JOIN_(id, _values) / sizeof(NUMCERT_JOIN_(id, _type)), \
                             NUMCERT_JOIN_(id, _arrays))

#define NUMCERT_ENTRY_OF_POINTERS_(id, heading)                               \
  NUMCERT_ENTRY_(id, heading, id, NUMCERT_LOOP, 2, NUMCERT_JOIN_(id, _sizes), \
                 sizeof NUMCERT_JOIN_(id, _sizes) / sizeof(int64_t), NULL)
#define NUMCERT_POINTERS_(id, EACH, T, ...)              \
  NUMCERT_POINTER_BATCH_(id, EACH, T, a, b, __VA_ARGS__) \
  NUMCERT_ENTRY_OF_POINTERS_(id, NUMCERT_PLAIN("midpoint.ptr"))

#ifdef __cplusplus
extern "C" {
#endif
/* Weak, since a shim may turn out to offer nothing. */
extern const struct numcert_entry *__start_numcert_entries[]
    __attribute__((weak, visibility("hidden")));
extern const struct numcert_entry *__stop_numcert_entries[]
    __attribute__((weak, visibility("hidden")));
#ifdef __cplusplus
}
#endif

static inline struct numcert_descriptor *numcert_describe_(const char *name, const char *version) {
  static struct numcert_descriptor shim;
  if (shim.entries) return &shim;
  size_t count = (size_t)(__stop_numcert_entries - __start_numcert_entries);
  /* Not through <stdlib.h>, whose names a bound file may use for functions of its own. */
  struct numcert_entry *entries =
      (struct numcert_entry *)__builtin_calloc(count + 1, sizeof *entries);
  if (!entries) return NULL;
  for (size_t i = 0; i < count; i++) entries[i] = *__start_numcert_entries[i];
  shim.abi_version = NUMCERT_ABI_VERSION;
  shim.size = sizeof shim;
  shim.entry_size = sizeof *entries;
  shim.entry_count = (uint32_t)count;
  shim.entries = entries;
  shim.name = name;
  shim.version = version;
  return &shim;
}

#endif
