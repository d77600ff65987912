/* The screen for the lerp of f64, f80 and f128: a + tb - ta in a window of 256 bits that starts at
 * the greatest term. What falls out of the window leaves an interval, and a case is left to the
 * oracle if the two ends of that round apart. */
#include "suites/screens/wide.h"

struct window {
  u128 high, low;
};
enum { WINDOW_BITS = 2 * MOST_WIDTH };

/* Its magnitude is digits * 2^(top - WINDOW_BITS). */
struct addend {
  struct window digits;
  int top;
  bool negative;
};

/* Room for the sum of three terms and its sign; and a `top` below that of any product. */
enum { HEADROOM = 3, TOP_OF_ZERO = -(1 << 20) };

TEMPLATE struct window add(struct window x, struct window y) {
  u128 low = x.low + y.low;
  return (struct window){x.high + y.high + (low < x.low), low};
}

TEMPLATE struct window negate_if(bool negate, struct window x) {
  u128 flip = -(u128)negate;
  return add((struct window){x.high ^ flip, x.low ^ flip}, (struct window){0, negate});
}

/* x / 2^shift for a positive shift, with the last bit set if that is no integer. */
TEMPLATE struct window shift_to_odd(struct window x, int shift) {
  if (shift >= MOST_WIDTH)
    return (struct window){0, to_odd_place(x.high, shift - MOST_WIDTH) | (x.low != 0)};
  return (struct window){x.high >> shift,
                         x.high << (MOST_WIDTH - shift) | to_odd_place(x.low, shift)};
}

/* The leading bit of a finite float goes to the top of the window. */
TEMPLATE struct addend addend_of(struct type type, bits x) {
  u128 significand = significand_of(type, x);
  struct addend term = {{significand << (MOST_WIDTH - type.precision), 0},
                        scale_field(type, x) - float_bias(type) + 1,
                        (x & sign_bit(type)) != 0};
  int missing = type.precision - bit_length(significand);
  if (!missing) return term;
  term.digits.high <<= missing;
  term.top = significand ? term.top - missing : TOP_OF_ZERO;
  return term;
}

TEMPLATE struct addend product(struct type type, struct addend x, struct addend y) {
  uint64_t x_high = (uint64_t)(x.digits.high >> 64), x_low = (uint64_t)x.digits.high;
  uint64_t y_high = (uint64_t)(y.digits.high >> 64), y_low = (uint64_t)y.digits.high;
  struct window digits = {(u128)x_high * y_high, 0};
  if (type.precision > 64) {
    u128 crosses[] = {(u128)x_high * y_low, (u128)x_low * y_high};
    digits.low = (u128)x_low * y_low;
    for (int k = 0; k < 2; k++)
      digits = add(digits, (struct window){crosses[k] >> 64, crosses[k] << 64});
  }
  return (struct addend){digits, x.top + y.top, x.negative != y.negative};
}

/* Rounds sum * 2^(top - WINDOW_BITS), where the sum is signed. A zero is +0. */
TEMPLATE bits round_sum(struct type type, struct window sum, int top, enum mode mode) {
  bool negative = sum.high >> (MOST_WIDTH - 1);
  struct window size = negate_if(negative, sum);
  int length = size.high ? MOST_WIDTH + bit_length(size.high) : bit_length(size.low);
  if (!length) return 0;
  int unit =
      top - WINDOW_BITS + float_bias(type) + type.precision - 1; /* as a field's last place */
  int field = MAX(unit + length - type.precision, 1);
  int excess = field - unit - GUARD_BITS;
  u128 guarded = excess > 0 ? shift_to_odd(size, excess).low : size.low << -excess;
  bits magnitude = ((u128)(MIN(field, 2 * float_bias(type) + 1) - 1) << (type.precision - 1)) +
                   rounded(guarded, GUARD_BITS, negative, mode);
  bool stays_finite = mode == MODE_ZERO || mode == (negative ? MODE_UP : MODE_DOWN);
  magnitude = MIN(magnitude, float_infinity(type) - stays_finite);
  return magnitude && negative ? magnitude | sign_bit(type) : magnitude;
}

/* The operands are finite. Returns whether the answer is sure.
 *
 * A term that is odd in the window stands for any number strictly between its two neighbours. The
 * greatest term is never odd. With one such term, the same holds for the sum, and it rounds as the
 * exact value does if it is long enough for every rounding boundary to be even. With two, the exact
 * value rounds as one of the sum's neighbours does, or lies between them. */
TEMPLATE bool lerp(struct type type, const bits x[3], enum mode mode, bits *answer) {
  struct addend a = addend_of(type, x[0]), b = addend_of(type, x[1]), t = addend_of(type, x[2]);
  struct addend terms[] = {a, product(type, t, b), product(type, t, a)};
  terms[2].negative = !terms[2].negative;
  int top = MAX(terms[0].top, MAX(terms[1].top, terms[2].top)) + HEADROOM;
  struct window sum = {0};
  int odd_terms = 0;
#pragma GCC unroll 3
  for (int k = 0; k < 3; k++) {
    struct window digits = shift_to_odd(terms[k].digits, top - terms[k].top);
    odd_terms += (int)(digits.low & 1);
    sum = add(sum, negate_if(terms[k].negative, digits));
  }
  bool is_long = sum.high + 1 > 1; /* of 128 bits or more, with either sign */
  if (odd_terms && !is_long) return false;
  const struct window step = {0, odd_terms == 2};
  *answer = round_sum(type, add(sum, step), top, mode);
  return odd_terms < 2 || *answer == round_sum(type, add(sum, negate_if(true, step)), top, mode);
}

TEMPLATE unsigned lerp_loop(struct type type, const struct block *block, enum mode mode) {
  unsigned any = 0;
  for (size_t i = 0; i < BLOCK; i++) {
    bits x[3], answer;
    bool is_finite = true;
    for (int k = 0; k < 3; k++) {
      x[k] = value_load_inline(type, block->in[k], i);
      is_finite &= float_is_finite(type, x[k]);
    }
    bool is_sure = is_finite && lerp(type, x, mode, &answer);
    any |= block->status[i] = is_sure ? STATUS_ANSWERED : STATUS_UNDECIDED;
    if (is_sure) put_value(block, type, i, answer);
  }
  return any;
}

ANSWER_KERNEL(answer) {
  unsigned any = 0;
  WITH_FLOAT_FORMAT(type, op->result, if (type.width > 32) any = lerp_loop(type, block, mode));
  return any;
}

void ISA(choose_wide_lerp)(const struct operation *op, struct screen *screen) {
  (void)op;
  *screen = (struct screen){
      .name = "wide", .answer = answer, .classify = leave_to_oracle, .has_short_units = true};
}
