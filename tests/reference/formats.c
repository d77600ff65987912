#include "formats.h"

#include <fenv.h>
#include <numref/numref.h>
#include <string.h>

/* Where byte i, counted from the least significant, stands in an object of `size` bytes. */
static size_t place(size_t i, size_t size) {
  return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? size - 1 - i : i;
}

static void load(void *value, size_t size, struct bits bits) {
  for (size_t i = 0; i < size; i++)
    ((unsigned char *)value)[place(i, size)] =
        (unsigned char)((i < 8 ? bits.low : bits.high) >> i % 8 * 8);
}

static struct bits store(const void *value, size_t size) {
  unsigned char bytes[16];
  memcpy(bytes, value, size);
  struct bits bits = {0, 0};
  for (size_t i = 0; i < size; i++)
    *(i < 8 ? &bits.low : &bits.high) |= (uint64_t)bytes[place(i, size)] << i % 8 * 8;
  return bits;
}

#define ON_BITS(name, T, size, call)                            \
  static struct bits name(const struct bits *operands) {        \
    T x[3] = {0};                                               \
    for (int i = 0; i < 3; i++) load(&x[i], size, operands[i]); \
    T result = call;                                            \
    return store(&result, size);                                \
  }
#define FUNCTIONS(f, T, size)                                        \
  ON_BITS(lerp_##f, T, size, numref_lerp_##f(x[0], x[1], x[2]))      \
  ON_BITS(fast_##f, T, size, numref_lerp_fast_##f(x[0], x[1], x[2])) \
  ON_BITS(midpoint_##f, T, size, numref_midpoint_##f(x[0], x[1]))

FUNCTIONS(bf16, uint16_t, 2)
FUNCTIONS(f32, float, 4)
FUNCTIONS(f64, double, 8)
#if NUMREF_HAS_F16
FUNCTIONS(f16, numref_f16, 2)
#endif
#if NUMREF_HAS_F80
FUNCTIONS(f80, long double, 10)
#endif
#if NUMREF_HAS_F128
FUNCTIONS(f128, numref_f128, 16)
#endif

const struct format formats[] = {
    {"bf16", 8, 8, false, lerp_bf16, fast_bf16, midpoint_bf16},
    {"f32", 24, 8, false, lerp_f32, fast_f32, midpoint_f32},
    {"f64", 53, 11, false, lerp_f64, fast_f64, midpoint_f64},
#if NUMREF_HAS_F16
    {"f16", 11, 5, false, lerp_f16, fast_f16, midpoint_f16},
#endif
#if NUMREF_HAS_F80
    {"f80", 64, 15, true, lerp_f80, fast_f80, midpoint_f80},
#endif
#if NUMREF_HAS_F128
    {"f128", 113, 15, false, lerp_f128, fast_f128, midpoint_f128},
#endif
};
const size_t format_count = sizeof formats / sizeof *formats;

const struct format *find_format(const char *name) {
  for (size_t i = 0; i < format_count; i++)
    if (strcmp(formats[i].name, name) == 0) return &formats[i];
  return NULL;
}

void set_mode(int mode) {
  static const int modes[MODE_COUNT] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD};
  fesetround(modes[mode]);
}

static bool bit(struct bits x, int i) { return (i < 64 ? x.low : x.high) >> i % 64 & 1; }

/* Results are quiet NaNs: the exponent is all ones, and so is the first bit of the fraction. */
static bool is_nan(const struct format *format, struct bits x) {
  int sign = format->digits - 1 + format->explicit_one + format->exponent_bits;
  for (int i = format->digits - 2; i < sign; i++)
    if (!bit(x, i)) return false;
  return true;
}

bool same_result(const struct format *format, struct bits x, struct bits y) {
  return (x.high == y.high && x.low == y.low) || (is_nan(format, x) && is_nan(format, y));
}
