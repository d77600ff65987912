/* Screens for the lerp of f16, bf16 and f32. */
#include "suites/screens/lerp_estimate.h"

/* a + tb - ta, rounded to odd. The products are exact in double, and no sum leaves its range.
 *
 * Exactly, the sum is high + e1 + e2, which is high + low + e3, which is x + e4 + e3. If e3 is not
 * 0, then e2 is not, so `high` lost at most one bit to cancellation and `low` is far below it; then
 * e4 is 0 or a multiple of low's last place, which exceeds e3. So e4 + e3 has the sign of the rest.
 * The short error formula serves for e4, since `high` is 0 or no smaller than `low`: where it
 * cancels, it is a multiple of half the last place of tb - ta, which e1 does not exceed. */
TEMPLATE double odd_lerp(double a, double b, double t) {
  double e1, e2, e3;
  double change = two_sum(t * b, -(t * a), &e1);
  double high = two_sum(a, change, &e2);
  double low = two_sum(e1, e2, &e3);
  double x = high + low;
  double e4 = low - (x - high);
  return to_odd(x, e4 + e3);
}

/* In f16, b - a has at most 41 bits and its product with t 52, so only the sum rounds. */
TEMPLATE double odd_lerp_f16(double a, double b, double t) {
  double rest;
  double sum = two_sum(a, t * (b - a), &rest);
  return to_odd(sum, rest);
}

TEMPLATE void answer_part(enum format f, struct block block, size_t first, bool nearest,
                          enum mode mode) {
  EACH_CASE_IN(i, first, first + PART) {
    uint32_t a = float_at(f, block.in[0], i);
    uint32_t b = float_at(f, block.in[1], i);
    uint32_t t = float_at(f, block.in[2], i);
    double odd = f == F16 ? odd_lerp_f16(widen(f, a), widen(f, b), widen(f, t))
                          : odd_lerp(widen(f, a), widen(f, b), widen(f, t));
    uint32_t answer = narrow(f, odd, nearest, mode);
    answer &= (uint32_t)mask(magnitude_of(f, answer) != 0); /* a zero is +0 */
    int32_t endless = ~is_finite(f, t);
    int32_t falls = mask(rank_of(f, b) < rank_of(f, a));
    uint32_t limit = t ^ (sign_of(f) & (uint32_t)falls);
    int32_t defined = is_finite(f, a) & is_finite(f, b) & ~is_nan(f, t);
    int32_t level = mask(rank_of(f, a) == rank_of(f, b));
    defined &= ~(endless & level);
    answer = endless ? limit : answer;
    put(block, size_of(f), i, defined ? answer : nan_of(f), 0);
  }
}

/* Doubts come in runs, so after two of them the rest of a block is not estimated. */
TEMPLATE unsigned answer_loop(enum format f, struct block block, bool nearest, enum mode mode) {
  int tries = f == F32 && nearest ? 2 : 0;
  struct line line = tries && block.stepped ? line_of(block) : (struct line){0};
  for (size_t first = 0; first < BLOCK; first += PART) {
    if (tries > 0 && estimate(block, line, first)) continue;
    tries--;
    answer_part(f, block, first, nearest, mode);
  }
  return 0;
}

ANSWER_KERNEL(answer) {
  if (mode == MODE_NEAREST) return BY_FORMAT(op->result, answer_loop, *block, true, mode);
  return BY_FORMAT(op->result, answer_loop, *block, false, mode);
}

/* Floats from the answer to the result: 0 where the answer is NaN, the most where only `got` is. */
TEMPLATE uint32_t error_of(enum format f, uint32_t answer, uint32_t got) {
  int32_t x = rank_of(f, answer), y = rank_of(f, got);
  uint32_t distance = (uint32_t)MAX(x, y) - (uint32_t)MIN(x, y);
  return (distance | (uint32_t)is_nan(f, got)) & ~(uint32_t)is_nan(f, answer);
}

/* The `value` rule. Each quantity is computed to within 2^-48 M, and the bound is at least 2^-21 M,
 * so only a case within 2^-20 of a limit is left to the oracle. */
