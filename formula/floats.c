/* Float operations. A solver can hardly show that two adders agree, so these aim to make equal sums
 * one term. */
#include "formula/store.h"
#include "formula/whole.h"

/* An operation on selections becomes a selection of operations, if they are this few. */
enum { MOST_ARMS = 8 };

static term on_floats(enum term_kind kind, int width, struct type format, term x, term y) {
  return term_intern((struct term){
      .kind = kind, .width = width, .operand_precision = format.precision, .operand = {x, y}});
}

static int count_arms(term x, int most) {
  if (x->kind != TERM_SELECT || most < 1) return 1;
  int first = count_arms(x->operand[1], most - 1);
  return first + count_arms(x->operand[2], most - first);
}

static term inside_selections(enum term_kind kind, struct type format, term x, term y) {
  int arms = count_arms(x, MOST_ARMS) * count_arms(y, MOST_ARMS);
  if (arms == 1 || arms > MOST_ARMS) return NULL;
  term condition = (x->kind == TERM_SELECT ? x : y)->operand[0];
  term then = term_float(kind, format, term_given(x, condition, true),
                         term_given(y, condition, true), NULL);
  term otherwise = term_float(kind, format, term_given(x, condition, false),
                              term_given(y, condition, false), NULL);
  return term_select(condition, then, otherwise);
}

term term_float_power(struct type format, int exponent) {
  return term_of_bits(format.width, float_pack(format, false, float_bias(format) + exponent, 0));
}

/* Null unless x is a power of two whose reciprocal is normal. */
static term exact_reciprocal(struct type format, term x) {
  if (!term_is_constant(x)) return NULL;
  bits value = integer_bits(x->value);
  int exponent = float_field(format, value) - float_bias(format);
  bool is_power = !float_fraction(format, value) && !(value & sign_bit(format));
  bool is_moderate = exponent > -float_bias(format) && exponent < float_bias(format);
  return is_power && is_moderate ? term_float_power(format, -exponent) : NULL;
}

term term_float(enum term_kind kind, struct type format, term x, term y, term z) {
  term simpler = y && !z ? inside_selections(kind, format, x, y) : NULL;
  if (simpler) return simpler;
  term reciprocal = kind == TERM_FLOAT_DIVIDE && y ? exact_reciprocal(format, y) : NULL;
  if (reciprocal) return term_float(TERM_FLOAT_MULTIPLY, format, x, reciprocal, NULL);
  bool commutes =
      y && (kind == TERM_FLOAT_ADD || kind == TERM_FLOAT_MULTIPLY || kind == TERM_FLOAT_FUSED);
  if (commutes && x->number > y->number) return term_float(kind, format, y, x, z);
  if (kind == TERM_FLOAT_MULTIPLY && x == term_float_power(format, 0)) return y;
  if (kind == TERM_FLOAT_MULTIPLY && y == term_float_power(format, 0)) return x;
  return term_intern((struct term){.kind = kind,
                                   .width = format.width,
                                   .precision = format.precision,
                                   .operand_precision = format.precision,
                                   .operand = {x, y, z}});
}

term term_float_integral(struct type format, term x, enum integral way) {
  return term_intern((struct term){.kind = TERM_FLOAT_INTEGRAL,
                                   .width = format.width,
                                   .detail = (int)way,
                                   .precision = format.precision,
                                   .operand_precision = format.precision,
                                   .operand = {x}});
}

term term_float_convert(struct type to, struct type from, term x) {
  return term_intern((struct term){.kind = TERM_FLOAT_CONVERT,
                                   .width = to.width,
                                   .precision = to.precision,
                                   .operand_precision = from.precision,
                                   .operand = {x}});
}

term term_float_from_signed(struct type to, term x) {
  term narrow = term_resize(x, int_max(x->signed_bits, 2), true);
  return term_intern((struct term){.kind = TERM_FLOAT_FROM_SIGNED,
                                   .width = to.width,
                                   .precision = to.precision,
                                   .operand = {narrow}});
}

term term_float_to_signed(int width, struct type from, term x) {
  return on_floats(TERM_FLOAT_TO_SIGNED, width, from, x, NULL);
}

term term_float_equal(struct type format, term x, term y) {
  return x->number < y->number ? on_floats(TERM_FLOAT_EQUAL, 1, format, x, y)
                               : on_floats(TERM_FLOAT_EQUAL, 1, format, y, x);
}

term term_float_less(struct type format, term x, term y) {
  return on_floats(TERM_FLOAT_LESS, 1, format, x, y);
}

term term_float_at_most(struct type format, term x, term y) {
  return term_or(term_float_less(format, x, y), term_float_equal(format, x, y));
}

term term_float_is_nan(struct type format, term x) {
  return on_floats(TERM_FLOAT_IS_NAN, 1, format, x, NULL);
}

term term_float_is_finite(struct type format, term x) {
  term magnitude = term_float(TERM_FLOAT_MAGNITUDE, format, x, NULL, NULL);
  return term_float_less(format, magnitude, term_of_bits(format.width, float_infinity(format)));
}

/* The conversion gives 0 for a value that does not fit, which only a value under 1 may do. */
term term_float_to_integer(struct type from, term x, struct type to, term *fits) {
  term whole = term_float_to_signed(to.width + !type_is_signed(to), from, x);
  term is_small = term_float_less(from, term_float(TERM_FLOAT_MAGNITUDE, from, x, NULL, NULL),
                                  term_float_power(from, 0));
  *fits = term_and(whole_fits(whole, to), term_or(is_small, term_not(whole_is_zero(whole))));
  return whole_wrap(whole, to);
}
