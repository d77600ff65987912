/* The screen for whatever shifts a 32-bit value, rounds it and makes it fit: conversions between
 * binary formats, and sums and products of 16-bit Q numbers. */
#include "suites/generate/draw.h"
#include "suites/screens/scale.h"

/* Values are carried with an offset of 2^31 if signed, so that one unsigned loop serves both. */
struct rescale {
  uint32_t flip;
  int down, up;
  /* Added to what is shifted out; the carry rounds up. */
  uint32_t bias, bias_if_negative, bias_if_odd;
  uint32_t zero;         /* the offset that is left after shifting down */
  uint32_t low, high;    /* rounded values beyond these saturate or are outside */
  uint64_t below, above; /* what they saturate to */
  bool saturates, checked;
};

static struct scale scale_of(const struct operation *op) {
  if (op->opcode == OP_CONVERT) return scale_between(op->operand[0], op->result);
  struct scale scale = scale_one();
  if (op->opcode == OP_MUL) scale_by(&scale, op->result.radix, op->result.exponent);
  return scale;
}

static void set_rounding(struct rescale *plan, enum rounding rounding) {
  if (!plan->down) return;
  struct bias bias = bias_of(rounding, plan->down);
  plan->bias = (uint32_t)bias.always;
  plan->bias_if_negative = (uint32_t)bias.if_negative;
  plan->bias_if_odd = (uint32_t)bias.if_odd;
}

static struct rescale rescale_of(const struct operation *op) {
  struct type from = op->operand[0];
  struct fitting fit = fitting_of(op, from);
  int shift = scale_of(op).shift;
  bool is_signed = type_is_signed(from) || op->opcode == OP_SUB;
  struct rescale plan = {.flip = is_signed ? SIGN_32 : 0,
                         .down = MAX(-shift, 0),
                         .up = MAX(shift, 0),
                         .saturates = fit.saturates,
                         .below = (uint64_t)fit.low,
                         .above = (uint64_t)fit.high};
  set_rounding(&plan, fit.rounding);
  plan.zero = plan.flip >> plan.down;
  i128 low = plan.zero - (-fit.low >> plan.up);
  i128 high = plan.zero + (fit.high >> plan.up);
  plan.low = (uint32_t)MAX(low, 0);
  plan.high = (uint32_t)MIN(high, (i128)UINT32_MAX);
  uint32_t greatest = plan.down ? (UINT32_MAX >> plan.down) + 1 : UINT32_MAX;
  bool may_miss = plan.low > 0 || plan.high < greatest;
  plan.checked = may_miss && !fit.saturates && !fit.wraps_all;
  return plan;
}

enum ending { CLAMP, SATURATE, WRAP, CHECK }; /* CLAMP is SATURATE where nothing is shifted up */

TEMPLATE uint32_t rep_at(const void *array, uint32_t sign, size_t i) {
  return (get(array, 2, i) ^ sign) - sign;
}

/* With `products`, each value is the product of two 16-bit reps. With `plain`, only plan.bias
 * counts. */
TEMPLATE unsigned fit_loop(struct block block, const uint32_t *values, struct rescale plan,
                           size_t size, bool products, enum ending ending, bool plain) {
  uint8_t any = 0;
  uint32_t tail = (1u << plan.down) - 1;
  uint32_t rep_sign = plan.flip >> 16;
  EACH_CASE(i) {
    uint32_t value =
        products ? rep_at(block.in[0], rep_sign, i) * rep_at(block.in[1], rep_sign, i) : values[i];
    value ^= plan.flip;
    uint32_t floor = value >> plan.down;
    uint32_t bias = plan.bias;
    if (!plain) {
      bias += value < plan.flip ? plan.bias_if_negative : 0;
      bias += -(floor & 1) & plan.bias_if_odd;
    }
    uint32_t carry = ((value & tail) + bias) >> plan.down;
    uint32_t rounded = floor + carry;
    /* The result in 64 bits, and in 32 for the sizes that need no more. */
    uint64_t wide = ((uint64_t)rounded - plan.zero) << plan.up;
    uint32_t narrow = (rounded - plan.zero) << plan.up;
    if (ending == CLAMP) {
      uint32_t raised = MAX(rounded, plan.low);
      narrow = MIN(raised, plan.high) - plan.zero;
    }
    if (ending == SATURATE) {
      wide = rounded > plan.high ? plan.above : wide;
      wide = rounded < plan.low ? plan.below : wide;
      narrow = rounded > plan.high ? (uint32_t)plan.above : narrow;
      narrow = rounded < plan.low ? (uint32_t)plan.below : narrow;
    }
    put(block, size, i, size == 8 ? wide : narrow, 0);
    if (ending == CHECK) {
      block.status[i] = outside_if(rounded - plan.low > plan.high - plan.low);
      any |= block.status[i];
    }
  }
  return any;
}

TEMPLATE unsigned fit_sized(struct block block, const uint32_t *values, struct rescale plan,
                            size_t size, bool products) {
  if (plan.checked) return fit_loop(block, values, plan, size, products, CHECK, false);
  if (!plan.saturates) return fit_loop(block, values, plan, size, products, WRAP, false);
  if (plan.up || size == 8) return fit_loop(block, values, plan, size, products, SATURATE, false);
  if (plan.bias_if_negative || plan.bias_if_odd)
    return fit_loop(block, values, plan, size, products, CLAMP, false);
  return fit_loop(block, values, plan, size, products, CLAMP, true);
}