TEMPLATE int32_t mark_values(enum format f, struct block block, const void *results,
                             uint16_t *marks) {
  const double allowed_epsilons = 4;
  const uint32_t largest = infinity_of(f) - 1;
  const int32_t half_max_bits = (int32_t)(largest - binade_of(f));
  const double half_max = widen(f, largest) / 2.0;
  const double least_subnormal = widen(f, 1);
  const float margin = 0x1p-20f, below = 1 - margin, above = 1 + margin;
  int32_t any = 0;
  EACH_CASE(i) {
    uint32_t got = float_at(f, results, i);
    uint32_t t_bits = float_at(f, block.in[2], i);
    double a = widen(f, float_at(f, block.in[0], i));
    double b = widen(f, float_at(f, block.in[1], i));
    double t = widen(f, t_bits);
    double m = fabs(a) + fabs(t) * (fabs(a) + fabs(b));
    double error = fabs(widen(f, got) - (a + t * (b - a)));
    double bound = allowed_epsilons * (m / binade_of(f) + least_subnormal);
    /* Each of these two has its limit at 1. */
    float size = (float)(m * (1 / half_max));
    float excess = (float)(error / bound);
    int32_t t_is_bound = mask(magnitude_of(f, t_bits) < half_max_bits);
    int32_t misrounded = mask((marks[i] & BROKE(RULE_ROUNDING)) != 0);
    int32_t may = t_is_bound & mask(size < above) & ~mask(excess < below) & misrounded;
    int32_t must = mask(size < below) & ~mask(excess < above);
    int32_t mark = mark_if(may & must, RULE_VALUE) | (may & ~must & MARK_UNDECIDED);
    marks[i] |= (uint16_t)mark;
    any |= mark;
  }
  return any;
}

/* Whether results differ from the answers only in the sign of a zero, or as one NaN from another.
 */
TEMPLATE bool are_equivalent(enum format f, struct block block, const void *results) {
  for (size_t first = 0; first < BLOCK; first += PART) {
    int32_t all = -1;
    EACH_CASE_IN(i, first, first + PART) {
      uint32_t answer = float_at(f, block.answer, i), got = float_at(f, results, i);
      int32_t are_zeros = mask(magnitude_of(f, answer | got) == 0);
      all &= mask(got == answer) | are_zeros | (is_nan(f, answer) & is_nan(f, got));
    }
    if (!all) return false;
  }
  return true;
}

TEMPLATE rule_set classify_loop(enum format f, struct block block, const void *results,
                                enum mode mode, uint16_t *marks) {
  const int32_t infinity = (int32_t)infinity_of(f), one = (int32_t)one_of(f);
  /* A directed mode also gives the largest value for answers beyond it. */
  int32_t representable = infinity - (mode != MODE_NEAREST);
  int32_t any = 0;
  uint32_t worst = 0;
  EACH_CASE(i) {
    uint32_t a = float_at(f, block.in[0], i);
    uint32_t b = float_at(f, block.in[1], i);
    uint32_t t = float_at(f, block.in[2], i);
    uint32_t answer = float_at(f, block.answer, i);
    uint32_t got = float_at(f, results, i);
    uint32_t error = error_of(f, answer, got);
    int32_t t_rank = rank_of(f, t);
    int32_t at_an_end = mask(t_rank == 0) | mask(t_rank == one);
    int32_t between_ends = mask((uint32_t)t_rank <= (uint32_t)one);
    int32_t level = mask(rank_of(f, a) == rank_of(f, b));
    int32_t overflowed = mask(magnitude_of(f, got) == infinity);
    int32_t in_range = mask(magnitude_of(f, answer) < representable);
    int32_t nan_operand = is_nan(f, a) | is_nan(f, b) | is_nan(f, t);

    int32_t mark = BROKE(RULE_ROUNDING);
    mark |= mark_if(at_an_end, RULE_EXACT_ENDS);
    mark |= mark_if(between_ends & ~is_finite(f, got), RULE_FINITE);
    mark |= mark_if(level, RULE_CONSISTENT);
    mark |= mark_if(is_nan(f, got), RULE_NOT_NAN);
    mark |= mark_if(overflowed & in_range, RULE_SPURIOUS_OVERFLOW);
    mark &= mask(error != 0);
    mark |= mark_if(nan_operand & ~is_nan(f, got), RULE_NAN_PROPAGATION);
    marks[i] = (uint16_t)mark;
    any |= mark;
    worst = MAX(worst, error);
  }
  /* A step between floats near the answer is at most epsilon M, or the least subnormal. An error of
   * two steps, and one more from the answer to the exact value, is within the bound. */
  enum { HARMLESS_STEPS = 2 };
  if (worst > HARMLESS_STEPS) any |= mark_values(f, block, results, marks);
  return (rule_set)any;
}

