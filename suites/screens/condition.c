/* The screen for a condition: it runs a lane program on a block. */
#include "suites/screens/narrow.h"

#include <math.h>

/* So few lanes at a time keep all of a program's values in the first cache. */
enum { LANES = 256 };
#define EACH_LANE(i) for (size_t i = 0; i < LANES; i++)

static inline double real_of(int precision, uint64_t pattern) {
  enum { HALF_FRACTION_BITS = 10, HALF_BIAS = 15, HALF_SIGN = 0x8000, HALF_INFINITY = 0x7c00 };
  if (precision == 53) return as_double(pattern);
  if (precision == 24) return as_float((uint32_t)pattern);
  if (precision == 8) return as_float((uint32_t)pattern << 16);
  uint32_t magnitude = (uint32_t)pattern & (HALF_SIGN - 1);
  /* Read as a single, it has the right digits under another bias. */
  double real = as_float(magnitude << (23 - HALF_FRACTION_BITS)) * 0x1p127 / (1 << HALF_BIAS);
  if (magnitude >= HALF_INFINITY) real = magnitude == HALF_INFINITY ? INFINITY : NAN;
  return pattern & HALF_SIGN ? -real : real;
}

static inline uint64_t pattern_of(int precision, double real) {
  return precision == 53 ? double_bits(real) : float_bits((float)real);
}

#define LANE_BITS 32
#define LANE uint32_t
#include "suites/screens/condition.inc"
#define LANE_BITS 64
#define LANE uint64_t
#include "suites/screens/condition.inc"
#define LANE_BITS 128
#define LANE u128
#include "suites/screens/condition.inc"

bool ISA(run_condition)(const struct lane_program *program, void *const in[3], uint8_t *status) {
  switch (program->lane_bits) {
  case 32: return run_32(program, in, status);
  case 64: return run_64(program, in, status);
  default: return run_128(program, in, status);
  }
}
