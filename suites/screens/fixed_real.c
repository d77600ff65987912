/* The screen for what floating point computes safely: conversions between float32 and binary reps
 * of up to 32 bits, 16-bit Q quotients, and square roots. */
#include "suites/screens/narrow.h"
#include "suites/screens/scale.h"

static double power_of_two(int exponent) {
  enum { F64_BIAS = 1023, F64_FRACTION_BITS = 52 };
  return as_double((uint64_t)(F64_BIAS + exponent) << F64_FRACTION_BITS);
}

/* `sign` is the rep's sign bit, or 0. Vectors convert only signed lanes, so an unsigned 32-bit rep
 * goes by way of one that is 2^31 less. */
TEMPLATE double rep_at(const void *array, size_t size, uint32_t sign, size_t i) {
  if (size == 2) return (int32_t)((get(array, 2, i) ^ sign) - sign);
  int32_t lowered = (int32_t)(get(array, 4, i) ^ sign ^ SIGN_32);
  return (double)lowered + (SIGN_32 - sign);
}

/* The rep is rounded once; the power of two then changes no digit. */
ANSWER_KERNEL(to_float) {
  struct block arrays = *block;
  const void *reps = arrays.in[0];
  uint32_t sign = (uint32_t)integer_min(op->operand[0]);
  double scale = power_of_two(op->operand[0].exponent);
  if (op->result.width == 64) {
    EACH_CASE(i) {
      double value = rep_at(reps, 4, sign, i) * scale;
      put(arrays, sizeof value, i, double_bits(value), 0);
    }
  } else if (sign) {
    EACH_CASE(i) {
      float value = (float)(int32_t)get(reps, 4, i) * (float)scale;
      put(arrays, sizeof value, i, float_bits(value), 0);
    }
  } else {
    EACH_CASE(i) {
      float value = (float)(rep_at(reps, 4, sign, i) * scale);
      put(arrays, sizeof value, i, float_bits(value), 0);
    }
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
    float x_or_zero = as_float(float_bits(x) & (uint32_t)inside);
    put(block, size, i, (uint32_t)(int32_t)x_or_zero, 0);
    block.status[i] = (uint8_t)(STATUS_OUTSIDE + inside);
    any |= block.status[i];
  }
  return any;
}

ANSWER_KERNEL(from_float) {
  const float below_int32_min = -0x1.000002p31f;
  struct type to = op->result;
  float scale = (float)power_of_two(-to.exponent);
  float low = to.width == 32 ? below_int32_min : (float)(int32_t)least_of(to) - 1;
  float end = (float)(int64_t)(most_of(to) + 1);
  switch (to.width) {
  case 32: return truncate_loop(*block, 4, scale, low, end);
  case 16: return truncate_loop(*block, 2, scale, low, end);
  default: return truncate_loop(*block, 1, scale, low, end);
  }
}

/* The exact result in units of the resolution, or near enough to round the same; NaN outside the
 * domain. A quotient is at most 2^48/b and lies 1/2b from any half-integer that it is not. A root
 * is below 2^24, so it lies 2^-28 from one, and double errs by 2^-30. */
TEMPLATE void exact_loop(const struct operation *op, struct block block, double *exact) {
  uint32_t sign = (uint32_t)integer_min(op->operand[0]);
  double scale = power_of_two(-op->result.exponent);
  if (op->opcode == OP_CONVERT) {
    /* An infinity is outside the domain unless it saturates; nothing equals NaN. */
    double refused = overflow_saturates(op->overflow) && op->is_q ? NAN : INFINITY;
    EACH_CASE(i) {
      double x = as_float(get(block.in[0], 4, i));
      exact[i] = fabs(x) == refused ? NAN : x * scale;
    }
  } else if (op->opcode == OP_DIV) {
    EACH_CASE(i) {
      double a = rep_at(block.in[0], 2, sign, i);
      double b = rep_at(block.in[1], 2, sign, i);
      exact[i] = a * scale / (b == 0 ? NAN : b);
    }
  } else {
    EACH_CASE(i) exact[i] = sqrt(rep_at(block.in[0], 4, sign, i) * scale);
  }
}

TEMPLATE int step_if(bool up, bool down) {
  if (up) return 1;
  return down ? -1 : 0;
}

TEMPLATE double round_as(enum rounding rounding, double x) {
  double whole = __builtin_trunc(x);
  double part = x - whole; /* exact; NaN for an infinity */
  switch (rounding) {
  case ROUND_TRUNC: return whole;
  case ROUND_HALF_UP: return whole + step_if(part >= 0.5, part < -0.5);
  case ROUND_HALF_DOWN: return whole + step_if(part > 0.5, part <= -0.5);
  case ROUND_HALF_AWAY: return whole + step_if(part >= 0.5, part <= -0.5);
  case ROUND_HALF_EVEN: return __builtin_nearbyint(x);
  case ROUND_CEILING: return __builtin_ceil(x);
  case ROUND_ODD: return part == 0 ? x : 2 * __builtin_floor(x / 2) + 1;
  default: return __builtin_floor(x);
  }
}