enum { HALF_BITS = 16, HALF_SIGN_PLACE = HALF_BITS - 1 };

TEMPLATE uint16_t low_half(uint16_t x, uint16_t y) { return (uint16_t)((uint32_t)x * y); }

TEMPLATE uint16_t high_half(uint16_t x, uint16_t y, bool is_signed) {
  if (is_signed) return (uint16_t)((int16_t)x * (int16_t)y >> HALF_BITS);
  return (uint16_t)((uint32_t)x * y >> HALF_BITS);
}

/* The same as fit_loop for products that lose 1 to 15 places, in lanes of half the width. It shifts
 * by multiplying, since GCC widens the lanes for a shift by a variable. */
TEMPLATE void fit_halves(struct block block, struct rescale plan, bool is_signed, bool saturates) {
  const uint16_t *a = block.in[0], *b = block.in[1];
  const uint16_t scale = (uint16_t)shiftable(1u << (HALF_BITS - plan.down));
  const uint16_t tail = (uint16_t)low_bits(plan.down),
                 beyond_result = (uint16_t) ~(tail >> is_signed);
  const uint16_t most = is_signed ? INT16_MAX : UINT16_MAX;
  const uint16_t always = (uint16_t)plan.bias, if_odd = (uint16_t)plan.bias_if_odd;
  const uint16_t if_negative = (uint16_t)plan.bias_if_negative;
  EACH_CASE(i) {
    uint16_t low = low_half(a[i], b[i]), high = high_half(a[i], b[i], is_signed);
    uint16_t negative = is_signed ? (uint16_t)((int16_t)high >> HALF_SIGN_PLACE) : 0;
    uint16_t floor = low_half(high, scale) | high_half(low, scale, false);
    uint16_t bias = (uint16_t)(always + (negative & if_negative) + low_half(floor & 1, if_odd));
    uint16_t carry = high_half((uint16_t)((low & tail) + bias), scale, false);
    uint16_t rounded = (uint16_t)(floor + carry);
    if (saturates) {
      rounded = is_signed ? (uint16_t)MAX((int16_t)floor, (int16_t)rounded) : MAX(floor, rounded);
      uint16_t excess = (high ^ negative) & beyond_result;
      uint16_t is_beyond = excess ? UINT16_MAX : 0;
      rounded ^= (rounded ^ most ^ negative) & is_beyond;
    }
    put(block, sizeof *a, i, rounded, 0);
  }
}

static unsigned fit_products(struct block block, struct rescale plan) {
  if (plan.checked || !plan.down || plan.down >= HALF_BITS)
    return fit_sized(block, NULL, plan, 2, true);
  if (plan.flip && plan.saturates) fit_halves(block, plan, true, true);
  if (plan.flip && !plan.saturates) fit_halves(block, plan, true, false);
  if (!plan.flip && plan.saturates) fit_halves(block, plan, false, true);
  if (!plan.flip && !plan.saturates) fit_halves(block, plan, false, false);
  return 0;
}

TEMPLATE void combine(struct block block, enum opcode opcode, uint32_t sign, uint32_t *values) {
  EACH_CASE(i) {
    uint32_t a = rep_at(block.in[0], sign, i);
    uint32_t b = opcode == OP_CONVERT ? 0 : rep_at(block.in[1], sign, i);
    values[i] = opcode == OP_SUB ? a - b : a + b;
  }
}

ANSWER_KERNEL(answer) {
  static struct operation last;
  static struct rescale plan;
  if (is_new_operation(&last, op)) plan = rescale_of(op);
  if (op->opcode == OP_MUL) return fit_products(*block, plan);
  static _Alignas(64) uint32_t buffer[BLOCK];
  uint32_t sign = (uint32_t)integer_min(op->operand[0]);
  int width = op->operand[0].width;
  if (op->opcode == OP_ADD) combine(*block, OP_ADD, sign, buffer);
  if (op->opcode == OP_SUB) combine(*block, OP_SUB, sign, buffer);
  if (op->opcode == OP_CONVERT && width == 16) combine(*block, OP_CONVERT, sign, buffer);
  const uint32_t *values = width == 32 ? block->in[0] : buffer;
  switch (op->result.width) {
  case 8: return fit_sized(*block, values, plan, 1, false);
  case 16: return fit_sized(*block, values, plan, 2, false);
  case 32: return fit_sized(*block, values, plan, 4, false);
  default: return fit_sized(*block, values, plan, 8, false);
  }
}

void ISA(choose_rescale)(const struct operation *op, struct screen *screen) {
  struct type from = op->operand[0];
  if (!type_has_rep(from) || !type_has_rep(op->result) || op->result.width > 64) return;
  if (type_has_odd_width(op->result)) return;
  bool converts = op->opcode == OP_CONVERT && (from.width == 16 || from.width == 32);
  bool combines = op->is_q && operation_has_one_type(op) && from.width == 16 &&
                  (opcode_is_additive(op->opcode) || op->opcode == OP_MUL);
  if (!converts && !combines) return;
  enum { MOST_DOWN = 30 }; /* past this, the offset would be odd or gone */
  struct scale scale = scale_of(op);
  if (scale_is_shift(scale) && scale.shift >= -MOST_DOWN && scale.shift < MAX(op->result.width, 32))
    *screen = (struct screen){.name = "fixed-rescale", .answer = answer};
}
