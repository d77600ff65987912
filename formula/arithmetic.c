/* Integer arithmetic and comparison. Each operation is done in the least width that is known to
 * hold it, so that code and specification meet in one term whatever types they name. */
#include "formula/store.h"

static void swap(term *x, term *y) {
  term first = *x;
  *x = *y;
  *y = first;
}

/* One order for the operands of an operation that commutes, with a constant last. */
static void sort(term *x, term *y) {
  if (term_is_constant(*x) || (!term_is_constant(*y) && (*x)->number > (*y)->number)) swap(x, y);
}

static int common_bits(term x, term y, bool is_signed) {
  if (is_signed) return int_max(x->signed_bits, y->signed_bits);
  return int_max(int_max(x->unsigned_bits, y->unsigned_bits), 1);
}

static term low_part(term x, int width) { return term_extract(x, 0, width); }

static bool has_constant_arm(term x) {
  return x->kind == TERM_SELECT &&
         (term_is_constant(x->operand[1]) || term_is_constant(x->operand[2]));
}

term term_equal(term x, term y) {
  sort(&x, &y);
  if (x == y) return term_truth(true);
  if (x->width == 1) return term_not(term_xor(x, y));
  if (term_is_constant(y) &&
      (y->unsigned_bits > x->unsigned_bits || y->signed_bits > x->signed_bits))
    return term_truth(false);
  if (term_is_constant(y) && has_constant_arm(x))
    return term_select(x->operand[0], term_equal(x->operand[1], y), term_equal(x->operand[2], y));
  int width = int_min(common_bits(x, y, false), common_bits(x, y, true));
  if (width < x->width) return term_equal(low_part(x, width), low_part(y, width));
  return term_plain(TERM_EQUAL, 1, x, y);
}

/* Whether a constant lies outside all that another term can be. */
static bool is_beyond(term constant, term other, bool is_signed) {
  if (!term_is_constant(constant)) return false;
  return is_signed ? constant->signed_bits > other->signed_bits
                   : constant->unsigned_bits > other->unsigned_bits;
}

term term_less(term x, term y, bool is_signed) {
  if (x == y) return term_truth(false);
  if (term_is_zero(y)) return is_signed ? term_sign(x) : term_truth(false);
  if (is_beyond(x, y, is_signed)) return is_signed ? term_sign(x) : term_truth(false);
  if (is_beyond(y, x, is_signed)) return is_signed ? term_not(term_sign(y)) : term_truth(true);
  is_signed &= common_bits(x, y, false) == x->width;
  int width = common_bits(x, y, is_signed);
  return term_plain(is_signed ? TERM_LESS : TERM_BELOW, 1, low_part(x, width), low_part(y, width));
}

static bool adds_constant(term x) { return x->kind == TERM_ADD && term_is_constant(x->operand[1]); }

/* A sum's constant moves to the outside, where addresses and counters show it. */
term term_add(term x, term y) {
  sort(&x, &y);
  if (term_is_zero(y)) return x;
  if (adds_constant(x) && term_is_constant(y))
    return term_add(x->operand[0], term_add(x->operand[1], y));
  return term_plain(TERM_ADD, x->width, x, y);
}

term term_subtract(term x, term y) {
  if (x == y) return term_of_int(x->width, 0);
  if (term_is_constant(y) && !term_is_constant(x)) return term_add(x, term_negate(y));
  return term_plain(TERM_SUBTRACT, x->width, x, y);
}

term term_magnitude(term x) {
  term narrow = low_part(x, x->signed_bits);
  return term_resize(term_select(term_sign(narrow), term_negate(narrow), narrow), x->width, false);
}

static bool is_power_of_two(term x) { return term_is_constant(x) && mpz_popcount(x->value) == 1; }

static term shift_by(enum term_kind kind, term x, int count) {
  if (!count) return x;
  if (kind == TERM_SHIFT_SIGNED) count = int_min(count, x->width - 1);
  if (count >= x->width) return term_of_int(x->width, 0);
  if (kind == TERM_SHIFT_LEFT)
    return term_concat(low_part(x, x->width - count), term_of_int(count, 0));
  return term_resize(term_extract(x, count, x->width - count), x->width, kind == TERM_SHIFT_SIGNED);
}

term term_shift(enum term_kind kind, term x, term count) {
  if (term_is_zero(x)) return x;
  if (!term_is_constant(count)) return term_plain(kind, x->width, x, count);
  return shift_by(
      kind, x, mpz_cmp_si(count->value, x->width) < 0 ? (int)mpz_get_si(count->value) : x->width);
}

term term_multiply(term x, term y) {
  sort(&x, &y);
  if (term_is_zero(y)) return y;
  if (is_power_of_two(y)) return shift_by(TERM_SHIFT_LEFT, x, y->low_zeros);
  if (term_is_ones(y)) return term_negate(x);
  int unsigned_bits = x->unsigned_bits + y->unsigned_bits;
  int signed_bits = x->signed_bits + y->signed_bits;
  int width = int_min(unsigned_bits, signed_bits);
  if (width >= x->width || term_is_constant(y)) return term_plain(TERM_MULTIPLY, x->width, x, y);
  term product = term_multiply(low_part(x, width), low_part(y, width));
  return term_resize(product, x->width, signed_bits < unsigned_bits);
}

static term divide(enum term_kind kind, term x, term y) {
  if (is_power_of_two(y) && kind == TERM_QUOTIENT)
    return shift_by(TERM_SHIFT_RIGHT, x, y->low_zeros);
  if (is_power_of_two(y)) return term_and(x, term_add(y, term_of_int(y->width, -1)));
  int width = common_bits(x, y, false);
  return term_resize(term_plain(kind, width, low_part(x, width), low_part(y, width)), x->width,
                     false);
}

static term with_sign(term is_negative, term magnitude) {
  return term_select(is_negative, term_negate(magnitude), magnitude);
}

term term_quotient(term x, term y, bool is_signed) {
  if (!is_signed) return divide(TERM_QUOTIENT, x, y);
  term magnitude = divide(TERM_QUOTIENT, term_magnitude(x), term_magnitude(y));
  return with_sign(term_xor(term_sign(x), term_sign(y)), magnitude);
}

term term_remainder(term x, term y, bool is_signed) {
  if (!is_signed) return divide(TERM_REMAINDER, x, y);
  return with_sign(term_sign(x), divide(TERM_REMAINDER, term_magnitude(x), term_magnitude(y)));
}

term term_root(term x) { return term_plain(TERM_ROOT, x->width, x, NULL); }

term term_count_zeros(term x, bool from_lowest, term of_zero) {
  term count = of_zero;
  for (int i = x->width; i-- > 0;)
    count = term_select(term_extract(x, from_lowest ? i : x->width - 1 - i, 1),
                        term_of_int(x->width, i), count);
  return count;
}

term term_count_ones(term x) {
  term count = term_of_int(x->width, 0);
  for (int i = 0; i < x->width; i++)
    count = term_add(count, term_resize(term_extract(x, i, 1), x->width, false));
  return count;
}
