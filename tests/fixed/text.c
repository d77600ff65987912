/* Decimal printing and parsing. */
#include "model.h"
#include <stdio.h>
#include <string.h>

typedef NUMREF_FIXED_RADIX(int32_t, -2, 10) money;
static char text[40000];

TEST(prints_every_digit) {
  numref_fixed_print(text, sizeof text, numref_fixed_fraction(1, 3));
  assert_string_equal(text, "0.333333333022892475128173828125");
  numref_fixed_print(text, sizeof text, FIXED(int, -16, -2.5));
  assert_string_equal(text, "-2.5");
  numref_fixed_print(text, sizeof text, FIXED(int, -16, 100));
  assert_string_equal(text, "100");
  numref_fixed_print(text, sizeof text, FIXED(int, -16, 0));
  assert_string_equal(text, "0");
  numref_fixed_print(text, sizeof text, numref_fixed_resolution(NUMREF_FIXED(uint8_t, 70)));
  assert_string_equal(text, "1180591620717411303424");
  numref_fixed_print(text, sizeof text, numref_fixed_from_rep(money, -50));
  assert_string_equal(text, "-0.50");
}

TEST(prints_rounded) {
  numref_fixed_print_places(text, sizeof text, FIXED(int, -8, 9.875), 2, NUMREF_ROUND_HALF_EVEN);
  assert_string_equal(text, "9.88");
  numref_fixed_print_places(text, sizeof text, FIXED(int, -8, 9.875), 0, NUMREF_ROUND_HALF_EVEN);
  assert_string_equal(text, "10");
  numref_fixed_print_places(text, sizeof text, FIXED(int, -8, -0.03125), 1, NUMREF_ROUND_TRUNC);
  assert_string_equal(text, "0.0");
  numref_fixed_print_places(text, sizeof text, FIXED(int, -8, -0.03125), 1, NUMREF_ROUND_FLOOR);
  assert_string_equal(text, "-0.1");
}

TEST(never_prints_part_of_a_number) {
  money x = {.rep = -1234};
  char small[7];
  assert_int_equal(numref_fixed_print(NULL, 0, x), 6);
  assert_int_equal(numref_fixed_print(small, 6, x), 6);
  assert_string_equal(small, "");
  assert_int_equal(numref_fixed_print(small, 7, x), 6);
  assert_string_equal(small, "-12.34");
  assert_int_equal(numref_fixed_print_places(small, 7, x, -1, NUMREF_ROUND_TRUNC), 0);
  assert_int_equal(numref_fixed_print(small, 7, numref_fixed_max(NUMREF_FIXED(int, 99999))), 0);
  assert_string_equal(small, "");
}

TEST(parses_each_form) {
  static const struct {
    const char *text;
    enum numref_parse_status status;
    int32_t rep;
  } rows[] = {{"+.5", NUMREF_PARSE_EXACT, 50},
              {"-007.", NUMREF_PARSE_EXACT, -700},
              {"125E-2", NUMREF_PARSE_EXACT, 125},
              {"0.001e+3", NUMREF_PARSE_EXACT, 100},
              {"0e99999999999999999999999", NUMREF_PARSE_EXACT, 0},
              {"-21474836.48", NUMREF_PARSE_EXACT, INT32_MIN},
              {"0.025", NUMREF_PARSE_ROUNDED, 2},
              {"1e-99999999999999999999999", NUMREF_PARSE_ROUNDED, 0},
              {"21474836.475", NUMREF_PARSE_RANGE, INT32_MAX},
              {"-1e99999999999999999999999", NUMREF_PARSE_RANGE, INT32_MIN}};
  static const char *const bad[] = {"",   "-",     ".",   "e1",  "1e",  "1e+", " 1",
                                    "1 ", "1.2.3", "--1", "0x1", "1,5", "inf"};
  money x = {.rep = 0};
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    assert_int_equal(numref_fixed_parse(&x, rows[i].text, NUMREF_ROUND_HALF_EVEN), rows[i].status);
    assert_int_equal(x.rep, rows[i].rep);
  }
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
    x.rep = 7;
    assert_int_equal(numref_fixed_parse(&x, bad[i], NUMREF_ROUND_TRUNC), NUMREF_PARSE_SYNTAX);
    assert_int_equal(x.rep, 7);
  }
  snprintf(text, sizeof text, "0.025%030000d", 1); /* the last digit breaks the tie */
  assert_int_equal(numref_fixed_parse(&x, text, NUMREF_ROUND_HALF_EVEN), NUMREF_PARSE_ROUNDED);
  assert_int_equal(x.rep, 3);
}

TEST(parses_as_gmp_rounds) {
  mpq_t exact;
  mpq_init(exact);
  for (int i = 0; i < ROUNDS / 2; i++) {
    struct numref_scaled x = {0, random_format()};
    enum numref_rounding rounding = random_rounding();
    int whole = below(2000) - 1000, part = below(200) * 5, exponent = below(3) ? 0 : below(80) - 40;
    snprintf(text, sizeof text, "%d.%03de%d", whole, part, exponent);
    mpq_set_si(exact, whole * 1000 + (whole < 0 ? -part : part), 1);
    scale(exact, 10, exponent - 3);
    enum numref_parse_status status = numref_scaled_parse(&x, text, rounding);
    bool fits = assert_rounded(x, exact, rounding, NUMREF_OVERFLOW_SAT);
    bool integral = mpz_cmp_ui(mpq_denref(exact), 1) == 0;
    assert_int_equal(status, !fits      ? NUMREF_PARSE_RANGE
                             : integral ? NUMREF_PARSE_EXACT
                                        : NUMREF_PARSE_ROUNDED);
  }
  mpq_clear(exact);
}

TEST(reads_back_what_it_printed) {
  for (int i = 0; i < ROUNDS / 10; i++) {
    struct numref_scaled x = random_value(random_format()), back = {0, x.format};
    size_t length = numref_scaled_print(text, sizeof text, x);
    assert_int_equal(length, strlen(text));
    enum numref_parse_status status = numref_scaled_parse(&back, text, NUMREF_ROUND_HALF_EVEN);
    assert_true(back.rep == x.rep);
    if (x.format.radix % 3 != 0 || x.format.exponent >= 0)
      assert_int_equal(status, NUMREF_PARSE_EXACT);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(prints_every_digit),
                                     cmocka_unit_test(prints_rounded),
                                     cmocka_unit_test(never_prints_part_of_a_number),
                                     cmocka_unit_test(parses_each_form),
                                     cmocka_unit_test(parses_as_gmp_rounds),
                                     cmocka_unit_test(reads_back_what_it_printed)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
