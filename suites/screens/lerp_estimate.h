/* Cheap ways to the lerp of f32, rounded to nearest. Each says whether its answers are sure. */
#ifndef SUITES_SCREENS_LERP_ESTIMATE_H
#define SUITES_SCREENS_LERP_ESTIMATE_H

#include "suites/screens/narrow.h"

/* A block is answered in parts, so that a case in doubt costs only its own part more. */
enum { PART = 256 };

/* Answers a part in f32, to nearest, and returns whether every answer is sure.
 *
 * The three roundings in `sum`, and the one beside it, each err by about 2^-53 (|a| + |step|) at
 * most. So the exact value lies between the two numbers that are rounded to float. An operand that
 * is not finite makes one of them NaN. */
TEMPLATE bool estimate_part(struct block block, size_t first) {
  const float *a = block.in[0], *b = block.in[1], *t = block.in[2];
  int32_t doubts = 0;
  EACH_CASE_IN(i, first, first + PART) {
    double step = t[i] * ((double)b[i] - a[i]);
    double sum = a[i] + step;
    double margin = (fabs((double)a[i]) + fabs(step)) * 0x1p-50;
    float low = (float)(sum - margin), high = (float)(sum + margin);
    doubts |= mask(low != high);
    put(block, sizeof(float), i, float_bits(low + 0.0f), 0); /* a zero is +0 */
  }
  return !doubts;
}

/* In a stepped block the exact value is base + slope x, where x is the operand that counts. */
struct line {
  double least_base, most_base, slope;
};

/* The base takes two roundings, the slope one, and an estimate three more. Together they err by
 * about 2^-51 (|base| + |slope x|) at most, and the last x is the greatest in magnitude. */
TEMPLATE struct line line_of(struct block block) {
  double a = *(const float *)block.in[0], b = *(const float *)block.in[1];
  double t = *(const float *)block.in[2], last = ((const float *)block.stepped)[BLOCK - 1];
  bool steps_a = block.stepped == block.in[0], steps_b = block.stepped == block.in[1];
  double base = steps_a ? t * b : steps_b ? a * (1 - t) : a;
  double slope = steps_a ? 1 - t : steps_b ? t : b - a;
  double margin = (fabs(base) + fabs(slope * last)) * 0x1p-50;
  return (struct line){base - margin, base + margin, slope};
}

/* The same as estimate_part, for a stepped block. */
TEMPLATE bool estimate_on_line(struct block block, struct line line, size_t first) {
  const float *x = block.stepped;
  int32_t doubts = 0;
  EACH_CASE_IN(i, first, first + PART) {
    double step = line.slope * x[i];
    float low = (float)(line.least_base + step), high = (float)(line.most_base + step);
    doubts |= mask(low != high);
    put(block, sizeof(float), i, float_bits(low + 0.0f), 0);
  }
  return !doubts;
}

/* Whether a float is finite, and neither zero nor at the foot of its binade. */
TEMPLATE bool is_inside_binade(uint32_t x) { return is_finite(F32, x) && x & F32_FRACTION; }

/* The same again in integers, for a part whose answers lie inside one binade. Floats are evenly
 * spaced there, as x is throughout a block, so an answer's pattern is the floor of a straight line:
 * the exact value, counted in floats, plus a half.
 *
 * That is followed in ticks. The start errs by under one, and is set back by LAG. Each case loses
 * under one more. So the line is above the count of ticks, and by less than MOST_LAG. */
TEMPLATE bool count_on_line(struct block block, struct line line, size_t first) {
  enum { TICK_BITS = 22, TICKS = 1 << TICK_BITS, LAG = 2, MOST_LAG = PART + 4 * LAG };
  const float *x = (const float *)block.stepped + first;
  double start = line.least_base + line.slope * x[0];
  uint32_t origin = float_bits((float)start);
  uint32_t end = float_bits((float)(line.least_base + line.slope * x[PART - 1]));
  if ((origin ^ end) >> F32_FRACTION_BITS || !is_inside_binade(origin) || !is_inside_binade(end))
    return false;
  double density = 1 / ((double)as_float(origin) - as_float(origin - 1)); /* a signed power of 2 */
  if (!((line.most_base - line.least_base) * fabs(density) * (double)TICKS < 0.5)) return false;
  double rate = line.slope * ((double)x[1] - x[0]) * density;
  int32_t whole_rate = (int32_t)rate - (rate < 0);
  int32_t tick_rate = (int32_t)((rate - whole_rate) * (double)TICKS);
  int32_t ticks = (int32_t)(((start - as_float(origin)) * density + 0.5) * (double)TICKS) - LAG;
  int32_t nearest_to_next = 0;
  EACH_CASE_IN(i, first, first + PART) {
    put(block, sizeof(float), i, origin + (uint32_t)(ticks >> TICK_BITS), 0);
    nearest_to_next = MAX(nearest_to_next, ticks & (TICKS - 1));
    origin += (uint32_t)whole_rate;
    ticks += tick_rate;
  }
  return nearest_to_next < TICKS - MOST_LAG;
}

/* `line` means nothing unless the block is stepped. */
TEMPLATE bool estimate(struct block block, struct line line, size_t first) {
  if (!block.stepped) return estimate_part(block, first);
  return count_on_line(block, line, first) || estimate_on_line(block, line, first);
}

#endif
