/* The plain layer's integer arithmetic against GMP, on formats chosen at run time. */
#include "model.h"

static mpq_t x, y;

/* A format of the same radix, or an integer with any radix. Its exponent is often close by. */
static struct numref_format format_beside(struct numref_format f) {
  struct numref_format other = random_q_format();
  if (below(2)) other.exponent = f.exponent + below(7) - 3;
  if (other.exponent || !f.exponent) other.radix = f.radix;
  return other;
}

TEST(conversions) {
  for (int i = 0; i < 3 * ROUNDS; i++) {
    struct numref_format from = random_q_format(), to = random_q_format();
    if (below(2)) to.radix = from.radix;
    struct numref_scaled a = random_value(from);
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    value_of(x, a);
    assert_rounded(numref_scaled_q_convert(to, a, rounding, overflow), x, rounding, overflow);
  }
}

TEST(q_arithmetic) {
  for (int i = 0; i < 4 * ROUNDS; i++) {
    struct numref_format f = random_q_format();
    struct numref_scaled a = random_value(f), b = random_value(f), got;
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    int op = below(b.rep ? 6 : 4) - 1;
    value_of(x, a);
    value_of(y, b);
    (op < 0 ? mpq_add : op == 0 ? mpq_sub : op <= 2 ? mpq_mul : mpq_div)(x, x, y);
    got = op < 0    ? numref_scaled_q_add(a, b, overflow)
          : op == 0 ? numref_scaled_q_sub(a, b, overflow)
          : op <= 2 ? numref_scaled_q_mul(a, b, rounding, overflow)
                    : numref_scaled_q_div(a, b, rounding, overflow);
    assert_rounded(got, x, rounding, overflow);
  }
}

typedef struct numref_scaled binary_to(struct numref_format, struct numref_scaled,
                                       struct numref_scaled, enum numref_rounding,
                                       enum numref_overflow);
static void mpq_mean(mpq_t mean, const mpq_t a, const mpq_t b) {
  mpq_add(mean, a, b);
  mpq_div_2exp(mean, mean, 1);
}

TEST(mixed_formats) {
  static const struct {
    binary_to *plain;
    void (*exact)(mpq_t, const mpq_t, const mpq_t);
  } operations[] = {{numref_scaled_q_add_to, mpq_add},
                    {numref_scaled_q_sub_to, mpq_sub},
                    {numref_scaled_q_mean_to, mpq_mean},
                    {numref_scaled_q_mul_to, mpq_mul},
                    {numref_scaled_q_div_to, mpq_div}};
  for (int i = 0; i < 4 * ROUNDS; i++) {
    struct numref_format to = random_q_format();
    struct numref_scaled a = random_value(format_beside(to)), b = random_value(format_beside(to));
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    int op = below(b.rep ? 5 : 4);
    value_of(x, a);
    value_of(y, b);
    operations[op].exact(x, x, y);
    assert_rounded(operations[op].plain(to, a, b, rounding, overflow), x, rounding, overflow);
  }
}

TEST(accumulation) {
  for (int i = 0; i < 2 * ROUNDS; i++) {
    struct numref_format to = random_q_format();
    struct numref_scaled a = random_value(format_beside(to)), b = random_value(format_beside(to));
    bool is_own = below(2), subtracts = below(2);
    struct numref_scaled t = random_value(is_own ? to : format_beside(to));
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    value_of(x, a);
    value_of(y, b);
    mpq_mul(y, x, y);
    value_of(x, t);
    (subtracts ? mpq_sub : mpq_add)(x, x, y);
    struct numref_scaled got =
        is_own
            ? (subtracts ? numref_scaled_q_msu : numref_scaled_q_mac)(t, a, b, rounding, overflow)
            : (subtracts ? numref_scaled_q_msu_to : numref_scaled_q_mac_to)(to, t, a, b, rounding,
                                                                            overflow);
    assert_rounded(got, x, rounding, overflow);
  }
}

TEST(interpolation) {
  for (int i = 0; i < ROUNDS; i++) {
    struct numref_format f = random_q_format();
    struct numref_scaled a = random_value(f), b = random_value(f),
                         t = random_value(format_beside(f));
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    value_of(x, a);
    value_of(y, b);
    mpq_sub(y, y, x);
    value_of(x, t);
    mpq_mul(y, y, x);
    value_of(x, a);
    mpq_add(x, x, y);
    assert_rounded(numref_scaled_q_lerp(a, b, t, rounding, overflow), x, rounding, overflow);
  }
}

TEST(signs_and_means) {
  for (int i = 0; i < ROUNDS; i++) {
    struct numref_format f = random_q_format(), to = format_beside(f);
    struct numref_scaled a = random_value(f), b = random_value(f);
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    const struct numref_scaled got[] = {
        numref_scaled_q_neg(a, overflow), numref_scaled_q_neg_to(to, a, rounding, overflow),
        numref_scaled_q_abs(a, overflow), numref_scaled_q_abs_to(to, a, rounding, overflow)};
    for (int k = 0; k < 4; k++) {
      value_of(x, a);
      (k < 2 ? mpq_neg : mpq_abs)(x, x);
      assert_rounded(got[k], x, rounding, overflow);
    }
    value_of(x, a);
    value_of(y, b);
    mpq_mean(x, x, y);
    assert_true(assert_rounded(numref_scaled_q_mean(a, b, rounding), x, rounding, overflow));
  }
}

