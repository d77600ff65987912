/* Simplifying a term never changes its value, and what is said of its range is true. */
#include "runner/translate/linear.h"
#include "tests/prove/random_terms.h"
#include "tests/unit.h"

enum { POOLS = 6000 };

static struct model model_of_pool(const struct valued pool[POOL]) {
  term roots[POOL];
  for (int k = 0; k < POOL; k++) roots[k] = pool[k].term;
  return model_of(roots, POOL);
}

static void evaluate_at(struct model *model, const struct valued pool[POOL], int input) {
  for (int k = 0; k < VARIABLES; k++) model_set_bits(model, pool[k].term, pool[k].value[input]);
  model_evaluate(model);
}

static void assert_within_bounds(term x, const mpz_t value) {
  term constant = term_of_integer(x->width, value);
  assert_true(constant->unsigned_bits <= x->unsigned_bits);
  assert_true(constant->signed_bits <= x->signed_bits);
  assert_true(constant->low_zeros >= x->low_zeros);
}

TEST(random_terms_have_their_values) {
  for (uint64_t seed = 0; seed < POOLS; seed++) {
    struct valued pool[POOL];
    random_terms(seed, pool);
    struct model model = model_of_pool(pool);
    for (int input = 0; input < INPUTS; input++) {
      evaluate_at(&model, pool, input);
      for (int k = 0; k < POOL; k++)
        if (model_bits(&model, pool[k].term) != pool[k].value[input])
          fail_msg("seed %ju, term %d", (uintmax_t)seed, k);
      for (size_t i = 0; i < model.walk.count && input < 3; i++)
        assert_within_bounds(model.walk.term[i], model.value[i]);
    }
    model_free(&model);
  }
}

TEST(substituting_constants_gives_the_value) {
  for (uint64_t seed = 0; seed < POOLS / 10; seed++) {
    struct valued pool[POOL];
    term variables[VARIABLES], values[VARIABLES];
    random_terms(seed, pool);
    for (int k = 0; k < VARIABLES; k++) {
      variables[k] = pool[k].term;
      values[k] = term_of_bits(variables[k]->width, pool[k].value[0]);
    }
    const struct valued *last = &pool[POOL - 1];
    term partly = term_substitute(last->term, variables, values, 1);
    assert_ptr_equal(term_substitute(partly, variables, values, VARIABLES),
                     term_of_bits(partly->width, last->value[0]));
  }
}

TEST(a_linear_form_equals_its_term) {
  for (uint64_t seed = 0; seed < POOLS / 2; seed++) {
    struct valued pool[POOL];
    random_terms(seed, pool);
    struct model model = model_of_pool(pool);
    evaluate_at(&model, pool, 0);
    for (int k = 0; k < POOL; k++) {
      struct linear sum = linear_of(pool[k].term);
      bits value = (bits)sum.constant;
      for (int i = 0; i < sum.parts; i++)
        value += (bits)sum.factor[i] * model_bits(&model, sum.part[i]);
      assert_true(sum.parts < 0 || (value & low_bits(pool[k].term->width)) == pool[k].value[0]);
    }
    model_free(&model);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(random_terms_have_their_values),
                                     cmocka_unit_test(substituting_constants_gives_the_value),
                                     cmocka_unit_test(a_linear_form_equals_its_term)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
