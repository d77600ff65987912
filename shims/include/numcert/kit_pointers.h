/* The workings of midpoint.ptr in numcert/kit.h; private. A bound file's macros may be in force, so
 * every name here is a keyword or starts with numcert. */
#ifndef NUMCERT_KIT_POINTERS_H
#define NUMCERT_KIT_POINTERS_H

#include <stddef.h>
#include <stdint.h>

#define NUMCERT_PASTE_(x, y) x##y
#define NUMCERT_JOIN_(x, y) NUMCERT_PASTE_(x, y)

struct numcert_3_bytes_ {
  char numcert_bytes[3];
};
struct numcert_24_bytes_ {
  int64_t numcert_words[3];
};
#define NUMCERT_ELEMENT_(X, T, ...) X(T, __VA_ARGS__)
// clang-format off
#define NUMCERT_ELEMENTS_(X, T, ...) \
  X(char, __VA_ARGS__) X(int16_t, __VA_ARGS__) X(struct numcert_3_bytes_, __VA_ARGS__) \
  X(int32_t, __VA_ARGS__) X(int64_t, __VA_ARGS__) X(struct numcert_24_bytes_, __VA_ARGS__)
// clang-format on
#define NUMCERT_SIZE_(T, ...) (int64_t)sizeof(T),

/* `first` and `second` are what the expression calls the two pointers. */
#define NUMCERT_POINTER_CASE_(T, first, second, ...)                                \
  if (((const int64_t *)numcert_sizes)[numcert_i] == (int64_t)sizeof(T)) {          \
    T *first = (T *)numcert_array + ((const int64_t *)numcert_firsts)[numcert_i];   \
    T *second = (T *)numcert_array + ((const int64_t *)numcert_seconds)[numcert_i]; \
    const T *numcert_middle = __VA_ARGS__;                                          \
    ((int64_t *)numcert_out)[numcert_i] =                                           \
        (intptr_t)((uintptr_t)numcert_middle - (uintptr_t)numcert_array);           \
  }
#define NUMCERT_POINTER_BATCH_(id, EACH, T, first, second, ...)                                \
  static const int64_t NUMCERT_JOIN_(id, _sizes)[] = {EACH(NUMCERT_SIZE_, T, 0)};              \
  static void id(void *numcert_out, const void *numcert_firsts, const void *numcert_seconds,   \
                 const void *numcert_sizes, size_t numcert_count, const void *numcert_array) { \
    for (size_t numcert_i = 0; numcert_i < numcert_count; numcert_i++) {                       \
      EACH(NUMCERT_POINTER_CASE_, T, first, second, __VA_ARGS__)                               \
    }                                                                                          \
  }

#endif
