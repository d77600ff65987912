/* Screens for the midpoint of f16, bf16 and f32. */
#include "suites/screens/narrow.h"

#ifdef __F16C__
#include <immintrin.h>
#endif

/* A sum is exact, or so far from the subnormals that halving it is. If it overflows, both halves
 * are exact. Other operands are masked out there, since halving a subnormal can be very slow. */
TEMPLATE float half_sum(float a, float b) {
  float sum = a + b;
  uint32_t overflows = (uint32_t)~is_finite(F32, float_bits(sum));
  float halves =
      as_float(float_bits(a) & overflows) * 0.5f + as_float(float_bits(b) & overflows) * 0.5f;
  return overflows ? halves : sum * 0.5f;
}

/* To nearest, a sum in 2p + 2 bits or more rounds twice without harm (Figueroa). Halves of 16-bit
 * floats are exact in float, and their sum cannot overflow. */
TEMPLATE uint32_t nearest_midpoint(enum format f, float a, float b) {
  float half = f == F32 ? half_sum(a, b) : a * 0.5f + b * 0.5f;
  uint32_t rounded = f == F32 ? float_bits(half) : to_half(f, float_bits(half), true, MODE_NEAREST);
  return isnan(half) ? nan_of(f) : rounded;
}

TEMPLATE uint32_t directed_midpoint(enum format f, float a, float b, enum mode mode) {
  double rest;
  double sum = two_sum(a, b, &rest);
  uint32_t rounded = narrow(f, to_odd(sum, rest) * 0.5, false, mode);
  /* Rounding down, a zero sum is negative unless both operands are +0. */
  uint32_t either_negative = (float_bits(a) | float_bits(b)) >> 31;
  uint32_t negative = either_negative & (uint32_t)mask(mode == MODE_DOWN);
  rounded |= a == -b ? sign_of(f) * negative : 0;
  return isnan(a + b) ? nan_of(f) : rounded;
}

TEMPLATE unsigned answer_loop(enum format f, struct block block, bool nearest, enum mode mode) {
  EACH_CASE(i) {
    float a = widen(f, float_at(f, block.in[0], i));
    float b = widen(f, float_at(f, block.in[1], i));
    uint32_t answer = nearest ? nearest_midpoint(f, a, b) : directed_midpoint(f, a, b, mode);
    put(block, size_of(f), i, answer, 0);
  }
  return 0;
}

/* Answers a block in f32, to nearest, and returns whether every sum was finite, as this needs. */
TEMPLATE bool halve_sums(struct block block) {
  const float *a = block.in[0], *b = block.in[1];
  int32_t greatest = 0;
  EACH_CASE(i) {
    uint32_t half = float_bits((a[i] + b[i]) * 0.5f);
    greatest = MAX(greatest, magnitude_of(F32, half));
    put(block, sizeof(float), i, half, 0);
  }
  return is_finite(F32, (uint32_t)greatest);
}

/* nearest_midpoint in f16 by the processor's conversions. Returns false if it has none. */
TEMPLATE bool convert_halves(struct block block __attribute__((unused))) {
#ifdef __F16C__
  const __m128i *a = block.in[0], *b = block.in[1];
  __m128i *answers = block.answer, *out = block.out;
  const __m256 nan = _mm256_set1_ps(as_float(nan_of(F32)));
  for (size_t i = 0; i < BLOCK * size_of(F16) / sizeof *a; i++) {
    __m256 half = (_mm256_cvtph_ps(a[i]) + _mm256_cvtph_ps(b[i])) * 0.5f;
    half = _mm256_blendv_ps(half, nan, _mm256_cmp_ps(half, half, _CMP_UNORD_Q));
    __m128i rounded = _mm256_cvtps_ph(half, _MM_FROUND_TO_NEAREST_INT);
    answers[i] = rounded;
    out[i] = rounded ^ (long long)POISON_WORD;
  }
  return true;
#else
  return false;
#endif
}

ANSWER_KERNEL(answer) {
  if (mode == MODE_NEAREST && op->result.precision == F32 && halve_sums(*block)) return 0;
  if (mode == MODE_NEAREST && op->result.precision == F16 && convert_halves(*block)) return 0;
  if (mode == MODE_NEAREST) return BY_FORMAT(op->result, answer_loop, *block, true, mode);
  return BY_FORMAT(op->result, answer_loop, *block, false, mode);
}

/* Where the answer is this small, the operands are small too or cancel, so their sum is exact in
 * double. Two such sums are equal only if their difference, scaled clear of underflow, is zero. */
TEMPLATE int32_t is_least_tie(enum format f, uint32_t a, uint32_t b, uint32_t answer,
                              uint32_t got) {
  const double clear_of_underflow = 0x1p100;
  int32_t larger = MAX(magnitude_of(f, got), magnitude_of(f, answer));
  int32_t small = mask(larger <= 2 * (int32_t)binade_of(f));
  uint32_t step = (uint32_t)rank_of(f, got) - (uint32_t)rank_of(f, answer);
  double operands = (double)widen(f, a) + widen(f, b);
  double results = (double)widen(f, got) + widen(f, answer);
  int32_t adjacent = mask(step == 1) | mask(step == UINT32_MAX);
  float gap = (float)((operands - results) * clear_of_underflow);
  return small & adjacent & mask(gap == 0);
}

TEMPLATE rule_set classify_loop(enum format f, struct block block, const void *results,
                                uint16_t *marks) {
  int32_t any = 0;
  EACH_CASE(i) {
    uint32_t a = float_at(f, block.in[0], i);
    uint32_t b = float_at(f, block.in[1], i);
    uint32_t answer = float_at(f, block.answer, i);
    uint32_t got = float_at(f, results, i);
    int32_t finite = is_finite(f, a) & is_finite(f, b);
    int32_t bounded = is_finite(f, got);
    int32_t equal = mask(rank_of(f, got) == rank_of(f, answer));
    int32_t tie = is_least_tie(f, a, b, answer, got);
    int32_t both_nan = is_nan(f, answer) & is_nan(f, got);
    int32_t mark = mark_if(~finite & ~both_nan, RULE_NON_FINITE);
    mark |= mark_if(finite & ~bounded, RULE_NO_OVERFLOW);
    mark |= mark_if(finite & equal, RULE_ZERO_SIGN);
    mark |= mark_if(finite & tie, RULE_ROUNDING_TIE);
    mark |= mark_if(finite & bounded & ~equal & ~tie, RULE_ROUNDING);
    mark &= mask(got != answer);
    marks[i] = (uint16_t)mark;
    any |= mark;
  }
  return (rule_set)any;
}

static rule_set classify(const struct operation *op, const struct block *block, const void *got,
                         enum mode mode, uint16_t *marks) {
  (void)mode;
  return BY_FORMAT(op->result, classify_loop, *block, got, marks);
}

void ISA(choose_midpoint)(const struct operation *op, struct screen *screen) {
  *screen = (struct screen){
      .name = "midpoint", .answer = answer, .classify = classify, .course = COURSE_MONOTONIC};
  if (op->result.width > 32) ISA(choose_wide)(op, screen);
}
