/* Suite names: canonical spellings, result types, and refusals. */
#include "runner/util/selection.h"
#include "tests/unit.h"

TEST(the_catalogue_has_every_suite_of_both_papers) {
  size_t saturating = 0, interpolating = 0;
  for (size_t i = 0; i < catalogue_size(); i++) {
    const char *paper = suite_or_exit(catalogue_name(i)).descriptor->paper;
    saturating += strcmp(paper, "P0543") == 0;
    interpolating += strcmp(paper, "P0811") == 0;
  }
  assert_int_equal(saturating, 40 + 100);
  assert_int_equal(interpolating, 17 + 6);
}

TEST(aliases_name_the_same_suite) {
  static const char *const pairs[][2] = {
      {"saturating_add.i16", "add_sat.i16"},
      {"saturating_cast.u8.i32", "saturate_cast.u8.i32"},
      {"fixed.add.i8e-03r2.c+007", "fixed.add.i8e-3.c7"},
      {"q.mean.u8e0.ceil.sat", "q.mean.u8.ceil.sat"},
      {"q.add.i16.floor.sat", "q.add.i16e0.floor.sat"},
      {"q.mul.i16e-15.i16e-15.i16e-15.odd.wrap", "q.mul.i16e-15.odd.wrap"},
      {"q.shl.i16.i16e0.i8e0.floor.sat", "q.shl.i16.i8.floor.sat"},
      {"q.shr.i8.i16.u8.floor.sat", "q.shr.i8.i16.u8.floor.sat"},
      {"q.mac.i32.i16.i16.i32.floor.sat", "q.mac.i32.i16.i16.floor.sat"},
      {"q.mac.i16.i16.i16.i32.floor.sat", "q.mac.i16.i16.i16.i32.floor.sat"}};
  for (size_t i = 0; i < COUNT(pairs); i++)
    assert_string_equal(suite_or_exit(pairs[i][0]).name, pairs[i][1]);
  assert_true(suite_matches("saturating_mul.*", "mul_sat.u8"));
  assert_false(suite_matches("saturating_mul.*", "add_sat.u8"));
}

TEST(results_have_the_papers_types) {
  static const char *const pairs[][2] = {{"fixed.mul.u8e-7.u8e-3", "i32e-10"},
                                         {"fixed.div.i16e-5.i16e-3", "i32e-2"},
                                         {"fixed.mod.i16e-5.i16e-3", "i32e-5"},
                                         {"fixed.sub.i8e-2.i16e0", "i32e-2"},
                                         {"fixed.le.i8e-2.i16e0", "bool"},
                                         {"fixed.mul.i32e0.u64", "u64e0"},
                                         {"fixed.add.i64e0.f32", "f32"},
                                         {"fixed.sub.u32e0.c100", "u32e0"},
                                         {"fixed.mul.i8e0.c1095216660480", "i32e32"},
                                         {"fixed.mul.i8e0.c4294967297", "i64e0"},
                                         {"fixed.fraction.i32.i32", "i64e-31"},
                                         {"fixed.fraction.u64.u64", "u128e-64"},
                                         {"fixed.and.i8e1.u32e-2", "u32e1"},
                                         {"fixed.add.u32e0.i64e0", "i64e0"},
                                         {"fixed.shl.u8e-3.c5", "u8e2"},
                                         {"fixed.shr.u8e-3.i64", "i32e-3"},
                                         {"fixed.add.i8e-3.i8e-1r10", "i32e-3r10"},
                                         {"fixed.mul.i8e-1.i8e-1r3", "i32e-2r6"},
                                         {"fixed.add.i8e-2.i8e-1r4", "i32e-2"},
                                         {"fixed.mul_assign.i8e-4.f64", "i8e-4"}};
  char name[TYPE_NAME_SIZE];
  for (size_t i = 0; i < COUNT(pairs); i++)
    assert_string_equal(type_name(suite_or_exit(pairs[i][0]).op.result, name), pairs[i][1]);
}

TEST(bad_names_are_refused_with_the_cause) {
  static const char *const pairs[][2] = {{"", "no such operation"},
                                         {"add_sat", "one type"},
                                         {"add_sat.f32", "integer types"},
                                         {"add_sat.bool", "not a type"},
                                         {"lerp.i8", "float types"},
                                         {"fixed.add.i8e257.i8e0", "exponent"},
                                         {"fixed.add.i8e99999999999999.i8e0", "exponent"},
                                         {"fixed.add.i8e0r257.i8e0", "radix"},
                                         {"fixed.add.i8e0r1.i8e0", "not a type"},
                                         {"fixed.add.i24e0.i8e0", "any width"},
                                         {"add_sat.i1", "2 to 128"},
                                         {"add_sat.u129", "2 to 128"},
                                         {"add_sat.i016", "not a type"},
                                         {"fixed.fraction.i128.i128", "more than 128"},
                                         {"q.shl.i8.floor.sat", "TYPE.COUNT"},
                                         {"q.shl.i8.i8e-1.floor.sat", "an integer"},
                                         {"q.add.i8.i8.floor.sat", "RESULT.A.B"},
                                         {"q.neg.f32.floor.sat", "float"},
                                         {"fixed.add.i8.i8", "fixed-point"},
                                         {"fixed.and.i8e0r10.i8e0r10", "radix 2"},
                                         {"fixed.mod.i8e0.f32", "float"},
                                         {"fixed.pow.i8e0.i8e0", "not a fixed-point operation"},
                                         {"q.mul.i8e0.nearest.sat", "not a rounding"},
                                         {"q.mul.i8e0.floor", "the form is"},
                                         {"q.mul.i8e0.floor.sat.a.b.c.d", "too long"}};
  for (size_t i = 0; i < COUNT(pairs); i++) {
    struct suite suite;
    char error[SUITE_ERROR_SIZE];
    assert_int_not_equal(suite_parse(pairs[i][0], &suite, error), PARSE_OK);
    if (!strstr(error, pairs[i][1])) fail_msg("%s: %s", pairs[i][0], error);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_catalogue_has_every_suite_of_both_papers),
                                     cmocka_unit_test(aliases_name_the_same_suite),
                                     cmocka_unit_test(results_have_the_papers_types),
                                     cmocka_unit_test(bad_names_are_refused_with_the_cause)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
