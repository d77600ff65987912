/* Calls a function on arrays of which some operands are scalars; private to --bind.
 *
 * Neighbouring cases seldom agree in a scalar, and a call for each alone would never reach the
 * function's vectorised body. So a short run of cases that agree is padded with copies of its first
 * case. The padded call keeps the alignment of the arrays and each case's place in them. */
#ifndef NUMCERT_BIND_RUNS_H
#define NUMCERT_BIND_RUNS_H

enum {
  NUMCERT_OUT_ = 3, /* the output is the last of four arrays */
  NUMCERT_PADDED_ = 256,
  NUMCERT_ALIGNMENT_ = 64,
  NUMCERT_WIDEST_ = 16,
  NUMCERT_GUARD_ = 0xa7
};

struct numcert_arrays_ {
  numcert_batch *batch;
  char *start[4];
  size_t size[4]; /* of an element */
  size_t n;
};

static inline void numcert_call_range_(const struct numcert_arrays_ *all, size_t first,
                                       size_t count) {
  char *start[4];
  for (int k = 0; k < 4; k++)
    start[k] = all->start[k] ? all->start[k] + first * all->size[k] : NULL;
  all->batch(start[NUMCERT_OUT_], start[0], start[1], start[2], count, NULL);
}

/* Fills array k of a padded call from a run. */
static inline void numcert_pad_(const struct numcert_arrays_ *padded, const char *run, int k,
                                size_t place, size_t count) {
  char *start = padded->start[k];
  size_t size = padded->size[k], bytes = padded->n * size;
  __builtin_memcpy(start, run, size);
  for (size_t done = size; done < bytes; done *= 2)
    __builtin_memcpy(start + done, start, done < bytes - done ? done : bytes - done);
  __builtin_memcpy(start + place * size, run, count * size);
}

/* What the function does to the copies is done to the arrays, so that numcert sees a changed input.
 * A write beside the output is passed on too. */
static inline void numcert_call_padded_(const struct numcert_arrays_ *all, size_t first,
                                        size_t count, size_t length) {
  static __attribute__((
      aligned(NUMCERT_ALIGNMENT_))) char room[4][8 * NUMCERT_PADDED_ * NUMCERT_WIDEST_];
  struct numcert_arrays_ padded = *all;
  size_t place = first % length, size = all->size[NUMCERT_OUT_];
  padded.n = length;
  for (int k = 0; k < 4; k++)
    if (all->start[k])
      padded.start[k] = room[k] + sizeof *room / 4 + (uintptr_t)all->start[k] % NUMCERT_ALIGNMENT_;
  if (all->start[NUMCERT_OUT_] == all->start[0]) padded.start[NUMCERT_OUT_] = padded.start[0];
  for (int k = 0; k < 4; k++)
    if (all->start[k]) numcert_pad_(&padded, all->start[k] + first * all->size[k], k, place, count);
  char guard[NUMCERT_WIDEST_], *before = padded.start[NUMCERT_OUT_] - sizeof guard,
                               *after = padded.start[NUMCERT_OUT_] + length * size;
  __builtin_memset(guard, NUMCERT_GUARD_, sizeof guard);
  __builtin_memcpy(before, guard, sizeof guard);
  __builtin_memcpy(after, guard, sizeof guard);
  numcert_call_range_(&padded, 0, length);
  for (int k = 0; k < 4; k++)
    if (all->start[k])
      __builtin_memcpy(all->start[k] + first * all->size[k], padded.start[k] + place * all->size[k],
                       count * all->size[k]);
  if (__builtin_memcmp(before, guard, sizeof guard) != 0 ||
      __builtin_memcmp(after, guard, sizeof guard) != 0)
    __builtin_memset(all->start[NUMCERT_OUT_] + all->n * size, NUMCERT_GUARD_, size);
}

static inline int numcert_agree_(const struct numcert_arrays_ *all, unsigned scalars, size_t first,
                                 size_t i) {
  for (int k = 0; k < NUMCERT_OUT_; k++) {
    size_t size = all->size[k];
    if (scalars >> k & 1 &&
        __builtin_memcmp(all->start[k] + first * size, all->start[k] + i * size, size) != 0)
      return 0;
  }
  return 1;
}

static __attribute__((noinline, unused)) int numcert_is_one_run_(const struct numcert_arrays_ *all,
                                                                 unsigned scalars) {
  for (size_t i = 1; i < all->n; i++)
    if (!numcert_agree_(all, scalars, 0, i)) return 0;
  return all->n != 0;
}

/* `scalars` has a bit for each operand of which only the first element is passed. A single run gets
 * the length as it came, so that the prover can see where the function looks at it. */
static inline void numcert_call_runs_(const struct numcert_arrays_ *all, unsigned scalars) {
  size_t n = all->n, length = n < NUMCERT_PADDED_ ? n : NUMCERT_PADDED_ + n % NUMCERT_PADDED_;
  if (numcert_is_one_run_(all, scalars)) {
    numcert_call_range_(all, 0, n);
    return;
  }
  for (size_t first = 0, count; first < n; first += count) {
    size_t room = length - first % length;
    for (count = 1; first + count < n && numcert_agree_(all, scalars, first, first + count);)
      count++;
    if (count >= length)
      numcert_call_range_(all, first, count);
    else
      numcert_call_padded_(all, first, count = count < room ? count : room, length);
  }
}

#endif
