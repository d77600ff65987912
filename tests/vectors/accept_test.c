/* What a vector says is acceptable is exactly what the judge accepts, over every 16-bit result. */
#include "suites/accept.h"
#include "suites/compact.h"
#include "tests/vectors/named.h"

enum { CASES_OF_A_PART = 3 };

static i128 order(struct type type, bits v) {
  if (!type_is_float(type)) return integer_value(type, v);
  return float_rank(type, v) - ((v & sign_bit(type)) != 0);
}

static bool is_accepted(struct type type, struct accept accept, bits got) {
  if (type_is_float(type) && float_is_nan(type, got)) return accept.nan;
  i128 low = order(type, accept.low), high = order(type, accept.high), at = order(type, got);
  return accept.numbers && (low <= high ? low <= at && at <= high : at >= low || at <= high);
}

/* Returns whether the case has latitude. */
static bool check_case(const struct suite *suite, const bits x[3], bool strict) {
  bits answer;
  if (!suite_answer(suite, x, MODE_NEAREST, &answer)) return false;
  struct accept accept = accept_of(suite, x, answer, strict);
  rule_set rules = suite->required | (strict ? suite->advisory : 0);
  for (bits got = 0; got <= low_bits(suite->op.result.width); got++) {
    bool passes = !(suite_judge(suite, x, MODE_NEAREST, answer, got) & rules);
    if (passes != is_accepted(suite->op.result, accept, got))
      fail_msg("%s %#x %#x %#x: result %#x", suite->name, (unsigned)x[0], (unsigned)x[1],
               (unsigned)x[2], (unsigned)got);
  }
  return accept.nan || accept.low != accept.high;
}

TEST(agrees_with_the_judge) {
  static const char *const names[] = {"lerp.f16",
                                      "midpoint.bf16",
                                      "fixed.add.f16.i16e-8",
                                      "fixed.convert.f16.i16e-2r10",
                                      "fixed.convert.i8e-1r10.f16",
                                      "fixed.convert.i8e-2.i16e-1r10",
                                      "q.mul.i8e-4.faithful.wrap"};
  for (size_t i = 0; i < COUNT(names); i++) {
    struct suite suite = suite_named(names[i]);
    struct parts parts;
    int each = suite.op.result.width == 8 ? 200 : CASES_OF_A_PART, latitude = 0;
    parts_build(&suite, &(struct case_settings){.compact = true, .seed = 7, .count = 200}, &parts);
    for (int k = 0; k < parts.count; k++) {
      for (int n = 0; n < each; n++) {
        bits x[3];
        uint64_t back = (uint64_t)(n * n * 23) % (uint64_t)parts.part[k].count;
        part_case(&suite.op, &parts.part[k], (uint64_t)parts.part[k].count - 1 - back, x);
        latitude += check_case(&suite, x, n % 3 == 2);
      }
    }
    if (!latitude) fail_msg("no case of %s had latitude", suite.name);
  }
}

TEST(faithful_wraps_round) {
  struct suite suite = suite_named("q.convert.i8e0.i16e-1.faithful.wrap");
  char text[ACCEPT_TEXT_SIZE];
  struct accept accept = accept_of(&suite, (bits[3]){255}, 127, false);
  assert_string_equal(accept_text(suite.op.result, accept, text), "127|-128");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_judge),
                                     cmocka_unit_test(faithful_wraps_round)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
