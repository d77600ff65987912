/* Judging blocks: what is counted, what the shim is shown, and what is kept of a failure. */
#include "tests/unit.h"
#include "tests/units/small_run.h"

static struct small_run run;
static enum { NO_FAULT, ONE_CASE, SINGLE_CALLS } fault;
static bool saw_zero_divisor, saw_skipped;
enum { BAD_A = 200, BAD_B = 7, VALID_CASES = 256 * 255 };

static void divide(void *out, const void *left, const void *right, const void *third, size_t n,
                   const void *context) {
  (void)third;
  (void)context;
  const uint8_t *a = left, *b = right;
  for (size_t i = 0; i < n; i++) {
    bool is_bad = a[i] == BAD_A && b[i] == BAD_B;
    bool fails = is_bad && (fault == ONE_CASE || (fault == SINGLE_CALLS && n == 1));
    saw_zero_divisor |= !b[i];
    saw_skipped |= is_bad;
    ((uint8_t *)out)[i] = (uint8_t)((b[i] ? a[i] / b[i] : 0) + 3 * fails);
  }
}

static const struct tally *judge_quotients(struct skips skips) {
  saw_zero_divisor = saw_skipped = false;
  small_run_plan(&run, "div_sat.u8", (struct settings){.level = LEVEL_QUICK});
  assert_int_equal(run.plan.units, 1);
  const struct tally *tally = small_run_unit(&run, divide, 0, skips);
  small_run_free(&run);
  return tally;
}

TEST(cases_outside_the_domain_are_counted_and_never_called) {
  fault = NO_FAULT;
  const struct tally *tally = judge_quotients((struct skips){0});
  assert_int_equal(tally->findings, 0);
  assert_int_equal(tally->cases[LOOP], VALID_CASES);
  assert_int_equal(tally->cases[TAIL], VALID_CASES);
  assert_int_equal(tally->outside, 256);
  assert_false(saw_zero_divisor);
}

TEST(one_wrong_case_is_counted_in_each_form_and_pinned_with_its_error) {
  fault = ONE_CASE;
  const struct tally *tally = judge_quotients((struct skips){0});
  assert_int_equal(tally->findings, 1);
  const struct finding *finding = tally->finding;
  assert_int_equal(finding->rule, RULE_VALUE);
  assert_int_equal(finding->count[LOOP], 1);
  assert_int_equal(finding->count[TAIL], 1);
  assert_int_equal(finding->examples, 1);
  assert_int_equal(finding->example->x[0], BAD_A);
  assert_int_equal(finding->example->answer, BAD_A / BAD_B);
  assert_int_equal(finding->example->got, BAD_A / BAD_B + 3);
  assert_int_equal(finding->pins.worst_error, 3);
  assert_int_equal(finding->pins.list->forms, 1 << LOOP | 1 << TAIL);
}

TEST(a_fault_of_one_form_is_not_blamed_on_another) {
  fault = SINGLE_CALLS;
  const struct finding *finding = judge_quotients((struct skips){0})->finding;
  assert_int_equal(finding->form, TAIL);
  assert_int_equal(finding->count[LOOP], 0);
  assert_int_equal(finding->count[TAIL], 1);
}

TEST(a_skipped_case_is_neither_called_nor_counted) {
  fault = ONE_CASE;
  const struct tally *tally =
      judge_quotients((struct skips){.count = 1, .index = {BAD_A << 8 | BAD_B}});
  assert_false(saw_skipped);
  assert_int_equal(tally->findings, 0);
  assert_int_equal(tally->cases[LOOP], VALID_CASES - 1);
  assert_int_equal(tally->outside, 256);
}

/* Between 0 and 1, each result is t, but that the one after 1/2 lies a float below 1/2. */
static void step_back(void *out, const void *a, const void *b, const void *t, size_t n,
                      const void *context) {
  (void)a;
  (void)b;
  (void)context;
  for (size_t i = 0; i < n; i++) {
    float at = ((const float *)t)[i];
    ((float *)out)[i] = at == 0x1.000002p-1f ? 0x1.fffffep-2f : at;
  }
}

