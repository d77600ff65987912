/* What the solvers are told is what the terms mean, and the lemmas that proofs rest on are true. */

#include "formula/linear.h"
#include "formula/smtlib.h"
#include "formula/stand_ins.h"
#include "suites/specify/midpoint_float.h"
#include "tests/prove/ask.h"
#include "tests/prove/random_terms.h"

#define POOLS (RUNS_ALL ? 40 : 8)

static struct solvers solvers;

static term at_input(const struct valued pool[POOL], int input) {
  term all = term_truth(true);
  for (int k = 0; k < VARIABLES; k++)
    all = term_and(all, has_value(pool[k].term, pool[k].value[input]));
  return all;
}

TEST(each_solver_gives_random_terms_their_values) {
  for (uint64_t seed = 0; seed < POOLS; seed++) {
    struct valued pool[POOL];
    random_terms(seed, pool);
    term are_right = term_truth(true);
    for (int k = VARIABLES; k < POOL; k++)
      are_right = term_and(are_right, has_value(pool[k].term, pool[k].value[0]));
    for (int solver = 0; solver < solvers.count; solver++) {
      assert_true(is_possible(&solvers, solver, term_and(at_input(pool, 0), are_right)));
      assert_false(is_possible(&solvers, solver, term_and(at_input(pool, 0), term_not(are_right))));
    }
  }
}

/* The model must bear the formula out. */
static bool is_possible_in_integers(int solver, term formula) {
  struct query query = query_start_linear(&solvers, solver, formula);
  enum answer answer = query_wait(&query, PATIENCE_SECONDS);
  assert_true(answer == ANSWER_POSSIBLE || answer == ANSWER_IMPOSSIBLE);
  struct model model = model_of(&formula, 1);
  if (answer == ANSWER_POSSIBLE) smtlib_read_model(query.text, &model);
  model_evaluate(&model);
  assert_true(answer == ANSWER_IMPOSSIBLE || model_holds(&model, formula));
  model_free(&model);
  query_end(&query);
  return answer == ANSWER_POSSIBLE;
}

TEST(linear_terms_have_their_values_as_integers) {
  int scaled = 0;
  for (uint64_t seed = 0; seed < 12 * POOLS; seed++) {
    struct valued pool[POOL];
    random_terms(seed, pool);
    term are_right = term_truth(true);
    for (int k = VARIABLES; k < POOL; k++) {
      term is_right = has_value(pool[k].term, pool[k].value[0]);
      scaled += formula_linearity(is_right) == LINEAR_SCALED;
      if (formula_linearity(is_right)) are_right = term_and(are_right, is_right);
    }
    int solver = (int)seed % solvers.count;
    assert_true(is_possible_in_integers(solver, term_and(at_input(pool, 0), are_right)));
    assert_false(is_possible_in_integers(solver, term_and(at_input(pool, 0), term_not(are_right))));
  }
  assert_true(scaled > POOLS);
}

/* Products and quotients that the facts relate: of the same operands, of their magnitudes and
 * halves, and the idioms that multiply back and that foresee an overflow. */
static size_t related_terms(term a, term b, term *out) {
  size_t count = 0;
  for (int is_signed = 0; is_signed < 2; is_signed++) {
    term wide_a = term_resize(a, 2 * a->width, is_signed),
         wide_b = term_resize(b, 2 * b->width, is_signed);
    out[count++] = term_multiply(wide_a, wide_b);
    out[count++] = term_multiply(term_quotient(a, b, is_signed), b);
    out[count++] = term_remainder(wide_a, wide_b, is_signed);
  }
  out[count++] = term_multiply(term_magnitude(b), term_negate(a));
  out[count++] = term_quotient(term_multiply(a, b), a, false);
  out[count++] = term_quotient(term_of_int(a->width, -1), b, false);
  return count;
}

/* If the facts excluded the real values for some operands, a proof could rest on nothing. */
TEST(the_facts_about_stand_ins_allow_the_real_values) {
  enum { WIDTH = 4, MOST_TERMS = 16 };
  term a = term_variable(ORIGIN_OPERAND, 0, WIDTH), b = term_variable(ORIGIN_OPERAND, 1, WIDTH);
  term terms[MOST_TERMS], results[MOST_TERMS], formula = term_truth(true);
  size_t count = related_terms(a, b, terms);
  for (size_t i = 0; i < count; i++) {
    results[i] = term_variable(ORIGIN_UNKNOWN, (int)i, terms[i]->width);
    formula = term_and(formula, term_equal(terms[i], results[i]));
  }
  for (int in_halves = 0; in_halves < 2; in_halves++) {
    struct loosened loose = formula_loosen(formula, in_halves);
    assert_non_null(loose.formula);
    /* The loosened formula fixes nothing but the results, so the real one gives them their values.
     */
    term both = term_and(formula, term_and(loose.formula, loose.facts));
    for (bits x = 0; x < 1 << 2 * WIDTH; x++)
      assert_true(is_possible(&solvers, 0,
                              term_and(both, term_and(has_value(a, x), has_value(b, x >> WIDTH)))));
  }
}

/* The sum of two f16 is exact in double. */
TEST(the_guards_of_midpoint_hold_for_every_pair_of_f16) {
  struct type format;
  if (!RUNS_ALL) skip();
  assert_true(type_parse("f16", &format));
  term a = term_variable(ORIGIN_OPERAND, 0, format.width),
       b = term_variable(ORIGIN_OPERAND, 1, format.width);
  term are_finite = term_and(term_float_is_finite(format, a), term_float_is_finite(format, b));
  term right = half_sum_in_double(format, a, b), is_unguarded = are_finite;
  struct half_sum ways[HALF_SUMS];
  half_sums(format, a, b, ways);
  for (int i = 0; i < HALF_SUMS; i++) {
    term is_wrong = term_and(are_finite, term_not(term_float_equal(format, ways[i].value, right)));
    assert_true(is_possible(&solvers, solvers.count - 1, is_wrong));
    assert_false(is_possible(&solvers, solvers.count - 1, term_and(ways[i].guard, is_wrong)));
    is_unguarded = term_and(is_unguarded, term_not(ways[i].guard));
  }
  assert_false(is_possible(&solvers, solvers.count - 1, is_unguarded));
}

int main(void) {
  solvers = solvers_find(1);
  if (!solvers.count) return SKIPPED;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_solver_gives_random_terms_their_values),
      cmocka_unit_test(linear_terms_have_their_values_as_integers),
      cmocka_unit_test(the_facts_about_stand_ins_allow_the_real_values),
      cmocka_unit_test(the_guards_of_midpoint_hold_for_every_pair_of_f16)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
