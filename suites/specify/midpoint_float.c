/* The midpoint of floats. No solver shows in useful time that two ways to compute it agree. So a
 * result is accepted if it equals any of the usual formulas, each under a guard that makes it the
 * correctly rounded half sum. The arguments for the guards are below, and the tests prove them for
 * every pair of f16. The guards cover all finite pairs, so no right result is refused. */
#include "formula/whole.h"
#include "suites/specification.h"

enum { DOUBLE_WIDTH = 64, DOUBLE_PRECISION = 53, MOST_SELECTIONS = 6 };

struct half_sum {
  struct type format;
  term got;
  term accepted;
};

static term sum_of(struct type format, term x, term y) {
  return term_float(TERM_FLOAT_ADD, format, x, y, NULL);
}

static term half_of(struct type format, term x) {
  return term_float(TERM_FLOAT_MULTIPLY, format, x, term_float_power(format, -1), NULL);
}

static term field_of(struct type format, term x) {
  return whole_of(term_extract(x, format.precision - 1, format.width - format.precision), false);
}

static term field_is_below(struct type format, term x, int limit) {
  return whole_less(field_of(format, x), whole_of_int(limit));
}

/* `right` is a number, so a branch of the code that is the same term equals it. */
static term equals(struct type format, term got, term right, int selections) {
  if (got == right) return term_truth(true);
  if (got->kind != TERM_SELECT || !selections) return term_float_equal(format, got, right);
  return term_select(got->operand[0], equals(format, got->operand[1], right, selections - 1),
                     equals(format, got->operand[2], right, selections - 1));
}

static void accept(struct half_sum *h, term guard, term formula) {
  h->accepted =
      term_or(h->accepted, term_and(guard, equals(h->format, h->got, formula, MOST_SELECTIONS)));
}

/* A sum that had to be rounded is at least twice the least normal value, so halving it is exact. If
 * the sum is exact, only the halving rounds. Operands under the top binade cannot overflow. */
static void accept_sum_first(struct half_sum *h, term a, term b) {
  int top = 2 * float_bias(h->format);
  term sum = sum_of(h->format, a, b);
  term are_moderate =
      term_and(field_is_below(h->format, a, top), field_is_below(h->format, b, top));
  accept(h, term_or(are_moderate, term_float_is_finite(h->format, sum)), half_of(h->format, sum));
}

/* Halving is exact from twice the least normal value up, and for any even significand. Then only
 * the sum rounds. Where a + b overflows, both operands are large, so this guard takes over. */
static void accept_halves_first(struct half_sum *h, term a, term b) {
  term a_halves = term_not(term_and(field_is_below(h->format, a, 2), whole_is_odd(a)));
  term b_halves = term_not(term_and(field_is_below(h->format, b, 2), whole_is_odd(b)));
  accept(h, term_and(a_halves, b_halves),
         sum_of(h->format, half_of(h->format, a), half_of(h->format, b)));
}

/* With exponents precision + 3 apart, `small` is under half the gap between large/2 and either
 * neighbour, whether it is halved or not. Each formula therefore gives large/2. */
static void accept_negligible(struct half_sum *h, term small, term large) {
  term gap = whole_subtract(field_of(h->format, large), field_of(h->format, small));
  term guard = whole_less(whole_of_int(h->format.precision + 2), gap);
  term half = half_of(h->format, large);
  accept(h, guard, sum_of(h->format, small, half));
  accept(h, guard, sum_of(h->format, half_of(h->format, small), half));
}

/* A format of at least 2p + 2 bits and a wider range halves exactly, and rounding a sum to it first
 * does not change how the sum rounds to p bits. A half sum that is subnormal is exact there. */
static void accept_in_double(struct half_sum *h, term a, term b) {
  const struct type wide = {
      .kind = TYPE_FLOAT, .width = DOUBLE_WIDTH, .precision = DOUBLE_PRECISION};
  term sum =
      sum_of(wide, term_float_convert(wide, h->format, a), term_float_convert(wide, h->format, b));
  accept(h, term_truth(true), term_float_convert(h->format, wide, half_of(wide, sum)));
}

/* A value in least subnormals; its exponent field is at most 3. */
static term in_least_steps(struct type format, term x) {
  term is_normal = term_not(field_is_below(format, x, 1));
  term significand =
      whole_of(term_concat(is_normal, term_extract(x, 0, format.precision - 1)), false);
  term steps = whole_select(field_is_below(format, x, 3), whole_scale(significand, 1),
                            whole_scale(significand, 2));
  steps = whole_select(field_is_below(format, x, 2), significand, steps);
  return whole_select(term_sign(x), whole_negate(steps), steps);
}

/* The half sum lies between two neighbours one least subnormal apart, and the result is one of
 * them. The sum is then odd, so one operand is small, and the other's exponent field is at most 3.
 */
static term is_least_tie(struct type format, term a, term b, term got) {
  term are_small = term_and(field_is_below(format, a, 4), field_is_below(format, b, 4));
  are_small = term_and(are_small, field_is_below(format, got, 3));
  term sum = whole_add(in_least_steps(format, a), in_least_steps(format, b));
  term error = whole_subtract(whole_scale(in_least_steps(format, got), 1), sum);
  term is_in_range =
      whole_less(whole_magnitude(sum), whole_scale(whole_of_int(1), format.precision + 1));
  return term_and(term_and(are_small, is_in_range),
                  whole_equal(whole_magnitude(error), whole_of_int(1)));
}

static void state_rules(const struct half_sum *h, const term x[3], int wording,
                        struct specification *spec) {
  struct type format = h->format;
  term are_finite =
      term_and(term_float_is_finite(format, x[0]), term_float_is_finite(format, x[1]));
  term is_wrong = term_and(are_finite, term_not(h->accepted));
  term is_finite = term_float_is_finite(format, h->got);
  term is_tie = is_least_tie(format, x[0], x[1], h->got);
  spec->broken[RULE_NO_OVERFLOW][wording] = term_and(is_wrong, term_not(is_finite));
  spec->broken[RULE_ROUNDING][wording] = term_and(is_wrong, term_and(is_finite, term_not(is_tie)));
}

bool midpoint_float_specify(const struct operation *op, const term x[3], term got,
                            struct specification *spec) {
  if (type_is_f80(op->result)) return false;
  spec->domain = term_truth(true);
  struct half_sum in_own_format = {op->result, got, term_truth(false)}, in_double = in_own_format;
  accept_sum_first(&in_own_format, x[0], x[1]);
  accept_halves_first(&in_own_format, x[0], x[1]);
  accept_negligible(&in_own_format, x[0], x[1]);
  accept_negligible(&in_own_format, x[1], x[0]);
  state_rules(&in_own_format, x, 0, spec);
  if (2 * op->result.precision + 2 > DOUBLE_PRECISION) return true;
  accept_in_double(&in_double, x[0], x[1]);
  state_rules(&in_double, x, 1, spec);
  return true;
}
