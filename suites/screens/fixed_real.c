/* The screen for what floating point computes safely: conversions between float32 and binary reps
 * of up to 32 bits, 16-bit Q quotients, and square roots. */
#include "suites/screens/narrow.h"
#include "suites/screens/scale.h"

static double power_of_two(int exponent) { return as_double((uint64_t)(1023 + exponent) << 52); }

TEMPLATE double rep_at(const void *array, size_t size, uint32_t sign, size_t i) {
  if (size == 2) return (int32_t)((get(array, 2, i) ^ sign) - sign);
  return (double)(int32_t)(get(array, 4, i) ^ sign ^ 0x80000000u) + (0x80000000u - sign);
}

/* The rep is rounded once; the power of two then changes no digit. */
ANSWER_KERNEL(to_float) {
  struct block b = *block;
  uint32_t sign = (uint32_t)integer_min(op->operand[0]);
  double scale = power_of_two(op->operand[0].exponent);
  if (op->result.width == 64) {
    EACH_CASE(i) put(b, 8, i, double_bits(rep_at(b.in[0], 4, sign, i) * scale), 0);
  } else if (sign) {
    EACH_CASE(i) put(b, 4, i, float_bits((float)(int32_t)get(b.in[0], 4, i) * (float)scale), 0);
  } else {
    EACH_CASE(i) put(b, 4, i, float_bits((float)(rep_at(b.in[0], 4, sign, i) * scale)), 0);
  }
  return 0;
}

/* From float32 with truncation, and overflow outside the domain: P0037's own conversion. A scaled
 * float is exact unless it is out of range or below 1. */
TEMPLATE unsigned truncate_loop(struct block block, size_t size, float scale, float low,
                                float end) {
  uint8_t any = 0;
  EACH_CASE(i) {
    float x = as_float(get(block.in[0], 4, i)) * scale;
    int32_t inside = mask(x > low) & mask(x < end);
    put(block, size, i, (uint32_t)(int32_t)as_float(float_bits(x) & (uint32_t)inside), 0);
    any |= block.status[i] = (uint8_t)(inside + 1);
  }
  return any;
}

ANSWER_KERNEL(from_float) {
  struct type to = op->result;
  float scale = (float)power_of_two(-to.exponent), end = (float)(int64_t)(most_of(to) + 1);
  float low = to.width == 32 ? -0x1.000002p31f : (float)(int32_t)least_of(to) - 1;
  if (to.width == 32) return truncate_loop(*block, 4, scale, low, end);
  return to.width == 16 ? truncate_loop(*block, 2, scale, low, end)
                        : truncate_loop(*block, 1, scale, low, end);
}

/* The exact result in units of the resolution, or near enough to round the same; NaN outside the
 * domain. A quotient is at most 2^48/b and lies 1/2b from any half-integer that it is not. A root
 * is below 2^24, so it lies 2^-28 from one, and double errs by 2^-30. */
TEMPLATE void exact_loop(const struct operation *op, struct block block, double *exact) {
  uint32_t sign = (uint32_t)integer_min(op->operand[0]);
  double scale = power_of_two(-op->result.exponent);
  if (op->opcode == OP_CONVERT) {
    double infinite = op->overflow == OVERFLOW_SAT && op->is_q ? NAN : INFINITY;
    EACH_CASE(i) {
      double x = as_float(get(block.in[0], 4, i));
      exact[i] = fabs(x) == infinite ? NAN : x * scale;
    }
  } else if (op->opcode == OP_DIV) {
    EACH_CASE(i) {
      double b = rep_at(block.in[1], 2, sign, i);
      exact[i] = rep_at(block.in[0], 2, sign, i) * scale / (b == 0 ? NAN : b);
    }
  } else {
    EACH_CASE(i) exact[i] = sqrt(rep_at(block.in[0], 4, sign, i) * scale);
  }
}

