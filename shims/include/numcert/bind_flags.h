/* Tries the sticky flag of a function on arrays; private to --bind.
 *
 * One flag serves a whole array, so an element that raises it hides another that fails to. A case
 * that raises it therefore stands alone at each place in turn. Any other fills the array. */
#ifndef NUMCERT_BIND_FLAGS_H
#define NUMCERT_BIND_FLAGS_H

enum {
  NUMCERT_FLAG_WINDOW_ = 127, /* leaves some over after a vector body of any width */
  NUMCERT_FLAG_LONGEST_ = 2048,
  NUMCERT_FLAG_ROOM_ = NUMCERT_FLAG_LONGEST_ + 256,
  NUMCERT_FLAG_SWEEPS_ =
      32 /* of a call's cases, so many go to every place if they have over 16 bits */
};
enum { NUMCERT_ALIGNED_, NUMCERT_UNALIGNED_, NUMCERT_IN_PLACE_, NUMCERT_LAYOUTS_ };

/* An array's length, and the places in it that have the case: `count` of them from `first` on. */
struct numcert_spread_ {
  size_t length, first, count;
  int layout;
  int has_partner; /* in the last of those places */
  int tries_set;   /* and not only the clear flag */
};

/* Returns the bits of one call. `x` is the case's place in the operands. */
typedef int numcert_flag_trial_(struct numcert_spread_, const void *const operand[3], size_t x);

static inline int numcert_flag_joined_(int all, int one) {
  int uneven = (all ^ one) & NUMCERT_FLAG_RAISED ? NUMCERT_FLAG_UNEVEN : 0;
  return ((all | one) & ~NUMCERT_FLAG_KEPT) | (all & one & NUMCERT_FLAG_KEPT) | uneven;
}

static inline int numcert_flag_among_(numcert_flag_trial_ *trial, const void *const operand[3],
                                      size_t x, size_t *sweeps) {
  struct numcert_spread_ s = {1, 0, 1, NUMCERT_ALIGNED_, 0, 1};
  int all = trial(s, operand, x), raises = all & NUMCERT_FLAG_RAISED;
  size_t turn = x / NUMCERT_FLAG_STRIDE;
  s.layout = (int)(turn % NUMCERT_LAYOUTS_);
  s.length = turn % (NUMCERT_FLAG_WINDOW_ + 1) + 1;
  s.first = turn / NUMCERT_LAYOUTS_ % s.length;
  all = numcert_flag_joined_(all, trial(s, operand, x));
  s.first = 0;
  s.length = s.count = NUMCERT_FLAG_WINDOW_;
  for (s.layout = 0; s.layout < NUMCERT_LAYOUTS_; s.layout++)
    all = numcert_flag_joined_(all, trial(s, operand, x));
  if (!raises || !*sweeps) return all;
  --*sweeps;

  s.count = 1;
  s.tries_set = 0;
  for (s.layout = 0; s.layout < NUMCERT_LAYOUTS_; s.layout++)
    for (s.first = 0; s.first < s.length; s.first++)
      all = numcert_flag_joined_(all, trial(s, operand, x));

  /* A count may wrap, and a long array may be taken in blocks. */
  s.layout = NUMCERT_ALIGNED_;
  s.first = 0;
  for (s.length = 2; s.length <= NUMCERT_FLAG_LONGEST_; s.length *= 2) {
    s.count = 1;
    all = numcert_flag_joined_(all, trial(s, operand, x));
    s.count = s.length;
    all = numcert_flag_joined_(all, trial(s, operand, x));
  }
  s.count = 2;
  s.has_partner = 1;
  s.length = NUMCERT_FLAG_WINDOW_;
  for (s.first = 0; s.first < s.length && !(all & NUMCERT_FLAG_UNEVEN); s.first += s.length - 2)
    if (!(trial(s, operand, x) & NUMCERT_FLAG_RAISED)) all |= NUMCERT_FLAG_CANCELLED;
  return all;
}

