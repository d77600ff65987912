/* What the kernels of one instruction set share. The build defines SCREEN_ISA. */
#ifndef SUITES_SCREENS_KERNEL_H
#define SUITES_SCREENS_KERNEL_H

#include "suites/screens/screen.h"

#include <string.h>

#ifndef SCREEN_ISA
#define SCREEN_ISA baseline
#endif
#define ISA_PASTE(name, isa) name##_##isa
#define ISA_JOIN(name, isa) ISA_PASTE(name, isa)
#define ISA(name) ISA_JOIN(name, SCREEN_ISA)

/* A body that is specialised wherever it is called with constants. */
#define TEMPLATE static inline __attribute__((always_inline))

/* A loop over a block whose arrays are known not to overlap. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed" /* a loop left scalar is only slower */
#define EACH_CASE(i) \
  _Pragma("clang loop vectorize(assume_safety)") for (size_t i = 0; i < BLOCK; i++)
#else
#define EACH_CASE(i) _Pragma("GCC ivdep") for (size_t i = 0; i < BLOCK; i++)
#endif

#define MIN(x, y) ((x) < (y) ? (x) : (y))
#define MAX(x, y) ((x) > (y) ? (x) : (y))

#define ANSWER_KERNEL(name)                                                \
  static unsigned name(const struct operation *op __attribute__((unused)), \
                       const struct block *block, enum mode mode __attribute__((unused)))

/* Stores an answer of `size` bytes, given as its low and high words, and its poison. */
TEMPLATE void put(struct block b, size_t size, size_t i, uint64_t low, uint64_t high) {
#define PUT(T) ((T *)b.answer)[i] = (T)low, ((T *)b.out)[i] = (T)((T)low ^ (T)POISON)
  if (size == 1) PUT(uint8_t);
  if (size == 2) PUT(uint16_t);
  if (size == 4) PUT(uint32_t);
  if (size == 8) PUT(uint64_t);
#undef PUT
  if (size == 16) {
    ((uint64_t *)b.answer)[2 * i] = low;
    ((uint64_t *)b.answer)[2 * i + 1] = high;
    ((uint64_t *)b.out)[2 * i] = low ^ POISON;
    ((uint64_t *)b.out)[2 * i + 1] = high;
  }
}

/* An element of up to 4 bytes, zero-extended. */
TEMPLATE uint32_t get(const void *array, size_t size, size_t i) {
  return size == 1   ? ((const uint8_t *)array)[i]
         : size == 2 ? ((const uint16_t *)array)[i]
                     : ((const uint32_t *)array)[i];
}

screen_chooser ISA(choose_integer), ISA(choose_midpoint), ISA(choose_lerp), ISA(choose_fixed),
    ISA(choose_q), ISA(choose_pair), ISA(choose_rescale), ISA(choose_real), ISA(choose_general);
rule_set ISA(mark_disorder)(struct type, const struct block *, const void *, uint16_t *);
void ISA(measure)(struct type, const struct block *, const void *, struct block_errors *);
struct deviations ISA(gauge)(const struct operation *, const void *, const void *, const uint16_t *,
                             enum rule, size_t, size_t);
void ISA(narrow)(struct type, const void *, struct type, const void *, void *);
extern const struct kernels ISA(kernels);

#endif