static rule_set classify(const struct operation *op, const struct block *block, const void *got,
                         enum mode mode, uint16_t *marks) {
  if (BY_FORMAT(op->result, are_equivalent, *block, got)) {
    memset(marks, 0, BLOCK * sizeof *marks);
    return 0;
  }
  return BY_FORMAT(op->result, classify_loop, *block, got, mode, marks);
}

void ISA(choose_lerp)(const struct operation *op, struct screen *screen) {
  if (op->result.width > 32)
    ISA(choose_wide_lerp)(op, screen);
  else
    *screen = (struct screen){
        .name = "lerp", .answer = answer, .classify = classify, .course = COURSE_MONOTONIC};
}

/* 1, 0 or -1 as y is above, level with or below x; 0 for NaN. */
TEMPLATE int32_t trend(enum format f, uint32_t x, uint32_t y) {
  float from = widen(f, x), to = widen(f, y);
  return mask(to < from) - mask(to > from);
}

/* For a stepped block. Only where t counts do neighbours have the same ends, and then t grows in
 * magnitude. This may say no for results that are in order. */
TEMPLATE bool is_surely_in_order(enum format f, struct block block, const void *got) {
  if (block.stepped != block.in[2]) return true;
  bool falls = trend(f, float_at(f, block.in[0], 0), float_at(f, block.in[1], 0)) < 0;
  uint32_t flip = (falls ? sign_of(f) : 0) ^ (float_at(f, block.in[2], 0) & sign_of(f));
  int32_t any = 0;
  EACH_CASE_IN(i, 1, BLOCK)
  any |= mask(widen(f, float_at(f, got, i) ^ flip) < widen(f, float_at(f, got, i - 1) ^ flip));
  return !any;
}

TEMPLATE rule_set disorder_loop(enum format f, struct block block, const void *got,
                                uint16_t *marks) {
  if (block.stepped && is_surely_in_order(f, block, got)) return 0;
  /* Case 0 meets whatever lies before the arrays, and is masked out. */
  const char *earlier_a = (const char *)block.in[0] - size_of(f);
  const char *earlier_b = (const char *)block.in[1] - size_of(f);
  const char *earlier_t = (const char *)block.in[2] - size_of(f);
  const char *earlier_got = (const char *)got - size_of(f);
  int32_t any = 0;
  EACH_CASE(i) {
    uint32_t a = float_at(f, block.in[0], i);
    uint32_t b = float_at(f, block.in[1], i);
    int32_t direction = trend(f, a, b);
    direction *= trend(f, float_at(f, earlier_t, i), float_at(f, block.in[2], i));
    direction *= trend(f, float_at(f, earlier_got, i), float_at(f, got, i));
    int32_t same_ends = mask(a == float_at(f, earlier_a, i)) & mask(b == float_at(f, earlier_b, i));
    int32_t mark =
        mark_if(mask(direction < 0) & same_ends & mask((uint32_t)i != 0), RULE_MONOTONIC);
    marks[i] |= (uint16_t)mark;
    any |= mark;
  }
  return (rule_set)any;
}

rule_set ISA(mark_disorder)(struct type type, const struct block *block, const void *got,
                            uint16_t *marks) {
  return BY_FORMAT(type, disorder_loop, *block, got, marks);
}

TEMPLATE void measure_loop(enum format f, struct block block, const void *got,
                           struct block_errors *errors) {
  uint32_t error[BLOCK], measured = 0, worst = 0;
  EACH_CASE(i) measured += is_nan(f, float_at(f, block.answer, i)) ? 0 : 1;
  *errors = (struct block_errors){.measured = measured};
  if (!got) return;
  EACH_CASE(i) {
    error[i] = error_of(f, float_at(f, block.answer, i), float_at(f, got, i));
    worst = MAX(worst, error[i]);
  }
  errors->worst = worst;
  for (int bucket = 0; bucket < ERROR_BUCKETS - 1 && error_limits[bucket] < worst; bucket++) {
    uint32_t count = 0, limit = error_limits[bucket];
    EACH_CASE(i) count += error[i] > limit ? 1 : 0;
    errors->above[bucket] = count;
  }
}

void ISA(measure)(struct type type, const struct block *block, const void *got,
                  struct block_errors *errors) {
  BY_FORMAT(type, measure_loop, *block, got, errors);
}
