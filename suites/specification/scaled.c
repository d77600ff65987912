#include "suites/specification/scaled.h"

#include "formula/store.h"

/* No sum of finite exponents comes near half of this. */
enum { INFINITE_EXPONENT = 1 << 28 };

static step add(step x, step y) { return step_on(STEP_ADD, x, y); }
static step subtract(step x, step y) { return step_on(STEP_SUBTRACT, x, y); }
static step multiply(step x, step y) { return step_on(STEP_MULTIPLY, x, y); }
static step both(step x, step y) { return step_on(STEP_AND, x, y); }
static step at_least(step x, long low) { return step_on(STEP_MAX, x, step_of(low)); }
static step at_most(step x, long high) { return step_on(STEP_MIN, x, step_of(high)); }
static step exceeds(step x, long limit) { return step_on(STEP_LESS, step_of(limit), x); }
static step shift_left(step x, step count) { return step_on(STEP_SHIFT_LEFT, x, count); }
static step shift_right(step x, long count) { return step_on(STEP_SHIFT_RIGHT, x, step_of(count)); }
static step is_nonzero(step x) { return truth_not(step_is_zero(x)); }

step step_magnitude(step x) { return at_least(step_on(STEP_MAX, x, step_negate(x)), 0); }
step step_clamp(step x, long low, long high) { return at_most(at_least(x, low), high); }

void lowering_exclude(struct lowering *l, step truth) {
  l->is_outside = step_on(STEP_OR, l->is_outside, both(truth, l->is_reached));
}

/* What follows on a case outside the domain means nothing. */
void lowering_doubt(struct lowering *l, step truth) {
  step counts = both(both(truth, l->is_reached), truth_not(l->is_outside));
  l->is_unsure = step_on(STEP_OR, l->is_unsure, counts);
}

struct scaled scaled_of(step integer) {
  return (struct scaled){integer, step_of(1), step_of(0)};
}

/* Returns the twos that it leaves out. */
static long odd_part(const mpz_t value, step *odd) {
  INTEGER(rest);
  mp_bitcnt_t twos = mpz_sgn(value) ? mpz_scan1(value, 0) : 0;
  mpz_fdiv_q_2exp(rest, value, twos);
  *odd = step_of_integer(rest);
  return (long)twos;
}

struct scaled scaled_of_rational(const mpq_t value) {
  struct scaled x;
  long above = odd_part(mpq_numref(value), &x.numerator);
  long below = odd_part(mpq_denref(value), &x.denominator);
  x.exponent = step_of(above - below);
  return x;
}

static step with_sign_of(step signed_value, step magnitude) {
  return step_select(step_is_negative(signed_value), step_negate(magnitude), magnitude);
}

static int least_exponent(struct type format) { return 2 - float_bias(format) - format.precision; }

struct scaled scaled_of_float(struct type format, step pattern, step *is_nan) {
  if (type_is_f80(format)) steps_give_up();
  int places = format.precision - 1, all_ones = 2 * float_bias(format) + 1;
  step fraction = step_wrap(pattern, type_integer(false, places));
  step field = both(shift_right(pattern, places), step_of(all_ones));
  step is_special = step_on(STEP_EQUAL, field, step_of(all_ones));
  step significand = add(fraction, shift_left(at_most(field, 1), step_of(places)));
  step exponent = add(at_least(field, 1), step_of(least_exponent(format) - 1));
  *is_nan = both(is_special, is_nonzero(fraction));
  return (struct scaled){with_sign_of(pattern, significand), step_of(1),
                         step_select(is_special, step_of(INFINITE_EXPONENT), exponent)};
}

step scaled_is_infinite(struct scaled x) { return exceeds(x.exponent, INFINITE_EXPONENT / 2); }

bool scaled_is_integer(struct scaled x) {
  return step_is(x.denominator, 1) && mpz_sgn(x.exponent->low) >= 0;
}

int scaled_length(struct scaled x) {
  if (mpz_cmp_si(x.exponent->high, 2L * MOST_WIDTH) > 0) return 0;
  return step_width(x.numerator) +
         (mpz_sgn(x.exponent->high) > 0 ? (int)mpz_get_si(x.exponent->high) : 0);
}

