/* Conversions to and from floats against MPFR. */
#include "model.h"
#include <fenv.h>
#include <math.h>
#include <mpfr.h>

static mpq_t exact;
static mpfr_t real;

/* MPFR's getters round once more. A wide value rounded to odd makes that the only rounding. */
static void set_odd(struct numref_scaled x) {
  value_of(exact, x);
  mpfr_set_prec(real, 200);
  bool inexact = mpfr_set_q(real, exact, MPFR_RNDZ) != 0;
  mpfr_prec_round(real, 201, MPFR_RNDZ);
  if (inexact) (mpq_sgn(exact) > 0 ? mpfr_nextabove : mpfr_nextbelow)(real);
}

/* Half of them are moved to where some floating type underflows or overflows. */
static struct numref_format format_near_limits(void) {
  static const int limits[] = {-149, 128, -1074, 1024, -16445, 16384};
  struct numref_format f = random_format();
  int limit = limits[below(f.radix == 2 ? 6 : 4)];
  if (below(2)) f.exponent = (int)((limit - below(f.bits + 4) + 2) / log2(f.radix));
  return f;
}

TEST(to_floats_in_each_mode) {
  static const int modes[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD};
  static const mpfr_rnd_t same[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD};
  for (int i = 0; i < ROUNDS / 2; i++) {
    volatile struct numref_scaled x = random_value(format_near_limits());
    int mode = below(2) ? 0 : below(4);
    fesetround(modes[mode]);
    volatile float f = numref_scaled_to_float(x);
    volatile double d = numref_scaled_to_double(x);
    volatile long double l = numref_scaled_to_long_double(x);
    fesetround(FE_TONEAREST);
    set_odd(x);
    assert_true(f == mpfr_get_flt(real, same[mode]));
    assert_true(d == mpfr_get_d(real, same[mode]));
    assert_true(l == mpfr_get_ld(real, same[mode]));
  }
}

static void set_exact(long double x) {
  mpfr_set_prec(real, LDBL_MANT_DIG);
  mpfr_set_ld(real, x, MPFR_RNDN);
  mpfr_get_q(exact, real);
}

#define CHECK_FROM(T, name)                                                                      \
  do {                                                                                           \
    volatile T v = (T)x;                                                                         \
    if (!isfinite(v)) break;                                                                     \
    set_exact(v);                                                                                \
    assert_rounded(numref_scaled_q_from_##name(to, v, rounding, overflow), exact, rounding,      \
                   overflow);                                                                    \
    set_exact(v);                                                                                \
    struct numref_scaled cut = numref_scaled_q_from_##name(to, v, NUMREF_ROUND_TRUNC, overflow); \
    if (assert_rounded(cut, exact, NUMREF_ROUND_TRUNC, overflow))                                \
      assert_true(numref_scaled_from_##name(to, v).rep == cut.rep);                              \
  } while (0)

TEST(from_floats) {
  for (int i = 0; i < ROUNDS / 2; i++) {
    struct numref_format to = random_q_format();
    enum numref_rounding rounding = random_rounding();
    enum numref_overflow overflow = random_overflow();
    /* Near a rep or a tie, or anywhere at all. */
    long double x = numref_scaled_to_long_double(random_value(to));
    x += (below(5) - 2) * powl(to.radix, to.exponent) / 4;
    int reach = below(20) ? 1200 : 16500;
    if (below(4) == 0) x = ldexpl((long double)(int64_t)random_bits(), below(2 * reach) - reach);
    CHECK_FROM(float, float);
    CHECK_FROM(double, double);
    CHECK_FROM(long double, long_double);
  }
}

TEST(infinity_saturates) {
  typedef NUMREF_FIXED(int16_t, -8) binary;
  typedef NUMREF_FIXED_RADIX(uint32_t, -2, 10) decimal;
  assert_fixed(numref_q_to(binary, -INFINITY, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT), int16_t, -8,
               INT16_MIN);
  assert_radix_fixed(numref_q_to(decimal, HUGE_VAL, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT),
                     uint32_t, -2, 10, UINT32_MAX);
}

TEST(nan_gives_zero_where_asked) {
  typedef NUMREF_FIXED(int16_t, -8) binary;
  assert_fixed(numref_q_to(binary, -NAN, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT_NAN0), int16_t, -8,
               0);
  assert_fixed(numref_q_to(binary, HUGE_VAL, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT_NAN0), int16_t,
               -8, INT16_MAX);
}

/* The product is just below 32766, and rounds to it as a float. */
TEST(a_floating_operation_is_rounded_before_it_is_converted) {
  volatile float factor = 0x1.0002p0F;
  NUMREF_FIXED(int16_t, -8) x = {.rep = 32765};
  assert_fixed(numref_fixed_mul_assign(x, factor), int16_t, -8, 32766);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(to_floats_in_each_mode), cmocka_unit_test(from_floats),
      cmocka_unit_test(a_floating_operation_is_rounded_before_it_is_converted),
      cmocka_unit_test(infinity_saturates), cmocka_unit_test(nan_gives_zero_where_asked)};
  mpq_init(exact);
  mpfr_init(real);
  int failed = cmocka_run_group_tests(tests, NULL, NULL);
  mpq_clear(exact);
  mpfr_clear(real);
  mpfr_free_cache();
  return failed;
}