TEST(order_is_judged_from_one_block_to_the_next) {
  struct words cases = {0}; /* each fills a block of its own */
  words_split(&cases, "'0 1 0.5' '0 1 0x1.000002p-1'");
  small_run_plan(&run, "lerp.f32", (struct settings){.cases = cases});
  const struct tally *tally = small_run_unit(&run, step_back, 0, (struct skips){0});
  assert_int_equal(tally->finding->rule, RULE_MONOTONIC);
  assert_int_equal(tally->finding->example->earlier_got,
                   float_one(run.check.suite.op.result) - (1 << 23));
  assert_int_equal(tally->accuracy.worst_error, 2);
  small_run_free(&run);
  words_free(&cases);
}

/* The first unit of a whole domain or of a sweep, in which most blocks are ramps. */
static const struct tally *judge_sweep(const char *suite, const char *family,
                                       numcert_batch *batch) {
  small_run_plan(&run, suite, (struct settings){.level = LEVEL_STANDARD});
  const struct stage *stage = run.plan.stage;
  while (strcmp(stage->segment.name, family) != 0) stage++;
  const struct tally *tally = small_run_unit(&run, batch, stage->first_unit, (struct skips){0});
  assert_int_equal(tally->cases[LOOP], stage->unit_cases);
  small_run_free(&run);
  return tally;
}

static uint32_t needle;

/* It is wrong only the first time that it meets the needle. */
static void widen(void *out, const void *from, const void *b, const void *t, size_t n,
                  const void *context) {
  (void)b, (void)t, (void)context;
  const uint32_t *a = from;
  for (size_t i = 0; i < n; i++) ((uint64_t *)out)[i] = a[i];
  if (needle - a[0] >= n) return;
  ((uint64_t *)out)[needle - a[0]] += 5;
  needle = UINT32_MAX;
}

TEST(a_result_off_a_ramp_is_kept_as_it_was_returned) {
  static const uint32_t places[] = {0,          BLOCK - 1, BLOCK, 7 * BLOCK + 33, GROUP_CASES - 1,
                                    GROUP_CASES};
  for (size_t i = 0; i < COUNT(places); i++) {
    needle = places[i];
    const struct tally *tally = judge_sweep("saturate_cast.u64.u32", "whole", widen);
    assert_int_equal(tally->findings, 1);
    assert_int_equal(tally->finding->count[LOOP], 1);
    assert_int_equal(tally->finding->example->x[0], places[i]);
    assert_int_equal(tally->finding->example->got, places[i] + 5);
  }
}

/* For tiny t. At the needle it is one float ahead, which is out of order only with the next case.
 */
static void stay(void *out, const void *from, const void *b, const void *t, size_t n,
                 const void *context) {
  (void)b, (void)context;
  const uint32_t *a = from, *at = t;
  for (size_t i = 0; i < n; i++) ((uint32_t *)out)[i] = a[i] + (at[i] == needle);
}

TEST(order_is_judged_at_the_start_of_a_ramp) {
  static const uint32_t places[] = {BLOCK - 1, GROUP_CASES - 1};
  for (size_t i = 0; i < COUNT(places); i++) {
    needle = places[i];
    const struct tally *tally = judge_sweep("lerp.f32", "sweep of t", stay);
    assert_int_equal(tally->findings, 2);
    const struct finding *order = &tally->finding[tally->finding->rule != RULE_MONOTONIC];
    assert_int_equal(order->rule, RULE_MONOTONIC);
    assert_int_equal(order->example->x[2], places[i] + 1);
    assert_int_equal(tally->accuracy.count[0], tally->cases[LOOP] - 1);
    assert_int_equal(tally->accuracy.count[1], 1);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cases_outside_the_domain_are_counted_and_never_called),
      cmocka_unit_test(one_wrong_case_is_counted_in_each_form_and_pinned_with_its_error),
      cmocka_unit_test(a_fault_of_one_form_is_not_blamed_on_another),
      cmocka_unit_test(a_skipped_case_is_neither_called_nor_counted),
      cmocka_unit_test(a_result_off_a_ramp_is_kept_as_it_was_returned),
      cmocka_unit_test(order_is_judged_at_the_start_of_a_ramp),
      cmocka_unit_test(order_is_judged_from_one_block_to_the_next)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
