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

/* Unrolled by pragma alone: given the turns in a row, GCC regroups their ORs and spills them. */
#define EACH_LINE(i, first, end) _Pragma("GCC unroll 8") for (size_t i = (first); i < (end); i++)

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

/* What takes each lane from a ramp to the next, which has the same stride, when it is added. For a
 * level ramp it is instead the bits to flip, with those of the poison. */
TEMPLATE void find_increment(line *increment, size_t size, const struct ramp_check *check,
                             bool is_level) {
  line from, to;
  alternate(&from, size, check->now->first[0], check->now->first[1]);
  alternate(&to, size, check->next->first[0], check->next->first[1]);
  if (is_level)
    *increment = to ^ from ^ POISON_WORD;
  else
    BY_LANES(size, *increment = (line)((lanes)to - (lanes)from))
}

/* BLOCK in each element of a word. No element carries into the next within a group. */
TEMPLATE uint64_t step_of(size_t size) {
  uint64_t step = BLOCK;
  if (size <= sizeof(uint32_t)) step |= step << 32;
  if (size <= sizeof(uint16_t)) step |= step << 16;
  return step;
}

TEMPLATE void step_lines(line *operand, size_t first, size_t end, uint64_t step) {
  EACH_LINE(i, first, end) operand[i] += step;
}

void ISA(advance)(void *array, size_t size) { step_lines(array, 0, LINES(size), step_of(size)); }

/* Turns a line of results into the poison of the next ramp. If they were on their ramp, then
 * `wrong_bits` gains no bit. On a level ramp that takes a third fewer instructions. */
TEMPLATE void check_line(line *results, size_t size, bool is_level, const line *increment,
                         struct cursor *next, line *wrong_bits) {
  if (is_level) {
    *results ^= *increment;
    *wrong_bits |= *results ^ (next->value ^ POISON_WORD);
    return;
  }
  line moved = {0};
  BY_LANES(size, moved = (line)((lanes)results[0] + (lanes)increment[0]))
  *results = moved ^ POISON_WORD;
  *wrong_bits |= moved ^ next->value;
  move(next, size);
}

/* Comparing is bound by the arithmetic, and advancing by the stores, so one loop does both. */
TEMPLATE bool check_ramp(const struct ramp_check *check, size_t size, bool is_level) {
  line *out = (line *)check->out + LINES(size), *operand = check->stepped;
  const size_t operand_lines = LINES(check->stepped_size);
  const size_t shared_lines = MIN(operand_lines, LINES(size));
  const uint64_t step = step_of(check->stepped_size);
  struct cursor next;
  line increment, wrong_bits = {0};
  if (is_level)
    alternate(&next.value, size, check->next->first[0], check->next->first[1]);
  else
    start(&next, size, check->next);
  find_increment(&increment, size, check, is_level);
  EACH_LINE(i, 0, shared_lines) {
    check_line(--out, size, is_level, &increment, &next, &wrong_bits);
    operand[i] += step;
  }
  EACH_LINE(i, shared_lines, LINES(size))
  check_line(--out, size, is_level, &increment, &next, &wrong_bits);
  step_lines(operand, shared_lines, operand_lines, step);
  uint64_t word = 0;
  for (size_t k = 0; k < LINE_BYTES / sizeof word; k++) word |= wrong_bits[k];
  return word != 0;
}

bool ISA(check_ramp)(const struct ramp_check *check) {
  bool differs = true;
  if (check->now->stride == 0)
    BY_SIZE(check->size, differs = check_ramp(check, sizeof(T), true))
  else
    BY_SIZE(check->size, differs = check_ramp(check, sizeof(T), false))
  return differs;
}

TEMPLATE void undo_check(const struct ramp_check *check, size_t size) {
  const bool is_level = check->now->stride == 0;
  line *out = check->out, increment;
  find_increment(&increment, size, check, is_level);
  for (size_t i = 0; i < LINES(size); i++)
    if (is_level)
      out[i] ^= increment;
    else
      BY_LANES(size, out[i] = (line)((lanes)(out[i] ^ POISON_WORD) - (lanes)increment))
  step_lines(check->stepped, 0, LINES(check->stepped_size), -step_of(check->stepped_size));
}

void ISA(undo_check)(const struct ramp_check *check) {
  BY_SIZE(check->size, undo_check(check, sizeof(T)))
}
