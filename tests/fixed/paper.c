/* Each worked example of P0037R6, with its result type. */
#include "check.h"

TEST(conversion_truncates) { assert_number(numref_fixed_eq(FIXED(int, -1, .499), 0), bool, true); }

TEST(access_to_the_rep) {
  __auto_type a = numref_fixed_from_rep(NUMREF_FIXED(int, -8), 320);
  assert_true(numref_fixed_eq(a, 1.25));
  assert_number(numref_fixed_to_rep(a), int, 320);
}

TEST(resolution_and_limits) {
  typedef NUMREF_FIXED(int16_t, -8) s7_8;
  assert_true(numref_fixed_eq(numref_fixed_resolution(s7_8), 1.0 / 256));
  assert_true(numref_fixed_eq(numref_fixed_min(s7_8), -128));
  assert_true(numref_fixed_eq(numref_fixed_max(s7_8), 32767.0 / 256));
}

TEST(deduction) {
  assert_fixed(numref_fixed_of(0UL), unsigned long, 0, 0);
  assert_fixed(numref_fixed_constant(0xFF00000000), int, 32, 0xFF);
}

TEST(other_kinds_of_operand) {
  assert_number(numref_fixed_add(FIXED(long long, 0, 3), 4.F), float, 7);
  assert_fixed(numref_fixed_shl_constant(FIXED(short, -2, 3), 5), short, 3, 12);
  assert_fixed(numref_fixed_shr_constant(FIXED(short, -2, 3), 5), short, -7, 12);
  assert_fixed(numref_fixed_sub(numref_fixed_of(200U), numref_fixed_constant(100L)), unsigned, 0,
               100);
  assert_fixed(numref_fixed_shl(FIXED(short, -2, 3), 2), int, -2, 48);
  assert_fixed(numref_fixed_mul(FIXED(int, 0, 5), 6UL), unsigned long, 0, 30);
}

TEST(operators) {
  __auto_type d = numref_fixed_mul(FIXED(uint8_t, -7, 1.25), FIXED(uint8_t, -3, 8));
  assert_fixed(d, int, -10, 10240);
  assert_true(numref_fixed_eq(d, 10));
  __auto_type g = numref_fixed_sub(FIXED(int8_t, -2, 12.5), FIXED(short, 0, 8));
  assert_fixed(g, int, -2, 18);
  assert_true(numref_fixed_eq(g, 4.5));
  assert_number(numref_fixed_le(FIXED(int8_t, -2, 12.5), FIXED(short, 0, 8)), bool, false);
}

TEST(division_is_lossless) {
  __auto_type e = numref_fixed_div(FIXED(short, -5, 1.5), FIXED(short, -3, 2.5));
  __auto_type f = numref_fixed_mod(FIXED(short, -5, 1.5), FIXED(short, -3, 2.5));
  assert_fixed(e, int, -2, 2);
  assert_true(numref_fixed_eq(e, .5));
  assert_fixed(f, int, -5, 8);
  assert_true(numref_fixed_eq(f, .25));
  assert_fixed(numref_fixed_add(numref_fixed_mul(FIXED(int, -3, 2.5), e), f), int, -5, 48);
}

TEST(fractions) {
  __auto_type i = numref_fixed_fraction(1, 3);
  assert_fixed(i, int64_t, -31, 715827882);
  assert_true(numref_fixed_eq(i, 0.333333333022892475128173828125L));
  __auto_type j = numref_fixed_fraction_to(NUMREF_FIXED(int, -16), 1, 3);
  assert_fixed(j, int, -16, 21845);
  assert_true(numref_fixed_eq(j, 0.3333282470703125));
}

#define SQUARE(x) numref_fixed_mul(x, x)

/* The paper's comment says uint32_t, but uint16_t is promoted to int. */
TEST(magnitude) {
  typedef NUMREF_FIXED(uint16_t, -12) u4_12;
  u4_12 x = numref_fixed_to(u4_12, 1), y = numref_fixed_to(u4_12, 4), z = numref_fixed_to(u4_12, 9);
  __auto_type m =
      numref_fixed_sqrt(numref_fixed_add(numref_fixed_add(SQUARE(x), SQUARE(y)), SQUARE(z)));
  assert_fixed(m, int, -24, 166085964);
  assert_number(numref_fixed_to(double, m), double, (double)9.8994948863983154);
}

TEST(open_issues) {
  assert_number(numref_fixed_cmp(FIXED(uint8_t, 0, 0), FIXED(uint8_t, 128, 4.e38)), int, -1);
  __auto_type quarters = numref_fixed_from_rep(NUMREF_FIXED_RADIX(int, -1, 4), 3);
  __auto_type thirds = numref_fixed_from_rep(NUMREF_FIXED_RADIX(int, -1, 3), 1);
  __auto_type tenths = numref_fixed_from_rep(NUMREF_FIXED_RADIX(int, -1, 10), 1);
  __auto_type half = FIXED(int, -2, .5);
  assert_radix_fixed(numref_fixed_mixed(numref_fixed_add, half, quarters), int, -2, 2, 5);
  assert_radix_fixed(numref_fixed_mixed(numref_fixed_add, half, thirds), int, -2, 6, 30);
  assert_radix_fixed(numref_fixed_mixed(numref_fixed_add, half, tenths), int, -2, 10, 60);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(conversion_truncates),
                                     cmocka_unit_test(access_to_the_rep),
                                     cmocka_unit_test(resolution_and_limits),
                                     cmocka_unit_test(deduction),
                                     cmocka_unit_test(other_kinds_of_operand),
                                     cmocka_unit_test(operators),
                                     cmocka_unit_test(division_is_lossless),
                                     cmocka_unit_test(fractions),
                                     cmocka_unit_test(magnitude),
                                     cmocka_unit_test(open_issues)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
