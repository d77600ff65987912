#include "data.h"

#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 word;

static uint64_t state;

static uint64_t next(void) {
  uint64_t x = state += UINT64_C(0x9e3779b97f4a7c15);
  x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
  return x ^ x >> 31;
}

static word ones(size_t size) { return ~(word)0 >> (128 - 8 * size); }

/* Never zero, so it serves as a divisor. `edges` adds the operands of the one quotient that
 * saturates. */
static void draw_integer(unsigned char *to, size_t size, bool is_signed, bool edges) {
  word x = (word)next() << 64;
  x = (x | next()) & ones(size);
  if (next() % 2) x >>= next() % (8 * size);
  if (!x) x = 1;
  if (is_signed && next() % 2) x = -x;
  if (edges && next() % 2) x = next() % 2 ? ones(size) : ~(ones(size) >> 1);
  memcpy(to, &x, size);
}

static void draw_float(unsigned char *to, size_t size, int low, int high) {
  long double x = low + (high - low) * 0x1p-64L * (long double)next();
  if (size == sizeof(float))
    memcpy(to, &(float){(float)x}, size);
  else if (size == sizeof(double))
    memcpy(to, &(double){(double)x}, size);
  else
    memcpy(to, &x, size);
}

static bool is_limit(const unsigned char *result, size_t size, bool is_signed) {
  word x = 0;
  memcpy(&x, result, size);
  word max = ones(size) >> is_signed;
  return x == max || x == (ones(size) ^ max);
}

void fill(struct data *data, const struct kernel *kernel, bool saturating) {
  size_t size = kernel->operand_size;
  char operand_kind = strrchr(kernel->name, '.')[1], result_kind = strchr(kernel->name, '.')[1];
  bool edges = saturating && strncmp(kernel->name, "div", 3) == 0;
  state = 0;
  data->count = LOOP_BYTES / (size > kernel->result_size ? size : kernel->result_size);
  for (size_t i = 0; i < data->count; i++) {
    unsigned char *a = data->a + i * size, *b = data->b + i * size,
                  *out = data->out + i * kernel->result_size;
    for (int tries = saturating ? 64 : 1; tries; tries--) {
      if (operand_kind == 'f') {
        draw_float(a, size, -100, 100);
        draw_float(b, size, -100, 100);
        draw_float(data->t + i * size, size, 0, 1);
      } else {
        draw_integer(a, size, operand_kind == 'i', edges);
        draw_integer(b, size, operand_kind == 'i', edges);
      }
      kernel->loop(out, a, b, data->t + i * size, 1);
      if (is_limit(out, kernel->result_size, result_kind == 'i')) break;
    }
  }
}

void lengthen(struct data *data, const struct kernel *kernel) {
  size_t size = kernel->operand_size;
  for (size_t i = data->count; i < CHAIN_COUNT; i++) {
    size_t pick = next() % data->count;
    memcpy(data->a + i * size, data->a + pick * size, size);
    memcpy(data->b + i * size, data->b + pick * size, size);
    memcpy(data->t + i * size, data->t + pick * size, size);
  }
  data->count = CHAIN_COUNT;
  kernel->loop(data->out, data->a, data->b, data->t, CHAIN_COUNT);
  kernel->link(data->a, data->a, data->out, NULL, CHAIN_COUNT);
}
