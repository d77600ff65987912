/* Floats by their order: the facts are true, and no formula that can hold is lost. */

#include "formula/order.h"
#include "formula/store.h"
#include "formula/walk.h"
#include "suites/generate/draw.h"
#include "tests/prove/ask.h"

enum { OPERANDS = 6 };
#define DRAWS (RUNS_ALL ? 200000 : 6000)
#define FORMULAS (RUNS_ALL ? 600 : 60)

static struct solvers solvers;

static term operand(struct type format, int k) {
  return term_variable(ORIGIN_OPERAND, k, format.width);
}

/* Each kind of operation on three operands. A value in the wide format is its own rank. */
static size_t operations_on(struct type tiny, struct type wide, int first,
                            struct ordered_operation *out) {
  term x = operand(tiny, first), y = operand(tiny, first + 1), z = operand(tiny, first + 2);
  const term narrow[] = {x,
                         y,
                         z,
                         term_float(TERM_FLOAT_ADD, tiny, x, y, NULL),
                         term_float(TERM_FLOAT_MULTIPLY, tiny, x, y, NULL),
                         term_float(TERM_FLOAT_FUSED, tiny, x, y, z)};
  enum { X, Y, Z, SUM, PRODUCT, FUSED, VALUES };
  term v[VALUES];
  for (int i = 0; i < VALUES; i++) v[i] = term_float_convert(wide, tiny, narrow[i]);
  term exact = term_float(TERM_FLOAT_MULTIPLY, wide, v[X], v[Y], NULL);
  term narrowed = term_float_convert(wide, tiny, term_float_convert(tiny, wide, exact));
  const struct ordered_operation all[] = {
      {ORDERED_SUM, tiny.precision, v[X], v[Y], v[SUM]},
      {ORDERED_PRODUCT, tiny.precision, v[X], v[Y], v[PRODUCT]},
      {ORDERED_PRODUCT, 0, v[X], v[Y], exact},
      {ORDERED_FUSED_SUM, tiny.precision, exact, v[Z], v[FUSED]},
      {ORDERED_NARROWING, tiny.precision, exact, exact, narrowed}};
  memcpy(out, all, sizeof all);
  return sizeof all / sizeof *all;
}

/* The share of random operands for which the facts hold, if one sum is said to be `kind`. */
static double share_of_true_facts(struct type tiny, enum ordered_kind kind) {
  struct type wide = float_format(32, 24);
  struct ordered_operation operations[10];
  size_t count = operations_on(tiny, wide, 0, operations);
  count += operations_on(tiny, wide, OPERANDS / 2, operations + count);
  operations[0].kind = kind;
  struct order_scale scale = {term_extract(term_float_power(wide, 0), 0, wide.width - 1),
                              term_of_bits(wide.width - 1, float_infinity(wide))};
  term facts = order_facts(scale, operations, count);
  struct model model = model_of(&facts, 1);
  struct draw d = draw_start(1, (uint64_t)tiny.width);
  int held = 0, draws = kind == ORDERED_SUM ? DRAWS : 100;
  for (int i = 0; i < draws; i++) {
    for (int k = 0; k < OPERANDS; k++)
      model_set_bits(&model, operand(tiny, k), draw_bits(&d, tiny.width));
    model_evaluate(&model);
    held += model_holds(&model, facts);
  }
  model_free(&model);
  return (double)held / draws;
}

TEST(the_facts_hold_in_tiny_formats) {
  assert_true(share_of_true_facts(float_format(5, 2), ORDERED_SUM) == 1);
  assert_true(share_of_true_facts(float_format(6, 3), ORDERED_SUM) == 1);
  assert_true(share_of_true_facts(float_format(6, 3), ORDERED_PRODUCT) < 1);
}

static term draw_float(struct draw *d, struct type format, const term *pool, int count) {
  static const enum term_kind kinds[] = {
      TERM_FLOAT_ADD,    TERM_FLOAT_SUBTRACT,  TERM_FLOAT_MULTIPLY, TERM_FLOAT_FUSED,
      TERM_FLOAT_NEGATE, TERM_FLOAT_MAGNITUDE, TERM_FLOAT_DIVIDE,   TERM_SELECT,
      TERM_XOR,          TERM_CONSTANT};
  term x = pool[draw_below(d, count)], y = pool[draw_below(d, count)],
       z = pool[draw_below(d, count)];
  enum term_kind kind = DRAW_FROM(d, kinds);
  switch (kind) {
  case TERM_CONSTANT: return term_of_bits(format.width, draw_bits(d, format.width));
  case TERM_SELECT: return term_select(term_float_less(format, x, y), y, z);
  case TERM_XOR: return term_xor(x, term_of_bits(format.width, sign_bit(format)));
  case TERM_FLOAT_NEGATE:
  case TERM_FLOAT_MAGNITUDE: return term_float(kind, format, x, NULL, NULL);
  default: return term_float(kind, format, x, y, kind == TERM_FLOAT_FUSED ? z : NULL);
  }
}

/* All that one input makes true of some random floats. */
static term draw_true_formula(struct draw *d, struct type format) {
  enum { FLOATS = 12 };
  term pool[FLOATS], tests[FLOATS * (FLOATS + 1)], formula = term_truth(true);
  size_t count = 0;
  for (int i = 0; i < FLOATS; i++) {
    pool[i] = i < 3 ? operand(format, i) : draw_float(d, format, pool, i);
    tests[count++] = term_sign(pool[i]);
    tests[count++] = term_float_is_nan(format, pool[i]);
    for (int k = 0; k < i; k++) {
      tests[count++] = term_float_less(format, pool[i], pool[k]);
      tests[count++] =
          draw_coin(d) ? term_equal(pool[i], pool[k]) : term_float_equal(format, pool[i], pool[k]);
    }
  }
  struct model model = model_of(tests, count);
  for (int k = 0; k < 3; k++) model_set_bits(&model, pool[k], draw_bits(d, format.width));
  model_evaluate(&model);
  for (size_t i = 0; i < count; i++)
    formula = term_and(formula, model_holds(&model, tests[i]) ? tests[i] : term_not(tests[i]));
  model_free(&model);
  return formula;
}

TEST(a_formula_that_can_hold_can_hold_by_order) {
  if (!solvers.count) skip();
  for (uint64_t seed = 0; seed < FORMULAS; seed++) {
    struct draw d = draw_start(2, seed);
    struct by_order ranked = formula_by_order(draw_true_formula(&d, float_format(6, 3)));
    if (!is_possible(&solvers, 0, term_and(ranked.facts, ranked.formula)))
      fail_msg("seed %d", (int)seed);
  }
}

TEST(a_sum_keeps_order_and_a_product_need_not) {
  if (!solvers.count) skip();
  struct type format = float_format(64, 53);
  term a = operand(format, 0), low = operand(format, 1), high = operand(format, 2);
  for (int is_sum = 0; is_sum < 2; is_sum++) {
    enum term_kind kind = is_sum ? TERM_FLOAT_ADD : TERM_FLOAT_MULTIPLY;
    term falls = term_float_less(format, term_float(kind, format, a, high, NULL),
                                 term_float(kind, format, a, low, NULL));
    struct by_order ranked = formula_by_order(term_and(term_float_less(format, low, high), falls));
    assert_int_equal(is_possible(&solvers, 0, term_and(ranked.facts, ranked.formula)), !is_sum);
  }
}

int main(void) {
  solvers = solvers_find(1);
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_facts_hold_in_tiny_formats),
                                     cmocka_unit_test(a_formula_that_can_hold_can_hold_by_order),
                                     cmocka_unit_test(a_sum_keeps_order_and_a_product_need_not)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
