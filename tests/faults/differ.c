/* Searches for an input on which two functions differ, sharing nothing with numcert's cases. */
#include <stdbool.h>
#include <stdint.h>

enum { TRIES = 4000000, OPERANDS = 3, NEARBY = 5 };
typedef int function(int64_t, int64_t, int64_t);

static uint64_t random_bits(void) {
  static uint64_t state = 1;
  state ^= state << 13;
  state ^= state >> 7;
  state ^= state << 17;
  return state;
}

/* A value of any length, a sum of two powers of two, or a neighbour of another operand. */
static int64_t operand(int width, int64_t other) {
  uint64_t x = random_bits() >> random_bits() % 64;
  uint64_t nudge = random_bits() % NEARBY - NEARBY / 2;
  uint64_t power = UINT64_C(1) << random_bits() % (unsigned)width;
  uint64_t lesser = power >> random_bits() % 64;
  const uint64_t kinds[] = {x, power + nudge, power - lesser + nudge, (uint64_t)other + nudge};
  x = kinds[random_bits() % (sizeof kinds / sizeof *kinds)];
  if (random_bits() % 2) x = -x;
  return (int64_t)(x << (64 - width)) >> (64 - width);
}

bool differ(function *f, function *g, const int width[OPERANDS]) {
  for (int i = 0; i < TRIES; i++) {
    int64_t a = operand(width[0], 0), b = operand(width[1], a), t = operand(width[2], b);
    if (f(a, b, t) != g(a, b, t)) return true;
  }
  return false;
}
