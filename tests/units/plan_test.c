/* What a plan covers, and how it is cut into units. */
#include "tests/unit.h"
#include "tests/units/small_run.h"

static struct small_run run;

static uint64_t cases_of_form(int form) {
  uint64_t cases = 0;
  for (uint64_t unit = 0; unit < run.plan.units; unit++) {
    const struct stage *stage = &run.plan.stage[plan_stage_of(&run.plan, unit)];
    assert_in_range(unit, stage->first_unit, stage->first_unit + stage->units - 1);
    uint64_t own = stage_unit_cases(stage, unit - stage->first_unit);
    assert_in_range(own, 1, stage->unit_cases);
    if (stage->forms >> form & 1) cases += own;
  }
  return cases;
}

TEST(a_small_domain_is_run_whole_in_every_form) {
  small_run_plan(&run, "add_sat.u8", (struct settings){.level = LEVEL_QUICK});
  assert_int_equal(run.plan.outcome->coverage, COVERAGE_EXHAUSTIVE);
  assert_int_equal(cases_of_form(LOOP), 1 << 16);
  assert_int_equal(cases_of_form(TAIL), 1 << 16);
  small_run_free(&run);
}

TEST(beyond_quick_only_level_full_uses_every_form) {
  small_run_plan(&run, "add_sat.i16", (struct settings){.level = LEVEL_QUICK});
  uint64_t quick = cases_of_form(TAIL);
  assert_int_equal(run.plan.outcome->coverage, COVERAGE_SAMPLED);
  small_run_free(&run);

  small_run_plan(&run, "add_sat.i16", (struct settings){.level = LEVEL_STANDARD});
  assert_int_equal(run.plan.outcome->coverage, COVERAGE_EXHAUSTIVE);
  assert_int_equal(cases_of_form(LOOP), (uint64_t)1 << 32);
  assert_int_equal(cases_of_form(TAIL), quick);
  small_run_free(&run);

  small_run_plan(&run, "add_sat.i16", (struct settings){.level = LEVEL_FULL});
  assert_int_equal(cases_of_form(TAIL), (uint64_t)1 << 32);
  small_run_free(&run);
}

static uint64_t planned_in(const char *suite, unsigned modes) {
  small_run_plan(&run, suite, (struct settings){.level = LEVEL_QUICK, .modes = modes});
  uint64_t planned = (uint64_t)run.plan.outcome->planned;
  assert_int_equal(planned, cases_of_form(LOOP));
  small_run_free(&run);
  return planned;
}

TEST(rounding_modes_multiply_only_the_suites_that_follow_them) {
  unsigned two_modes = 1u << MODE_NEAREST | 1u << MODE_UP;
  assert_int_equal(planned_in("lerp.f64", two_modes), 2 * planned_in("lerp.f64", 0));
  assert_int_equal(planned_in("mul_sat.i64", two_modes), planned_in("mul_sat.i64", 0));
}

TEST(listed_cases_replace_the_level) {
  struct words cases = {0};
  words_split(&cases, "'1 2' '-3 4'");
  small_run_plan(&run, "sub_sat.i32", (struct settings){.level = LEVEL_FULL, .cases = cases});
  assert_int_equal(run.plan.outcome->coverage, COVERAGE_LISTED);
  assert_int_equal(cases_of_form(TAIL), 2);
  bits x[3];
  segment_case(&run.check.suite.op, &run.plan.stage->segment, 1, x);
  assert_int_equal(x[0], (uint32_t)-3);
  assert_int_equal(x[1], 4);
  small_run_free(&run);
  words_free(&cases);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_small_domain_is_run_whole_in_every_form),
      cmocka_unit_test(beyond_quick_only_level_full_uses_every_form),
      cmocka_unit_test(rounding_modes_multiply_only_the_suites_that_follow_them),
      cmocka_unit_test(listed_cases_replace_the_level)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