TEST(shifts) {
  enum { FAR = 2000 }; /* beyond every width and gap, so a further count gives the same */
  for (int i = 0; i < 2 * ROUNDS; i++) {
    struct numref_format f = random_q_format();
    struct numref_format to = f.radix == 2 ? format_beside(f) : f;
    struct numref_scaled a = random_value(f);
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    int count = below(8) ? below(2 * f.bits + 9) - f.bits - 4 : below(2) ? FAR : -FAR;
    int64_t given = count == FAR ? INT64_MAX : count == -FAR ? INT64_MIN : count;
    bool left = below(2);
    value_of(x, a);
    scale(x, 2, left ? count : -count);
    struct numref_scaled got =
        f.radix == 2
            ? (left ? numref_scaled_q_shl_to : numref_scaled_q_shr_to)(to, a, given, rounding,
                                                                       overflow)
            : (left ? numref_scaled_q_shl : numref_scaled_q_shr)(a, given, rounding, overflow);
    assert_rounded(got, x, rounding, overflow);
  }
}

TEST(fractions) {
  for (int i = 0; i < ROUNDS; i++) {
    struct numref_format f = random_format(), g = random_format();
    f.exponent = g.exponent = 0;
    struct numref_scaled n = random_value(f), d = random_value(g);
    if (d.rep == 0) continue;
    value_of(x, n);
    value_of(y, d);
    mpq_div(x, x, y);
    assert_rounded(numref_scaled_fraction(random_format(), n, d), x, NUMREF_ROUND_TRUNC,
                   NUMREF_OVERFLOW_WRAP);
  }
}

TEST(roots) {
  for (int i = 0; i < ROUNDS / 4; i++) {
    struct numref_format f = random_q_format();
    struct numref_scaled a = random_value(below(2) ? f : format_beside(f));
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    value_of(x, a);
    if (mpq_sgn(x) < 0) continue;
    /* sqrt(n/d) = sqrt(4nd)/2d. If that is irrational, any point between the neighbouring
     * multiples of 1/2d rounds as it does. */
    scale(x, f.radix, -2 * f.exponent);
    mpz_mul(mpq_numref(x), mpq_numref(x), mpq_denref(x));
    mpz_mul_2exp(mpq_numref(x), mpq_numref(x), 2);
    bool exact = mpz_root(mpq_numref(x), mpq_numref(x), 2);
    mpz_mul_2exp(mpq_numref(x), mpq_numref(x), 1);
    mpz_add_ui(mpq_numref(x), mpq_numref(x), !exact);
    mpz_mul_2exp(mpq_denref(x), mpq_denref(x), 2);
    mpq_canonicalize(x);
    scale(x, f.radix, f.exponent);
    assert_rounded(numref_scaled_q_sqrt_to(f, a, rounding, overflow), x, rounding, overflow);
  }
}

/* Around the squares of numbers of each length, where a root that is one off shows. */
TEST(roots_beside_squares) {
  enum { WIDTH = NUMREF_REP_BITS - 2 };
  const struct numref_format f = {WIDTH, false, 0, 2};
  for (int i = 0; i < ROUNDS; i++) {
    int length = 2 + i % (WIDTH / 2 - 1);
    numref_rep least = (numref_rep)1 << (length - 1);
    numref_rep offsets[] = {0, 1, least - 1, random_value(f).rep & (least - 1)};
    numref_rep root = least + offsets[below(4)], square = root * root;
    assert_true(numref_scaled_sqrt(numref_scaled_make(square - 1, f)).rep == root - 1);
    assert_true(numref_scaled_sqrt(numref_scaled_make(square, f)).rep == root);
    assert_true(numref_scaled_sqrt(numref_scaled_make(square + 2 * root, f)).rep == root);
  }
}

TEST(exact_comparison) {
  for (int i = 0; i < ROUNDS; i++) {
    struct numref_format f = random_format(), g = random_format();
    if (below(2)) g.radix = f.radix;
    struct numref_scaled a = random_value(f);
    struct numref_scaled b = below(2) ? random_value(g) : numref_scaled_convert(g, a);
    value_of(x, a);
    value_of(y, b);
    int order = mpq_cmp(x, y);
    assert_int_equal(numref_scaled_cmp(a, b), (order > 0) - (order < 0));
  }
}

TEST(radix_2_has_no_limit_on_the_gap) {
  struct numref_scaled huge = numref_scaled_make(1, numref_format_make(8, true, 1000000000, 2));
  struct numref_scaled tiny = numref_scaled_min(numref_format_make(64, true, -1000000000, 2));
  assert_int_equal(numref_scaled_cmp(huge, numref_scaled_max(tiny.format)), 1);
  assert_int_equal(numref_scaled_cmp(numref_scaled_max(tiny.format), huge), -1);
  assert_true(numref_scaled_convert(tiny.format, huge).rep == 0);
  assert_true(
      numref_scaled_q_convert(tiny.format, huge, NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_SAT).rep ==
      INT64_MAX);
  assert_true(
      numref_scaled_q_convert(huge.format, tiny, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT).rep ==
      (numref_rep)-1);
  assert_true(numref_scaled_to_double(huge) > DBL_MAX && numref_scaled_to_double(tiny) == 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(conversions),
                                     cmocka_unit_test(q_arithmetic),
                                     cmocka_unit_test(mixed_formats),
                                     cmocka_unit_test(accumulation),
                                     cmocka_unit_test(interpolation),
                                     cmocka_unit_test(signs_and_means),
                                     cmocka_unit_test(shifts),
                                     cmocka_unit_test(fractions),
                                     cmocka_unit_test(roots),
                                     cmocka_unit_test(roots_beside_squares),
                                     cmocka_unit_test(exact_comparison),
                                     cmocka_unit_test(radix_2_has_no_limit_on_the_gap)};
  mpq_inits(x, y, NULL);
  int failed = cmocka_run_group_tests(tests, NULL, NULL);
  mpq_clears(x, y, NULL);
  return failed;
}
