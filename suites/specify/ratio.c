#include "suites/specify/ratio.h"

struct ratio ratio_scale(struct ratio x, int radix, int exponent) {
  INTEGER(up);
  INTEGER(down);
  mpz_set_ui(up, 1);
  mpz_set_ui(down, 1);
  fraction_scale(up, down, radix, exponent);
  return (struct ratio){whole_multiply(x.numerator, whole_of_integer(up)),
                        whole_multiply(x.denominator, whole_of_integer(down))};
}

static bool is_binary(struct type type) { return type.radix == 2 || !type.exponent; }

bool ratio_can_convert(struct type from, struct type to) {
  return !type_is_float(from) || (!type_is_f80(from) && is_binary(to));
}

/* The significand is shifted by its exponent, between limits. At the lower one the value is under a
 * quarter of a step, and at the upper one it is a multiple of twice the target's whole range. */
static struct ratio float_in_steps(struct type from, term value, struct type to) {
  int fraction_bits = from.precision + 2, most = fraction_bits + to.width + 1;
  term field =
      whole_of(term_extract(value, from.precision - 1, from.width - from.precision), false);
  term is_normal = term_not(whole_is_zero(field));
  term significand =
      whole_of(term_concat(is_normal, term_extract(value, 0, from.precision - 1)), false);
  int offset = fraction_bits - float_bias(from) - (from.precision - 1) - to.exponent;
  term shift = whole_add(whole_select(is_normal, field, whole_of_int(1)), whole_of_int(offset));
  shift = whole_select(term_sign(shift), whole_of_int(0), shift);
  shift = whole_select(whole_less(shift, whole_of_int(most)), shift, whole_of_int(most));
  term magnitude = whole_shift_left(significand, shift, most);
  term numerator = whole_select(term_sign(value), whole_negate(magnitude), magnitude);
  return ratio_scale(ratio_of_whole(numerator), 2, -fraction_bits);
}

struct ratio ratio_in_steps(struct type from, term value, struct type to) {
  if (type_is_float(from)) return float_in_steps(from, value, to);
  struct ratio rep = ratio_of_whole(whole_of(value, type_is_signed(from)));
  if (is_binary(from) && is_binary(to)) return ratio_scale(rep, 2, from.exponent - to.exponent);
  if (from.radix == to.radix) return ratio_scale(rep, to.radix, from.exponent - to.exponent);
  return ratio_scale(ratio_scale(rep, from.radix, from.exponent), to.radix, -to.exponent);
}

/* An exact result, as its floor and where it lies between that and the next integer. */
struct place {
  term floor;
  term is_inexact, reaches_half, passes_half;
};

static term rounded(struct place x, enum rounding rounding) {
  term is_negative = term_sign(x.floor), up = term_truth(false);
  switch (rounding) {
  case ROUND_TRUNC: up = term_and(x.is_inexact, is_negative); break;
  case ROUND_HALF_UP: up = x.reaches_half; break;
  case ROUND_HALF_DOWN: up = x.passes_half; break;
  case ROUND_HALF_AWAY: up = term_select(is_negative, x.passes_half, x.reaches_half); break;
  case ROUND_HALF_EVEN:
    up = term_select(whole_is_odd(x.floor), x.reaches_half, x.passes_half);
    break;
  case ROUND_CEILING: up = x.is_inexact; break;
  case ROUND_ODD: up = term_and(x.is_inexact, term_not(whole_is_odd(x.floor))); break;
  default: break;
  }
  return whole_add(x.floor, whole_of_truth(up));
}

static struct place place_by(term floor, term remainder, term divisor) {
  term twice = whole_scale(remainder, 1);
  return (struct place){floor, term_not(whole_is_zero(remainder)),
                        term_not(whole_less(twice, divisor)), whole_less(divisor, twice)};
}

static struct place place_of_shift(term x, term power) {
  int shift = power->low_zeros;
  term remainder = shift ? whole_of(term_resize(x, shift, true), false) : whole_of_int(0);
  return place_by(whole_scale(x, -shift), remainder, power);
}

static struct place place_of(struct ratio x) {
  term d = x.denominator;
  if (term_is_constant(d) && mpz_popcount(d->value) == 1 && term_is_zero(term_sign(d)))
    return place_of_shift(x.numerator, d);
  term divisor = whole_magnitude(d);
  term truncated = whole_quotient(x.numerator, d);
  term rest = whole_remainder(whole_magnitude(x.numerator), divisor);
  term is_above =
      term_and(term_xor(term_sign(x.numerator), term_sign(d)), term_not(whole_is_zero(rest)));
  return place_by(whole_subtract(truncated, whole_of_truth(is_above)),
                  whole_select(is_above, whole_subtract(divisor, rest), rest), divisor);
}

term ratio_round(struct ratio x, enum rounding rounding) {
  if (rounding == ROUND_TRUNC && !term_is_constant(x.denominator))
    return whole_quotient(x.numerator, x.denominator);
  return rounded(place_of(x), rounding);
}

/* With s = floor(2 sqrt(n/d)), the root is s/2 exactly if s^2 d = 4n. */
term ratio_round_root(struct ratio x, enum rounding rounding) {
  term quadruple = whole_scale(x.numerator, 2);
  term twice = whole_root(whole_quotient(quadruple, x.denominator));
  term is_short =
      term_not(whole_equal(whole_multiply(whole_multiply(twice, twice), x.denominator), quadruple));
  term reaches_half = whole_is_odd(twice);
  return rounded((struct place){whole_scale(twice, -1), term_or(reaches_half, is_short),
                                reaches_half, term_and(reaches_half, is_short)},
                 rounding);
}
