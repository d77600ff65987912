#include "runner/solve/hard_operands.h"

#include "formula/store.h"
#include "suites/generate/draw.h"

enum { SEED = 1, ONE_IN_SPECIAL = 12, ONE_IN_FAR = 6, SHORT_BITS = 5 };

/* A run of ones, with up to two more bits changed; or its complement; or any bits at all. */
static void draw_pattern(struct draw *d, mpz_t pattern, int width) {
  int low = draw_below(d, width), high = draw_between(d, low, width);
  bool is_random = draw_one_in(d, 4), is_inverted = draw_one_in(d, 4);
  mpz_set_ui(pattern, 0);
  for (int i = 0; i < width; i++)
    if (is_random ? draw_coin(d) : (low <= i && i < high) != is_inverted)
      mpz_setbit(pattern, (mp_bitcnt_t)i);
  for (int flips = draw_below(d, 3); flips > 0; flips--)
    mpz_combit(pattern, (mp_bitcnt_t)draw_below(d, width));
}

/* A pattern whose bits below `kept` leading ones are a half, or lie just beside one. */
static void make_tie(struct draw *d, mpz_t pattern, int width, int kept) {
  if (kept < 0 || kept >= width) return;
  mp_bitcnt_t half = (mp_bitcnt_t)(width - kept - 1);
  mpz_fdiv_q_2exp(pattern, pattern, half);
  mpz_setbit(pattern, 0);
  mpz_mul_2exp(pattern, pattern, half);
  if (half && draw_coin(d)) mpz_setbit(pattern, (mp_bitcnt_t)draw_below(d, (int)half));
  if (half && draw_one_in(d, 4)) mpz_sub_ui(pattern, pattern, 1);
}

static bits draw_special(struct draw *d, struct type format) {
  bits infinity = float_infinity(format), least_normal = float_pack(format, false, 1, 0);
  const bits sizes[] = {0,
                        1,
                        least_normal - 1,
                        least_normal,
                        float_one(format),
                        infinity - 1,
                        infinity,
                        float_nan(format)};
  bits size = DRAW_FROM(d, sizes);
  return draw_coin(d) ? size | sign_bit(format) : size;
}

/* About 2^exponent. `kept` is the number of fraction bits after which a tie is likely. */
static bits draw_float(struct draw *d, struct type format, int exponent, int kept) {
  INTEGER(fraction);
  if (draw_one_in(d, ONE_IN_SPECIAL)) return draw_special(d, format);
  int digits = format.precision - 1, field = exponent + float_bias(format);
  draw_pattern(d, fraction, digits);
  if (draw_coin(d)) make_tie(d, fraction, digits, kept);
  bits value = integer_bits(fraction) & low_bits(digits);
  if (field < 1) value = (value | (bits)1 << digits) >> int_min(1 - field, digits);
  field = int_max(0, int_min(field, 2 * float_bias(format)));
  return float_pack(format, draw_coin(d), field, value);
}

/* An exponent near where a format's results become subnormal, vanish or overflow; or near 0. */
static int draw_exponent(struct draw *d, struct type format) {
  int bias = float_bias(format);
  const int places[] = {
      0, 0, 0, 1 - bias, 1 - bias - format.precision / 2, 1 - bias - format.precision, bias};
  int place = DRAW_FROM(d, places);
  return place + draw_between(d, -2, 2);
}

/* How far below another a term lies that cancels it, or that only just bears on its rounding. */
static int draw_gap(struct draw *d, struct type format) {
  int gap = draw_below(d, 3) * format.precision;
  if (draw_coin(d)) gap = draw_between(d, -format.precision, 2 * format.precision);
  return gap + draw_between(d, -2, 2);
}

