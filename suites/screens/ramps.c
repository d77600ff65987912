/* Kernels on ramps. The answers stay in registers, so only the output passes through the cache. */
#include "suites/screens/kernel.h"

/* Room for two elements of any size. */
#if __BIGGEST_ALIGNMENT__ > 32
#define LINE_BYTES __BIGGEST_ALIGNMENT__
#else
#define LINE_BYTES 32
#endif
#define LANES_OF(T) T __attribute__((vector_size(LINE_BYTES), may_alias))
typedef LANES_OF(uint64_t) line;

/* One line of a ramp, and what each of its lanes gains from one line to the next. Cursors go from
 * the last line to the first. A shim mostly goes the other way, so where the output is larger than
 * the cache, each starts on the part that the other has just left there. */
struct cursor {
  line value, gain;
};

/* Runs a statement with `lanes` as a line of T. An element of 16 bytes takes two lanes. */
#define BY_LANES(size, ...)              \
  BY_SIZE(MIN(size, sizeof(uint64_t)), { \
    typedef LANES_OF(T) lanes;           \
    __VA_ARGS__;                         \
  })

TEMPLATE void start(struct cursor *cursor, size_t size, const struct ramp *ramp) {
  const size_t pairs = LINE_BYTES / size / 2;
  const uint64_t risen = (BLOCK / 2 - pairs) * ramp->stride;
  if (size == sizeof(u128)) {
    for (size_t i = 0; i < 2 * pairs; i++) {
      cursor->value[2 * i] = (uint64_t)ramp->first[i % 2] + risen + i / 2 * ramp->stride;
      cursor->value[2 * i + 1] = (uint64_t)(ramp->first[i % 2] >> 64);
      cursor->gain[2 * i] = pairs * ramp->stride;
      cursor->gain[2 * i + 1] = 0;
    }
    return;
  }
  BY_LANES(size, {
    lanes index = {0};
    _Pragma("GCC unroll 64") for (size_t i = 0; i < 2 * pairs; i++) index[i] = (T)i;
    T rise = (T)(ramp->first[1] - ramp->first[0]);
    cursor->value = (line)((T)(ramp->first[0] + risen) + (-(index & 1) & rise) +
                           (index >> 1) * (T)ramp->stride);
    cursor->gain = (line)((lanes){0} + (T)(pairs * ramp->stride));
  })
}

TEMPLATE void move(struct cursor *cursor, size_t size) {
  BY_LANES(size, cursor->value = (line)((lanes)cursor->value - (lanes)cursor->gain));
}

TEMPLATE void lay(line *out, size_t size, const struct ramp *ramp) {
  struct cursor answers;
  start(&answers, size, ramp);
  for (size_t i = BLOCK * size / LINE_BYTES; i-- > 0;) {
    out[i] = answers.value ^ POISON_WORD;
    move(&answers, size);
  }
}

void ISA(lay_ramp)(void *out, size_t size, const struct ramp *ramp) {
  BY_SIZE(size, lay(out, sizeof(T), ramp));
}

TEMPLATE bool swap(line *out, size_t size, const struct ramp *now, const struct ramp *next,
                   bool are_level) {
  struct cursor answers, coming;
  start(&answers, size, now);
  start(&coming, size, next);
  line any = {0};
#pragma GCC unroll 4
  for (size_t i = BLOCK * size / LINE_BYTES; i-- > 0;) {
    line error = out[i] ^ answers.value;
    any |= error;
    out[i] = error ^ (coming.value ^ POISON_WORD);
    if (are_level) continue;
    move(&answers, size);
    move(&coming, size);
  }
  uint64_t word = 0;
  for (size_t k = 0; k < LINE_BYTES / sizeof word; k++) word |= any[k];
  return word != 0;
}

bool ISA(swap_ramps)(void *out, size_t size, const struct ramp *now, const struct ramp *next) {
  bool differs = true;
  if (now->stride || next->stride)
    BY_SIZE(size, differs = swap(out, sizeof(T), now, next, false))
  else
    BY_SIZE(size, differs = swap(out, sizeof(T), now, next, true))
  return differs;
}