struct scaled scaled_bound(struct scaled x, int length) {
  int slack = step_is(x.denominator, 1) ? 0 : step_width(x.denominator);
  if (length) x.exponent = at_most(x.exponent, length + slack);
  return x;
}

/* x * 2^count, where a negative count stands for 0. */
static step lifted(struct lowering *l, step x, step count) {
  long farthest = step_is_constant(count) ? WIDEST_STEP : l->farthest_shift;
  lowering_doubt(l, both(exceeds(count, farthest), is_nonzero(x)));
  return shift_left(x, step_clamp(count, 0, farthest));
}

/* Gives both one denominator. */
static void cross(struct scaled *x, struct scaled *y) {
  if (x->denominator == y->denominator) return;
  x->numerator = multiply(x->numerator, y->denominator);
  y->numerator = multiply(y->numerator, x->denominator);
  x->denominator = y->denominator = multiply(x->denominator, y->denominator);
}

static void doubt_two_infinities(struct lowering *l, struct scaled x, struct scaled y) {
  lowering_doubt(l, both(scaled_is_infinite(x), scaled_is_infinite(y)));
}

struct scaled scaled_add(struct lowering *l, struct scaled x, struct scaled y) {
  doubt_two_infinities(l, x, y);
  cross(&x, &y);
  step first = lifted(l, x.numerator, subtract(x.exponent, y.exponent));
  step second = lifted(l, y.numerator, subtract(y.exponent, x.exponent));
  return (struct scaled){add(first, second), x.denominator,
                         step_on(STEP_MIN, x.exponent, y.exponent)};
}

struct scaled scaled_multiply(struct lowering *l, struct scaled x, struct scaled y) {
  struct scaled product = {multiply(x.numerator, y.numerator),
                           multiply(x.denominator, y.denominator), add(x.exponent, y.exponent)};
  step is_infinite = scaled_is_infinite(product);
  if (!step_is(is_infinite, 0))
    lowering_doubt(l, both(is_infinite, step_is_zero(product.numerator)));
  return product;
}

struct scaled scaled_invert(struct lowering *l, struct scaled x) {
  lowering_exclude(l, step_is_zero(x.numerator));
  lowering_doubt(l, scaled_is_infinite(x));
  step finite_exponent = step_select(scaled_is_infinite(x), step_of(0), x.exponent);
  return (struct scaled){with_sign_of(x.numerator, x.denominator),
                         at_least(step_magnitude(x.numerator), 1),
                         at_most(step_negate(finite_exponent), INFINITE_EXPONENT / 2)};
}

/* A constant exponent keeps later shifts constant. */
struct scaled scaled_select(step truth, struct scaled then, struct scaled otherwise) {
  if (step_is_constant(then.exponent) && step_is_constant(otherwise.exponent)) {
    step lesser = step_on(STEP_MIN, then.exponent, otherwise.exponent);
    then.numerator = shift_left(then.numerator, subtract(then.exponent, lesser));
    otherwise.numerator = shift_left(otherwise.numerator, subtract(otherwise.exponent, lesser));
    then.exponent = otherwise.exponent = lesser;
  }
  return (struct scaled){step_select(truth, then.numerator, otherwise.numerator),
                         step_select(truth, then.denominator, otherwise.denominator),
                         step_select(truth, then.exponent, otherwise.exponent)};
}

/* Once one side is lifted past the other's width, no further lift changes their order. */
step scaled_compare(struct lowering *l, enum step_kind kind, struct scaled x, struct scaled y) {
  bool are_one =
      x.numerator == y.numerator && x.denominator == y.denominator && x.exponent == y.exponent;
  if (!are_one) doubt_two_infinities(l, x, y);
  cross(&x, &y);
  step left = step_clamp(subtract(x.exponent, y.exponent), 0, step_width(y.numerator));
  step right = step_clamp(subtract(y.exponent, x.exponent), 0, step_width(x.numerator));
  return step_on(kind, shift_left(x.numerator, left), shift_left(y.numerator, right));
}

