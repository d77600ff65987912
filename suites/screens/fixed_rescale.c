/* The screen for whatever shifts a 32-bit value, rounds it and makes it fit: conversions between
 * binary formats, and sums and products of 16-bit Q numbers. */
#include "suites/screens/scale.h"

/* Values are carried with an offset of 2^31 if signed, so that one unsigned loop serves both. */
struct rescale {
  uint32_t flip;
  int down, up;
  uint32_t bias, bias_if_negative,
      bias_if_odd;       /* added to what is shifted out; the carry rounds up */
  uint32_t zero;         /* the offset that is left after shifting down */
  uint32_t low, high;    /* rounded values beyond these saturate or are outside */
  uint64_t below, above; /* what they saturate to */
  bool saturates, checked;
};

static struct scale scale_of(const struct operation *op) {
  struct scale s = scale_one();
  if (op->opcode == OP_MUL) scale_by(&s, op->result.radix, op->result.exponent);
  return op->opcode == OP_CONVERT ? scale_between(op->operand[0], op->result) : s;
}

static void set_rounding(struct rescale *r, enum rounding rounding) {
  uint32_t tail = (1u << r->down) - 1, half = tail - tail / 2;
  if (!r->down) return;
  if (rounding == ROUND_TRUNC) r->bias_if_negative = tail;
  if (rounding == ROUND_CEILING) r->bias = tail;
  if (rounding >= ROUND_HALF_UP && rounding <= ROUND_HALF_EVEN) r->bias = half;
  if (rounding == ROUND_HALF_AWAY) r->bias_if_negative = UINT32_MAX;
  if (rounding == ROUND_HALF_EVEN) r->bias = half - 1, r->bias_if_odd = 1;
}

static struct rescale rescale_of(const struct operation *op) {
  struct type from = op->operand[0];
  struct fitting fit = fitting_of(op, from);
  int shift = scale_of(op).shift;
  bool is_signed = type_is_signed(from) || op->opcode == OP_SUB;
  struct rescale r = {.flip = is_signed ? 0x80000000u : 0,
                      .down = MAX(-shift, 0),
                      .up = MAX(shift, 0),
                      .saturates = fit.saturates,
                      .below = (uint64_t)fit.low,
                      .above = (uint64_t)fit.high};
  set_rounding(&r, fit.rounding);
  r.zero = r.flip >> r.down;
  i128 low = r.zero - (-fit.low >> r.up), high = r.zero + (fit.high >> r.up);
  r.low = (uint32_t)MAX(low, 0);
  r.high = (uint32_t)MIN(high, (i128)UINT32_MAX);
  uint32_t greatest = r.down ? (UINT32_MAX >> r.down) + 1 : UINT32_MAX;
  r.checked = !fit.saturates && !fit.wraps_all && (r.low > 0 || r.high < greatest);
  return r;
}

enum ending { CLAMP, SATURATE, WRAP, CHECK }; /* CLAMP is SATURATE where nothing is shifted up */

TEMPLATE uint32_t rep_at(const void *array, uint32_t sign, size_t i) {
  return (get(array, 2, i) ^ sign) - sign;
}

/* With `products`, each value is the product of two 16-bit reps. With `plain`, only r.bias counts.
 */
TEMPLATE unsigned fit_loop(struct block block, const uint32_t *values, struct rescale r,
                           size_t size, bool products, enum ending ending, bool plain) {
  uint8_t any = 0;
  uint32_t tail = (1u << r.down) - 1, sign = r.flip >> 16;
  EACH_CASE(i) {
    uint32_t value =
        (!products ? values[i] : rep_at(block.in[0], sign, i) * rep_at(block.in[1], sign, i)) ^
        r.flip;
    uint32_t floor = value >> r.down, bias = r.bias;
    if (!plain) bias += (value < r.flip ? r.bias_if_negative : 0) + (floor & r.bias_if_odd);
    uint32_t rounded = floor + (((value & tail) + bias) >> r.down), raised = MAX(rounded, r.low);
    uint64_t wide = ((uint64_t)rounded - r.zero) << r.up;
    uint32_t x = (rounded - r.zero) << r.up;
    if (ending == CLAMP) x = MIN(raised, r.high) - r.zero;
    if (ending == SATURATE) {
      wide = rounded < r.low ? r.below : rounded > r.high ? r.above : wide;
      x = rounded < r.low ? (uint32_t)r.below : rounded > r.high ? (uint32_t)r.above : x;
    }
    put(block, size, i, size == 8 ? wide : x, 0);
    if (ending == CHECK) any |= block.status[i] = rounded - r.low > r.high - r.low;
  }
  return any;
}

TEMPLATE unsigned fit_sized(struct block block, const uint32_t *values, struct rescale r,
                            size_t size, bool products) {
  if (r.checked) return fit_loop(block, values, r, size, products, CHECK, false);
  if (!r.saturates) return fit_loop(block, values, r, size, products, WRAP, false);
  if (r.up || size == 8) return fit_loop(block, values, r, size, products, SATURATE, false);
  if (r.bias_if_negative || r.bias_if_odd)
    return fit_loop(block, values, r, size, products, CLAMP, false);
  return fit_loop(block, values, r, size, products, CLAMP, true);
}

TEMPLATE void combine(struct block block, enum opcode opcode, uint32_t sign, uint32_t *values) {
  EACH_CASE(i) {
    uint32_t a = rep_at(block.in[0], sign, i),
             b = opcode == OP_CONVERT ? 0 : rep_at(block.in[1], sign, i);
    values[i] = opcode == OP_SUB ? a - b : a + b;
  }
}

ANSWER_KERNEL(answer) {
  static struct operation last;
  static struct rescale r;
  if (is_new_operation(&last, op)) r = rescale_of(op);
  if (op->opcode == OP_MUL) return fit_sized(*block, NULL, r, 2, true);
  static _Alignas(64) uint32_t buffer[BLOCK];
  uint32_t sign = (uint32_t)integer_min(op->operand[0]);
  int width = op->operand[0].width;
  if (op->opcode == OP_ADD) combine(*block, OP_ADD, sign, buffer);
  if (op->opcode == OP_SUB) combine(*block, OP_SUB, sign, buffer);
  if (op->opcode == OP_CONVERT && width == 16) combine(*block, OP_CONVERT, sign, buffer);
  const uint32_t *values = width == 32 ? block->in[0] : buffer;
  switch (op->result.width) {
  case 8: return fit_sized(*block, values, r, 1, false);
  case 16: return fit_sized(*block, values, r, 2, false);
  case 32: return fit_sized(*block, values, r, 4, false);
  default: return fit_sized(*block, values, r, 8, false);
  }
}

void ISA(choose_rescale)(const struct operation *op, struct screen *screen) {
  struct type from = op->operand[0];
  if (!type_has_rep(from) || !type_has_rep(op->result) || op->result.width > 64) return;
  bool converts = op->opcode == OP_CONVERT && (from.width == 16 || from.width == 32);
  if (!converts && !(op->is_q && op->opcode <= OP_MUL && from.width == 16)) return;
  /* Past 30 places down, the offset would be odd or gone. */
  struct scale s = scale_of(op);
  if (scale_is_shift(s) && s.shift >= -30 && s.shift < MAX(op->result.width, 32))
    *screen = (struct screen){"fixed-rescale", answer, NULL};
}
