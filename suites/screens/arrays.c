/* Filling, comparing and counting blocks; and the table of this instruction set's kernels. */
#include "suites/screens/kernel.h"

#ifdef __SSE2__
#include <immintrin.h>
#endif

/* Runs a statement with T as the unsigned type of `size` bytes. */
#define AS_TYPE(Type, ...) \
  case sizeof(Type): {     \
    typedef Type T;        \
    __VA_ARGS__;           \
  } break
#define BY_SIZE(size, ...)          \
  switch (size) {                   \
    AS_TYPE(uint8_t, __VA_ARGS__);  \
    AS_TYPE(uint16_t, __VA_ARGS__); \
    AS_TYPE(uint32_t, __VA_ARGS__); \
    AS_TYPE(uint64_t, __VA_ARGS__); \
    AS_TYPE(u128, __VA_ARGS__);     \
  }

static void repeat(void *array, size_t size, size_t n, bits value) {
  BY_SIZE(size, for (size_t i = 0; i < n; i++)((T *)array)[i] = (T)value)
}

static void count_up(void *array, size_t size, size_t n, uint64_t first) {
  BY_SIZE(size, T value = (T)first; for (size_t i = 0; i < n; i++)((T *)array)[i] = value++)
}

static void advance(void *array, size_t size) {
  BY_SIZE(size, EACH_CASE(i)((T *)array)[i] = (T)(((T *)array)[i] + BLOCK))
}

static size_t substitute(void *to, const void *from, size_t size, const uint8_t *status,
                         size_t stand_in) {
  uint16_t outside = 0;
  EACH_CASE(i) outside = (uint16_t)(outside + status[i]);
  BY_SIZE(
      size, T other = ((const T *)from)[stand_in]; EACH_CASE(i) {
        T own = ((const T *)from)[i];
        ((T *)to)[i] = status[i] ? other : own;
      })
  return outside;
}

static bool differ(const void *x, const void *y, size_t size) {
  typedef uint64_t line __attribute__((vector_size(__BIGGEST_ALIGNMENT__), may_alias));
  if (memcmp(x, y, 16) != 0) return true; /* where failures are dense, at once */
  const line *p = x, *q = y;
  line any[4] = {0};
  for (size_t i = 0; i < BLOCK * size / sizeof(line); i += 4)
    for (size_t k = 0; k < 4; k++) any[k] |= p[i + k] ^ q[i + k];
  line all = any[0] | any[1] | any[2] | any[3];
  uint64_t word = 0;
  for (size_t k = 0; k < sizeof(line) / 8; k++) word |= all[k];
  return word != 0;
}

static bool mark_differences(const void *answer, const void *got, size_t size, uint16_t *marks) {
  bool poisoned = false;
  BY_SIZE(
      size, T nearest = (T)-1; EACH_CASE(i) {
        T flipped = ((const T *)answer)[i] ^ ((const T *)got)[i];
        marks[i] = flipped != 0; /* the bit of RULE_VALUE */
        flipped ^= (T)POISON;
        nearest = MIN(nearest, flipped);
      } poisoned = nearest == 0)
  return poisoned;
}

static inline uint64_t pack(const uint16_t *marks, enum rule rule) {
  uint64_t word = 0;
#if defined __AVX512BW__
  __m512i bit = _mm512_set1_epi16((short)(1 << rule));
  for (int k = 0; k < 64; k += 32)
    word |= (uint64_t)_mm512_test_epi16_mask(_mm512_loadu_si512(marks + k), bit) << k;
#elif defined __SSE2__
  __m128i to_sign = _mm_cvtsi32_si128(15 - (int)rule);
  for (int k = 0; k < 64; k += 16) {
    __m128i low = _mm_sll_epi16(_mm_loadu_si128((const __m128i *)(marks + k)), to_sign);
    __m128i high = _mm_sll_epi16(_mm_loadu_si128((const __m128i *)(marks + k + 8)), to_sign);
    word |= (uint64_t)_mm_movemask_epi8(_mm_packs_epi16(low, high)) << k;
  }
#else
  for (int k = 0; k < 64; k++) word |= (uint64_t)(marks[k] >> rule & 1) << k;
#endif
  return word;
}

static size_t collect(const uint16_t *marks, enum rule rule, uint64_t salt,
                      uint64_t words[BLOCK_WORDS], struct fingerprint *print) {
  _Static_assert(BLOCK_WORDS == 2 * PRINT_BUCKETS, "two words to a bucket");
  size_t total = 0;
  for (size_t w = 0; w < BLOCK_WORDS; w++) words[w] = pack(marks + 64 * w, rule);
  for (size_t i = 0; i < PRINT_BUCKETS; i++) {
    uint64_t low = words[i], high = words[i + PRINT_BUCKETS];
    total += print->count[i] =
        (uint64_t)__builtin_popcountll(low) + (uint64_t)__builtin_popcountll(high);
    /* One-to-one in each word, and a word with no failure adds nothing. */
    print->hash[i] = (low ^ low >> 29) * (salt | 1) + (high ^ high >> 29) * (salt >> 7 | 1);
  }
  return total;
}

#define QUOTE(text) #text
#define NAME_OF(isa) QUOTE(isa)

const struct kernels ISA(kernels) = {
    .isa = NAME_OF(SCREEN_ISA),
    .choose = {[SCREENS_INTEGER] = ISA(choose_integer),
               [SCREENS_MIDPOINT] = ISA(choose_midpoint),
               [SCREENS_LERP] = ISA(choose_lerp),
               [SCREENS_FIXED] = ISA(choose_fixed),
               [SCREENS_Q] = ISA(choose_q)},
    .repeat = repeat,
    .count_up = count_up,
    .advance = advance,
    .substitute = substitute,
    .differ = differ,
    .mark_differences = mark_differences,
    .collect = collect,
    .gauge = ISA(gauge),
    .narrow = ISA(narrow),
    .mark_disorder = ISA(mark_disorder),
    .measure = ISA(measure),
};