TEMPLATE void round_all(enum rounding rounding, double *x) {
  EACH_CASE(i) x[i] = round_as(rounding, x[i]);
}

TEMPLATE unsigned fit_loop(struct block block, const double *rounded, size_t size, struct type to,
                           struct fitting fit) {
  uint32_t all = (uint32_t)low_bits(to.width), sign = (uint32_t)integer_min(to);
  double low = (double)(int64_t)fit.low, high = (double)(int64_t)fit.high;
  bool total = fit.saturates || fit.wraps_all;
  double first = total ? -INFINITY : low, last = total ? INFINITY : high;
  /* Whatever is 2^100 or more, from 53 bits, is 0 modulo 2^32. */
  const double wraps_to_zero = 0x1p100, modulus = 0x1p32;
  if (!fit.saturates) {
    low = -wraps_to_zero;
    high = wraps_to_zero;
  }
  uint8_t any = 0;
  EACH_CASE(i) {
    double x = rounded[i];
    /* In double, so that the selects are as wide as the comparisons. NaN is outside. */
    double status = STATUS_OUTSIDE;
    if (x >= first) status = x <= last ? (double)STATUS_ANSWERED : (double)STATUS_OUTSIDE;
    x = x > low ? x : low;
    x = x < high ? x : high;
    x -= __builtin_floor(x * (1 / modulus)) * modulus;
    int32_t lowered = (int32_t)(x - SIGN_32);
    uint32_t wrapped = ((uint32_t)lowered ^ SIGN_32) & all;
    put(block, size, i, (wrapped ^ sign) - sign, 0);
    block.status[i] = (uint8_t)(int32_t)status;
    any |= block.status[i];
  }
  return any;
}

ANSWER_KERNEL(rounded) {
  _Alignas(64) double x[BLOCK];
  struct fitting fit = fitting_of(op, op->operand[0]);
  if (op->opcode == OP_SQRT) {
    fit.low = 0;
    fit.high = most_of(op->result);
  }
  exact_loop(op, *block, x);
  if (fit.takes_nan) EACH_CASE(i) x[i] = isnan(x[i]) ? 0 : x[i];
  switch (fit.rounding) {
  case ROUND_TRUNC: round_all(ROUND_TRUNC, x); break;
  case ROUND_HALF_UP: round_all(ROUND_HALF_UP, x); break;
  case ROUND_HALF_DOWN: round_all(ROUND_HALF_DOWN, x); break;
  case ROUND_HALF_AWAY: round_all(ROUND_HALF_AWAY, x); break;
  case ROUND_HALF_EVEN: round_all(ROUND_HALF_EVEN, x); break;
  case ROUND_CEILING: round_all(ROUND_CEILING, x); break;
  case ROUND_ODD: round_all(ROUND_ODD, x); break;
  default: round_all(ROUND_FLOOR, x);
  }
  switch (type_size(op->result)) {
  case 4: return fit_loop(*block, x, 4, op->result, fit);
  case 2: return fit_loop(*block, x, 2, op->result, fit);
  default: return fit_loop(*block, x, 1, op->result, fit);
  }
}

static bool is_binary(struct type type, int least_exponent, int most_exponent) {
  return type_has_rep(type) && type.radix <= 2 && type.exponent >= least_exponent &&
         type.exponent <= most_exponent;
}

static void choose_conversion(const struct operation *op, struct screen *chosen) {
  enum { MOST_EXPONENT = 90 }; /* a 32-bit rep so scaled is a normal float32 */
  struct type from = op->operand[0], to = op->result;
  if (from.width != 32) return;
  if (type_is_float(to)) {
    if (is_binary(from, -MOST_EXPONENT, MOST_EXPONENT) && (to.width == 32 || to.width == 64))
      chosen->answer = to_float;
  } else if (type_is_float(from) && to.width <= 32 &&
             is_binary(to, -MOST_EXPONENT, MOST_EXPONENT)) {
    bool truncates_in_int32 = !op->is_q && most_of(to) <= INT32_MAX;
    chosen->answer = truncates_in_int32 ? from_float : rounded;
  }
}

void ISA(choose_real)(const struct operation *op, struct screen *screen) {
  /* These keep a quotient and a root within the bounds that exact_loop needs. */
  enum { QUOTIENT_PLACES = 32, ROOT_PLACES = 16 };
  struct type to = op->result;
  struct screen chosen = {.name = "fixed-real"};
  if (op->opcode != OP_CONVERT && !operation_has_one_type(op)) return;
  switch (op->opcode) {
  case OP_CONVERT: choose_conversion(op, &chosen); break;
  case OP_DIV:
    if (op->is_q && to.width == 16 && is_binary(to, -QUOTIENT_PLACES, 0)) chosen.answer = rounded;
    break;
  case OP_SQRT:
    if (to.width == 32 && is_binary(to, -ROOT_PLACES, 0)) chosen.answer = rounded;
    break;
  default: break;
  }
  if (chosen.answer) *screen = chosen;
}
