/* What the vectors and the reference shim do not reach of the everyday layer: constants, text and
 * types. */
#include "model.h"

#define EACH_ROUNDING(X) X(TRUNC) X(FLOOR) X(HALF_UP) X(HALF_AWAY) X(HALF_EVEN) X(CEIL) X(ODD)
#define DEFINE(rounding)                                                                        \
  NUMREF_DEFINE_Q(narrow_##rounding, int8_t, -2, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_SAT)  \
  NUMREF_DEFINE_Q(coarse_##rounding, uint16_t, 3, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_SAT) \
  NUMREF_DEFINE_Q(wide_##rounding, int64_t, -61, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_SAT)  \
  NUMREF_DEFINE_Q(unit_##rounding, uint64_t, -64, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_SAT)
EACH_ROUNDING(DEFINE)

NUMREF_DEFINE_Q(q15, int16_t, -15, NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q(phase, uint16_t, -16, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_WRAP)

static const q15 table[] = {NUMREF_Q_CONSTANT(q15, 0.25), NUMREF_Q_CONSTANT(q15, 1),
                            NUMREF_Q_CONSTANT(q15, -1), NUMREF_Q_CONSTANT(q15, -1.0 / 3),
                            NUMREF_Q_CONSTANT(q15, -1e30F)};

TEST(constants_stand_at_file_scope) {
  static const int16_t reps[] = {8192, 32767, -32768, -10923, -32768};
  for (size_t i = 0; i < sizeof reps / sizeof *reps; i++) assert_int_equal(table[i].rep, reps[i]);
}

#define AGREES(Q)                                      \
  static void Q##_agrees(double x) {                   \
    Q constant = NUMREF_Q_CONSTANT(Q, x);              \
    assert_true(Q##_eq(constant, Q##_from_double(x))); \
  }
#define DEFINE_AGREES(rounding) \
  AGREES(narrow_##rounding)     \
  AGREES(coarse_##rounding) AGREES(wide_##rounding) AGREES(unit_##rounding)
EACH_ROUNDING(DEFINE_AGREES)
#define LISTED(rounding)                                                            \
  narrow_##rounding##_agrees, coarse_##rounding##_agrees, wide_##rounding##_agrees, \
      unit_##rounding##_agrees,

TEST(constants_round_as_conversions_do) {
  static void (*const agrees[])(double) = {EACH_ROUNDING(LISTED)};
  static const double units[] = {0x1p-4, 0x1p-66, 0x1p-63, 2, 1e3, 1.0 / 599};
  for (size_t type = 0; type < sizeof agrees / sizeof *agrees; type++)
    for (size_t k = 0; k < sizeof units / sizeof *units; k++)
      for (int i = -600; i <= 600; i++) agrees[type](i * units[k]);
}

TEST(integers_follow_the_profile) {
  assert_int_equal(q15_from_int(1).rep, 32767);
  assert_int_equal(q15_from_int(INT64_MIN).rep, -32768);
  assert_int_equal(phase_from_int(3).rep, 0);
  assert_int_equal(phase_from_double(-0.25).rep, 49152);
  assert_int_equal(q15_to_int(q15_from_float(0.5F)), 1);
  assert_int_equal(q15_to_int(q15_from_float(-0.5F)), 0);
  assert_int_equal(coarse_ODD_to_int(coarse_ODD_from_int(17)), 24);
}

TEST(text_goes_both_ways) {
  char text[32];
  q15 x = {0};
  assert_int_equal(q15_parse(&x, "-0.1"), NUMREF_PARSE_ROUNDED);
  assert_int_equal(q15_print(text, sizeof text, x), 18);
  assert_string_equal(text, "-0.100006103515625");
  q15_print_places(text, sizeof text, x, 3);
  assert_string_equal(text, "-0.100");
  q15_print_places(text, sizeof text, x, 18);
  assert_string_equal(text, "-0.100006103515625000");
  assert_int_equal(q15_parse(&x, "half"), NUMREF_PARSE_SYNTAX);
  assert_int_equal(x.rep, -3277);
  assert_int_equal(q15_parse(&x, "2"), NUMREF_PARSE_RANGE);
  assert_int_equal(x.rep, 32767);
}

TEST(comparisons) {
  for (int16_t rep = -1; rep <= 1; rep++) {
    q15 x = q15_from_rep(rep), zero = {0};
    assert_int_equal(q15_cmp(x, zero), rep);
    assert_true(q15_eq(x, zero) == (rep == 0) && q15_ne(x, zero) == (rep != 0));
    assert_true(q15_lt(x, zero) == (rep < 0) && q15_le(x, zero) == (rep <= 0));
    assert_true(q15_gt(x, zero) == (rep > 0) && q15_ge(x, zero) == (rep >= 0));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(constants_stand_at_file_scope),
                                     cmocka_unit_test(constants_round_as_conversions_do),
                                     cmocka_unit_test(integers_follow_the_profile),
                                     cmocka_unit_test(text_goes_both_ways),
                                     cmocka_unit_test(comparisons)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