static void draw_floats(struct draw *d, term operation, bits x[3]) {
  struct type format = float_format(operation->operand[0]->width, operation->operand_precision);
  struct type result =
      operation->precision ? float_format(operation->width, operation->precision) : format;
  int exponent = draw_exponent(d, result), kept = result.precision - 1;
  int second = exponent - draw_gap(d, format), third = exponent - draw_gap(d, format);
  switch (operation->kind) {
  case TERM_FLOAT_MULTIPLY:
  case TERM_FLOAT_FUSED:
    second = draw_between(d, -format.precision, format.precision);
    exponent -= second;
    break;
  case TERM_FLOAT_DIVIDE:
    second = draw_between(d, -format.precision, format.precision);
    exponent += second;
    break;
  case TERM_FLOAT_INTEGRAL: kept = exponent = draw_between(d, -2, format.precision); break;
  case TERM_FLOAT_TO_SIGNED:
    exponent =
        draw_coin(d) ? operation->width - draw_below(d, 3) : draw_between(d, -2, operation->width);
    break;
  default: break;
  }
  if (draw_one_in(d, ONE_IN_FAR))
    exponent = draw_between(d, -float_bias(format), float_bias(format));
  x[0] = draw_float(d, format, exponent, kept);
  x[1] = draw_float(d, format, second, kept);
  x[2] = draw_float(d, format, third, kept);
  if (draw_one_in(d, ONE_IN_SPECIAL)) x[1] = draw_coin(d) ? x[0] : x[0] ^ sign_bit(format);
}

/* With a short factor, an exact product has just a few bits too many. They are made a half and one
 * more bit. The leading bits of the three fractions decide whether the sum is 2 or 4 and a little,
 * and so where that half lies. */
static void draw_short_product(struct draw *d, term operation, bits x[3]) {
  enum { LEADING = 2 };
  struct type format = float_format(operation->width, operation->precision);
  int digits = format.precision - 1, extra = int_min(SHORT_BITS, digits - LEADING);
  int growth = draw_between(d, 1, 2), half = extra - 1 + growth;
  bits fraction[3];
  for (int k = 0; k < 3; k++)
    fraction[k] = draw_bits(d, digits - LEADING) |
                  (growth == 2 ? low_bits(LEADING) << (digits - LEADING) : 0);
  bits factor = fraction[1] >> (digits - extra) | 1 | (bits)1 << extra;
  bits last_bits = (bits)1 << half | (bits)1 << draw_below(d, half);
  fraction[0] &= ~low_bits(half + 1);
  while ((fraction[0] * factor & low_bits(half + 1)) != last_bits) fraction[0]++;
  fraction[1] = factor << (digits - extra) & low_bits(digits);
  fraction[2] &= ~low_bits(growth);
  bool is_negative = draw_coin(d);
  for (int k = 0; k < 3; k++)
    x[k] = float_pack(format, is_negative && k != 1, float_bias(format), fraction[k]);
}

/* Every other case goes through the lengths in turn, from the greatest. */
static void draw_integer(struct draw *d, term operation, mpz_t value) {
  int width = operation->operand[0]->width;
  int length =
      d->index % 2 ? draw_between(d, 1, width) : width - (int)(d->index / 2 % (uint64_t)width);
  draw_pattern(d, value, length);
  mpz_setbit(value, (mp_bitcnt_t)length - 1);
  if (draw_coin(d)) make_tie(d, value, length, operation->precision);
  if (draw_one_in(d, ONE_IN_SPECIAL)) mpz_set_ui(value, 0);
  if (draw_coin(d)) mpz_neg(value, value);
  mpz_fdiv_r_2exp(value, value, (mp_bitcnt_t)width);
}

void hard_operands(term operation, uint64_t index, mpz_t operand[3]) {
  struct draw d = draw_start(SEED, index);
  if (!operation->operand_precision) {
    draw_integer(&d, operation, operand[0]);
    return;
  }
  bits x[3];
  if ((operation->kind == TERM_FLOAT_MULTIPLY || operation->kind == TERM_FLOAT_FUSED) && index % 2)
    draw_short_product(&d, operation, x);
  else
    draw_floats(&d, operation, x);
  for (int k = 0; k < 3; k++) integer_set(operand[k], type_integer(false, 128), x[k]);
}