struct scaled scaled_choose(struct lowering *l, enum step_kind kind, struct scaled x,
                            struct scaled y) {
  bool are_plain =
      scaled_is_integer(x) && scaled_is_integer(y) && scaled_length(x) && scaled_length(y);
  if (are_plain)
    return scaled_of(
        step_on(kind, shift_left(x.numerator, x.exponent), shift_left(y.numerator, y.exponent)));
  step is_less = scaled_compare(l, STEP_LESS, x, y);
  return kind == STEP_MIN ? scaled_select(is_less, x, y) : scaled_select(is_less, y, x);
}

/* n/d, where d is 2^places if `places` is not null. */
struct division {
  step n, d, places;
};

static step floor_after(struct division x, step bias) {
  step n = add(x.n, bias);
  return x.places ? step_on(STEP_SHIFT_RIGHT, n, x.places) : step_on(STEP_QUOTIENT, n, x.d);
}

/* What to add to the numerator, so that the floor is the rounded value. */
static step bias_for(struct division x, enum rounding rounding) {
  step none = step_of(0), tail = subtract(x.d, step_of(1));
  step floor_is_odd = both(floor_after(x, none), step_of(1));
  switch (rounding) {
  case ROUND_CEILING: return tail;
  case ROUND_TRUNC: return step_select(step_is_negative(x.n), tail, none);
  case ROUND_HALF_UP: return shift_right(x.d, 1);
  case ROUND_HALF_DOWN: return shift_right(tail, 1);
  case ROUND_HALF_AWAY: return shift_right(subtract(x.d, step_is_negative(x.n)), 1);
  case ROUND_HALF_EVEN: return shift_right(add(tail, floor_is_odd), 1);
  case ROUND_ODD: return step_select(floor_is_odd, none, tail);
  default: return none;
  }
}

/* Below a quarter, all values of one sign round alike. */
step scaled_round(struct lowering *l, struct scaled x, enum rounding rounding) {
  step n = lifted(l, x.numerator, x.exponent);
  step places = step_clamp(step_negate(x.exponent), 0, step_width(x.numerator) + 2);
  struct division division = {n, shift_left(x.denominator, places),
                              step_is(x.denominator, 1) ? places : NULL};
  return floor_after(division, bias_for(division, rounding));
}

step scaled_integer(struct lowering *l, struct scaled x) {
  step floor = scaled_round(l, x, ROUND_FLOOR);
  lowering_doubt(l, step_on(STEP_LESS, floor, scaled_round(l, x, ROUND_CEILING)));
  return floor;
}

/* A magnitude that rounds to the precision as x's does: its quotient with some digits to spare, and
 * a last one that says whether any were lost. */
static struct scaled without_denominator(struct scaled x, int precision) {
  step magnitude = step_magnitude(x.numerator);
  if (step_is(x.denominator, 1)) return (struct scaled){magnitude, x.denominator, x.exponent};
  int lift = precision + 1 + step_width(x.denominator);
  step n = shift_left(magnitude, step_of(lift)),
       quotient = step_on(STEP_QUOTIENT, n, x.denominator);
  step is_inexact = step_on(STEP_LESS, multiply(quotient, x.denominator), n);
  return (struct scaled){add(shift_left(quotient, step_of(1)), is_inexact), step_of(1),
                         subtract(x.exponent, step_of(lift + 1))};
}

struct scaled scaled_to_float(struct lowering *l, struct scaled x, struct type format) {
  struct scaled size = without_denominator(x, format.precision);
  step surplus = subtract(step_bit_length(size.numerator), step_of(format.precision));
  step under = subtract(step_of(least_exponent(format)), size.exponent);
  step dropped = at_least(step_on(STEP_MAX, surplus, under), 0);
  step kept = scaled_round(l, (struct scaled){size.numerator, step_of(1), step_negate(dropped)},
                           ROUND_HALF_EVEN);
  step significand = step_wrap(kept, type_integer(false, format.precision + 1));
  int most = float_bias(format) + 1;
  step exponent = add(size.exponent, dropped);
  step overflows =
      both(exceeds(add(step_bit_length(significand), exponent), most), is_nonzero(significand));
  return (struct scaled){with_sign_of(x.numerator, significand), step_of(1),
                         step_select(overflows, step_of(INFINITE_EXPONENT),
                                     step_clamp(exponent, least_exponent(format), most))};
}
