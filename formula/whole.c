#include "formula/whole.h"
#include "formula/store.h"

static term at_width(term x, int width) { return term_resize(x, width, true); }
static term trimmed(term x) { return at_width(x, x->signed_bits); }
static int common_width(term x, term y) { return int_max(x->width, y->width); }

term whole_of(term x, bool is_signed) { return trimmed(term_resize(x, x->width + 1, is_signed)); }
term whole_of_int(int64_t value) { return trimmed(term_of_int(64, value)); }

term whole_of_integer(const mpz_t value) {
  return trimmed(term_of_integer((int)mpz_sizeinbase(value, 2) + 1, value));
}

term whole_add(term x, term y) {
  int width = common_width(x, y) + 1;
  return trimmed(term_add(at_width(x, width), at_width(y, width)));
}

term whole_subtract(term x, term y) {
  int width = common_width(x, y) + 1;
  return trimmed(term_subtract(at_width(x, width), at_width(y, width)));
}

term whole_negate(term x) { return whole_subtract(whole_of_int(0), x); }
term whole_magnitude(term x) { return whole_of(term_magnitude(x), false); }

term whole_multiply(term x, term y) {
  int width = x->width + y->width;
  return trimmed(term_multiply(at_width(x, width), at_width(y, width)));
}

term whole_quotient(term x, term y) {
  int width = common_width(x, y) + 1;
  return trimmed(term_quotient(at_width(x, width), at_width(y, width), true));
}

term whole_remainder(term x, term y) {
  int width = common_width(x, y) + 1;
  return trimmed(term_remainder(at_width(x, width), at_width(y, width), true));
}

term whole_root(term x) { return whole_of(term_root(term_magnitude(x)), false); }

term whole_scale(term x, int exponent) {
  if (exponent > 0) return trimmed(term_concat(x, term_of_int(exponent, 0)));
  int dropped = int_min(-exponent, x->width - 1);
  return trimmed(term_extract(x, dropped, x->width - dropped));
}

term whole_shift_left(term x, term exponent, int most) {
  int width = x->width + most;
  return term_shift(TERM_SHIFT_LEFT, at_width(x, width), at_width(exponent, width));
}

term whole_equal(term x, term y) {
  int width = common_width(x, y);
  return term_equal(at_width(x, width), at_width(y, width));
}

term whole_less(term x, term y) {
  int width = common_width(x, y);
  return term_less(at_width(x, width), at_width(y, width), true);
}

term whole_select(term condition, term then, term otherwise) {
  int width = common_width(then, otherwise);
  return trimmed(term_select(condition, at_width(then, width), at_width(otherwise, width)));
}

term whole_fits(term x, struct type type) {
  int digits = type.width - type_is_signed(type);
  term high = whole_scale(x, -digits);
  if (!type_is_signed(type)) return whole_is_zero(high);
  return high->width == 1 ? term_truth(true)
                          : term_or(whole_is_zero(high), term_equals_int(high, -1));
}

term whole_wrap(term x, struct type type) { return at_width(x, type.width); }

term whole_clamp(term x, struct type type) {
  term greatest = term_concat(term_truth(!type_is_signed(type)), term_of_int(type.width - 1, -1));
  term limit = term_select(term_sign(x), term_not(greatest), greatest);
  return term_select(whole_fits(x, type), whole_wrap(x, type), limit);
}