TEMPLATE double round_as(enum rounding rounding, double x) {
  double whole = __builtin_trunc(x), part = x - whole; /* exact; NaN for an infinity */
  switch (rounding) {
  case ROUND_TRUNC: return whole;
  case ROUND_HALF_UP: return whole + (part >= 0.5 ? 1 : part < -0.5 ? -1 : 0);
  case ROUND_HALF_AWAY: return whole + (part >= 0.5 ? 1 : part <= -0.5 ? -1 : 0);
  case ROUND_HALF_EVEN: return __builtin_nearbyint(x);
  case ROUND_CEILING: return __builtin_ceil(x);
  default: return __builtin_floor(x);
  }
}

TEMPLATE void round_all(enum rounding rounding, double *x) {
  EACH_CASE(i) x[i] = round_as(rounding, x[i]);
}

TEMPLATE unsigned fit_loop(struct block block, const double *rounded, size_t size,
                           struct fitting fit) {
  double low = (double)(int64_t)fit.low, high = (double)(int64_t)fit.high;
  bool total = fit.saturates || fit.wraps_all;
  double first = total ? -INFINITY : low, last = total ? INFINITY : high;
  /* Whatever is 2^100 or more, from 53 bits, is 0 modulo 2^32. */
  if (!fit.saturates) low = -0x1p100, high = 0x1p100;
  uint8_t any = 0;
  EACH_CASE(i) {
    double x = rounded[i], inside = x >= first ? (x <= last ? 0.0 : 1.0) : 1.0;
    x = x > low ? x : low;
    x = x < high ? x : high;
    x -= __builtin_floor(x * 0x1p-32) * 0x1p32;
    put(block, size, i, (uint32_t)(int32_t)(x - 0x1p31) ^ 0x80000000u, 0);
    any |= block.status[i] = (uint8_t)(int32_t)inside;
  }
  return any;
}

ANSWER_KERNEL(rounded) {
  _Alignas(64) double x[BLOCK];
  struct fitting fit = fitting_of(op, op->operand[0]);
  if (op->opcode == OP_SQRT) fit.low = 0, fit.high = most_of(op->result);
  exact_loop(op, *block, x);
  switch (fit.rounding) {
  case ROUND_TRUNC: round_all(ROUND_TRUNC, x); break;
  case ROUND_HALF_UP: round_all(ROUND_HALF_UP, x); break;
  case ROUND_HALF_AWAY: round_all(ROUND_HALF_AWAY, x); break;
  case ROUND_HALF_EVEN: round_all(ROUND_HALF_EVEN, x); break;
  case ROUND_CEILING: round_all(ROUND_CEILING, x); break;
  default: round_all(ROUND_FLOOR, x);
  }
  if (op->result.width == 32) return fit_loop(*block, x, 4, fit);
  return op->result.width == 16 ? fit_loop(*block, x, 2, fit) : fit_loop(*block, x, 1, fit);
}

static bool is_binary(struct type type, int widest, int least, int most) {
  return type_has_rep(type) && type.radix <= 2 && type.width <= widest && type.exponent >= least &&
         type.exponent <= most;
}

void ISA(choose_real)(const struct operation *op, struct screen *screen) {
  struct type from = op->operand[0], to = op->result;
  bool converts = op->opcode == OP_CONVERT,
       from_f32 = converts && type_is_float(from) && from.width == 32;
  struct screen chosen = {"fixed-real", rounded, NULL};
  if (converts && type_is_float(to)) {
    chosen.answer = to_float;
    if (from.width == 32 && is_binary(from, 32, -90, 90) && (to.width == 32 || to.width == 64))
      *screen = chosen;
  } else if (from_f32 && is_binary(to, 32, -90, 90)) {
    if (!op->is_q && most_of(to) <= INT32_MAX) chosen.answer = from_float;
    *screen = chosen;
  } else if ((op->opcode == OP_DIV && op->is_q && to.width == 16 && is_binary(to, 16, -32, 0)) ||
             (op->opcode == OP_SQRT && to.width == 32 && is_binary(to, 32, -16, 0))) {
    *screen = chosen;
  }
}