// clang-format off
#define NUMCERT_TAKE_CASE_(id, arity, i) \
  a[k] = ((const numcert_a##id *)operand[0])[i]; \
  b[k] = (arity) > 1 ? ((const numcert_b##id *)operand[1])[i] : 0; \
  t[k] = (arity) > 2 ? ((const numcert_t##id *)operand[2])[i] : 0

#define NUMCERT_ARRAY_(T, name, room) T name[room] __attribute__((aligned(64)))
#define NUMCERT_ARE_ALIKE_(A, R) (sizeof(A) == sizeof(R) && (A)0.5 == 0 && ((A)-1 < 1) == ((R)-1 < 1))

#define NUMCERT_FLAG_ALONE_(id, arity) \
  NUMCERT_SIGNATURE_(numcert_alone##id) { \
    const void *const operand[3] = {a_, b_, c_}; \
    for (size_t i_ = 0, k = 0; i_ < n_; i_++) { \
      NUMCERT_ARRAY_(numcert_a##id, a, 64); \
      NUMCERT_ARRAY_(numcert_b##id, b, 64); \
      NUMCERT_ARRAY_(numcert_t##id, t, 64); \
      NUMCERT_ARRAY_(numcert_result##id, first, 64); \
      NUMCERT_ARRAY_(numcert_result##id, second, 64); \
      int bits; \
      NUMCERT_TRY_FLAG_(bits, numcert_write_flag##id, numcert_read_flag##id, \
                        NUMCERT_TAKE_CASE_(id, arity, i_); numcert_bound##id(a, b, t, first, 1), \
                        NUMCERT_TAKE_CASE_(id, arity, i_); numcert_bound##id(a, b, t, second, 1)); \
      ((uint8_t *)out_)[i_] = (uint8_t)(bits | (*first != *second ? NUMCERT_FLAG_MATTERS : 0)); \
    } \
  }

#define NUMCERT_FLAG_TRIAL_(id, arity) \
  __attribute__((noinline)) static const numcert_result##id *numcert_spread##id( \
      struct numcert_spread_ s, const void *const operand[3], size_t x) { \
    static NUMCERT_ARRAY_(numcert_a##id, as, NUMCERT_FLAG_ROOM_); \
    static NUMCERT_ARRAY_(numcert_b##id, bs, NUMCERT_FLAG_ROOM_); \
    static NUMCERT_ARRAY_(numcert_t##id, ts, NUMCERT_FLAG_ROOM_); \
    static NUMCERT_ARRAY_(numcert_result##id, results, NUMCERT_FLAG_ROOM_); \
    size_t offset = s.layout == NUMCERT_UNALIGNED_, k; \
    numcert_a##id *a = as + offset; \
    numcert_b##id *b = bs + offset; \
    numcert_t##id *t = ts + offset; \
    numcert_result##id *out = s.layout == NUMCERT_IN_PLACE_ && NUMCERT_ARE_ALIKE_(numcert_a##id, numcert_result##id) \
                                  ? (numcert_result##id *)(void *)a : results + offset; \
    for (k = 0; k < s.length; k++) { NUMCERT_TAKE_CASE_(id, arity, x + NUMCERT_FLAG_FILLER); } \
    for (k = s.first; k < s.first + s.count; k++) { NUMCERT_TAKE_CASE_(id, arity, x); } \
    k--; \
    if (s.has_partner) { NUMCERT_TAKE_CASE_(id, arity, x + NUMCERT_FLAG_PARTNER); } \
    numcert_bound##id(a, b, t, out, s.length); \
    return out; \
  } \
  static int numcert_trial##id(struct numcert_spread_ s, const void *const operand[3], size_t x) { \
    static numcert_result##id first[NUMCERT_FLAG_LONGEST_]; \
    size_t size = s.tries_set ? s.length * sizeof *first : 0; \
    int bits, differ; \
    NUMCERT_TRY_FLAG_(bits, numcert_write_flag##id, numcert_read_flag##id, \
                      __builtin_memcpy(first, numcert_spread##id(s, operand, x), size), \
                      differ = s.tries_set && __builtin_memcmp(first, numcert_spread##id(s, operand, x), size)); \
    return bits | (differ ? NUMCERT_FLAG_MATTERS : 0); \
  }

#define NUMCERT_FLAG_OF_ARRAYS_(id, heading, name, arity) \
  NUMCERT_FLAG_ALONE_(id, arity) \
  NUMCERT_FLAG_TRIAL_(id, arity) \
  NUMCERT_SIGNATURE_(numcert_among##id) { \
    const void *const operand[3] = {a_, b_, c_}; \
    size_t bytes = sizeof(numcert_a##id) + ((arity) > 1) * sizeof(numcert_b##id) + ((arity) > 2) * sizeof(numcert_t##id); \
    size_t sweeps = bytes <= 2 ? n_ : (size_t)NUMCERT_FLAG_SWEEPS_; \
    for (size_t x = 0; x + NUMCERT_FLAG_STRIDE <= n_; x += NUMCERT_FLAG_STRIDE) \
      ((uint8_t *)out_)[x] = (uint8_t)numcert_flag_among_(numcert_trial##id, operand, x, &sweeps); \
  } \
  NUMCERT_FLAG_ENTRY_(numcert_alone##id, heading, name, NUMCERT_FLAG) \
  NUMCERT_FLAG_ENTRY_(numcert_among##id, heading, name, NUMCERT_FLAG_AMONG)
// clang-format on

#endif
