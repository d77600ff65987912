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
#define LINES(size) (BLOCK * (size) / LINE_BYTES)

/* A loop over a multiple of four lines. */
#define IN_GROUPS(i, first, end)                          \
  for (size_t group = (first); group < (end); group += 4) \
  _Pragma("GCC unroll 4") for (size_t k_ = 0, i = group; k_ < 4; k_++, i++)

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

/* A line of elements that are `even` and `odd` in turn. */
TEMPLATE void alternate(line *pattern, size_t size, bits even, bits odd) {
  enum { WORDS = LINE_BYTES / sizeof(uint64_t) };
  const int width = 8 * (int)size;
  uint64_t word[4] = {(uint64_t)even, (uint64_t)(even >> 64), (uint64_t)odd, (uint64_t)(odd >> 64)};
  if (size == sizeof(uint64_t)) word[1] = word[3] = (uint64_t)odd, word[2] = word[0];
  if (size < sizeof(uint64_t)) {
    uint64_t pair = (uint64_t)((even & low_bits(width)) | (odd & low_bits(width)) << width);
    word[0] = word[1] = word[2] = word[3] = pair * (UINT64_MAX / (uint64_t)low_bits(2 * width));
  }
#pragma GCC unroll 8
  for (size_t k = 0; k < WORDS; k++) (*pattern)[k] = word[k % 4];
}

TEMPLATE void start(struct cursor *cursor, size_t size, const struct ramp *ramp) {
  const size_t pairs = LINE_BYTES / size / 2;
  const size_t lanes_of_element = size > sizeof(uint64_t) ? 2 : 1;
  alternate(&cursor->value, size, ramp->first[0], ramp->first[1]);
  alternate(&cursor->gain, size, ramp->stride, ramp->stride);
  BY_LANES(size, {
    lanes pair = {0}; /* the number of each lane's pair in the block */
    _Pragma("GCC unroll 64") for (size_t i = 0; i < LINE_BYTES / sizeof(T); i++) pair[i] =
        (T)(BLOCK / 2 - pairs + i / lanes_of_element / 2);
    cursor->value = (line)((lanes)cursor->value + pair * (lanes)cursor->gain);
    cursor->gain = (line)((lanes)cursor->gain * (T)pairs);
  })
}

TEMPLATE void move(struct cursor *cursor, size_t size) {
  BY_LANES(size, cursor->value = (line)((lanes)cursor->value - (lanes)cursor->gain));
}

TEMPLATE void lay(line *out, size_t size, const struct ramp *ramp) {
  struct cursor answers;
  start(&answers, size, ramp);
  for (size_t i = LINES(size); i-- > 0;) {
    out[i] = answers.value ^ POISON_WORD;
    move(&answers, size);
  }
}

void ISA(lay_ramp)(void *out, size_t size, const struct ramp *ramp) {
  BY_SIZE(size, lay(out, sizeof(T), ramp));
}

/* What takes each lane from a ramp to the next, which has the same stride. */
TEMPLATE void find_leap(line *leap, size_t size, const struct roll *roll) {
  line from, to;
  alternate(&from, size, roll->now->first[0], roll->now->first[1]);
  alternate(&to, size, roll->next->first[0], roll->next->first[1]);
  BY_LANES(size, *leap = (line)((lanes)to - (lanes)from));
}

/* BLOCK in each element of a word. No element carries into the next within a stretch. */
TEMPLATE uint64_t step_of(size_t size) {
  uint64_t step = BLOCK;
  if (size <= sizeof(uint32_t)) step |= step << 32;
  if (size <= sizeof(uint16_t)) step |= step << 16;
  return step;
}

/* Comparing is bound by the arithmetic, and advancing by the stores, so one loop does both. */
TEMPLATE bool roll_on(const struct roll *roll, size_t size) {
  line *out = (line *)roll->out + LINES(size), *operand = roll->stepped;
  const size_t operand_lines = LINES(roll->stepped_size);
  const size_t shared_lines = MIN(operand_lines, LINES(size));
  const uint64_t step = step_of(roll->stepped_size);
  struct cursor answers;
  line leap, any = {0};
  start(&answers, size, roll->now);
  find_leap(&leap, size, roll);
#define ROLL_LINE()                                                        \
  any |= *--out ^ answers.value;                                           \
  BY_LANES(size, *out = (line)((lanes)out[0] + (lanes)leap) ^ POISON_WORD) \
  move(&answers, size)
  IN_GROUPS(i, 0, shared_lines) {
    ROLL_LINE();
    operand[i] += step;
  }
  IN_GROUPS(i, shared_lines, LINES(size)) { ROLL_LINE(); }
  IN_GROUPS(i, shared_lines, operand_lines) operand[i] += step;
#undef ROLL_LINE
  uint64_t word = 0;
  for (size_t k = 0; k < LINE_BYTES / sizeof word; k++) word |= any[k];
  return word != 0;
}

bool ISA(roll_on)(const struct roll *roll) {
  bool differs = true;
  BY_SIZE(roll->size, differs = roll_on(roll, sizeof(T)))
  return differs;
}

TEMPLATE void roll_back(const struct roll *roll, size_t size) {
  line *out = roll->out, *operand = roll->stepped, leap;
  find_leap(&leap, size, roll);
  for (size_t i = 0; i < LINES(size); i++)
    BY_LANES(size, out[i] = (line)((lanes)(out[i] ^ POISON_WORD) - (lanes)leap))
  for (size_t i = 0; i < LINES(roll->stepped_size); i++) operand[i] -= step_of(roll->stepped_size);
}

void ISA(roll_back)(const struct roll *roll) { BY_SIZE(roll->size, roll_back(roll, sizeof(T))) }
