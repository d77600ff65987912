/* Tries the sticky flag of a function on arrays; private to --bind. */
#ifndef NUMCERT_BIND_FLAGS_H
#define NUMCERT_BIND_FLAGS_H

enum { NUMCERT_FLAG_LONGEST_ = 160, NUMCERT_FLAG_ROOM_ = 3 * NUMCERT_FLAG_LONGEST_ };

/* An array's length, and the places in it that have the case: `count` of them from `first` on. */
struct numcert_spread_ {
  size_t length, first, count;
};

/* Most have the case once, and others twice or all over. They follow from the case and from its
 * place in the call, so that copies of one case try many. */
static inline struct numcert_spread_ numcert_spread_of_(uint32_t bits, size_t place) {
  struct numcert_spread_ all;
  bits = (bits + (uint32_t)place) * 0x9e3779b9u;
  bits = (bits ^ bits >> 15) * 0x85ebca6bu;
  all.length = (bits >> 20) % (bits >> 19 & 1 ? NUMCERT_FLAG_LONGEST_ : 34) + 1;
  all.count = (bits >> 16 & 7) > 1 ? 1 : bits >> 16 & 1 && all.length > 1 ? 2 : all.length;
  all.first = (bits >> 4 & 0xfff) % (all.length - all.count + 1);
  return all;
}

static inline uint32_t numcert_bits_of_(const void *start, size_t size, size_t i) {
  uint32_t bits = 0;
  for (size_t k = 0; start && k < size; k++)
    bits = bits * 257 + ((const unsigned char *)start)[i * size + k];
  return bits;
}

// clang-format off
/* Calls binding number `id` on arrays with room on both sides. `fill` writes element k of each. */
#define NUMCERT_TRY_ARRAYS_(id, storage, room, length, fill) \
  storage numcert_a##id a[room] __attribute__((aligned(64))); \
  storage numcert_b##id b[room] __attribute__((aligned(64))); \
  storage numcert_t##id t[room] __attribute__((aligned(64))); \
  storage numcert_result##id out[2][room] __attribute__((aligned(64))); \
  int bits; \
  NUMCERT_TRY_FLAG_(bits, numcert_write_flag##id, numcert_read_flag##id, \
                    for (size_t k = 0; k < length; k++) { fill; } numcert_bound##id(a, b, t, out[0], length), \
                    for (size_t k = 0; k < length; k++) { fill; } numcert_bound##id(a, b, t, out[1], length)); \
  for (size_t k = 0; k < length; k++) bits |= out[0][k] != out[1][k] ? NUMCERT_FLAG_MATTERS : 0; \
  ((uint8_t *)out_)[i_] = (uint8_t)bits

#define NUMCERT_TAKE_CASE_(id, arity, i) \
  a[k] = ((const numcert_a##id *)a_)[i]; \
  b[k] = (arity) > 1 ? ((const numcert_b##id *)b_)[i] : 0; \
  t[k] = (arity) > 2 ? ((const numcert_t##id *)c_)[i] : 0

#define NUMCERT_FLAG_OF_ARRAYS_(id, heading, name, arity) \
  NUMCERT_SIGNATURE_(numcert_alone##id) { \
    for (size_t i_ = 0; i_ < n_; i_++) { \
      NUMCERT_TRY_ARRAYS_(id, , 64, 1, NUMCERT_TAKE_CASE_(id, arity, i_)); \
    } \
  } \
  NUMCERT_SIGNATURE_(numcert_among##id) { \
    for (size_t i_ = 0; i_ + 1 < n_; i_ += 2) { \
      struct numcert_spread_ all = numcert_spread_of_( \
          numcert_bits_of_(a_, sizeof(numcert_a##id), i_) + 3 * numcert_bits_of_(b_, sizeof(numcert_b##id), i_), i_); \
      NUMCERT_TRY_ARRAYS_(id, static, NUMCERT_FLAG_ROOM_, all.length, \
                          NUMCERT_TAKE_CASE_(id, arity, i_ + (k - all.first >= all.count))); \
    } \
  } \
  NUMCERT_FLAG_ENTRY_(numcert_alone##id, heading, name, NUMCERT_FLAG) \
  NUMCERT_FLAG_ENTRY_(numcert_among##id, heading, name, NUMCERT_FLAG_AMONG)
// clang-format on

#endif
