/* midpoint and both lerps in every format and rounding mode, against MPFR.
 * An argument sets the number of cases for each format, for a longer run. */
#include "cmocka_all.h"
#include "exact.h"

#include <fenv.h>
#include <inttypes.h>
#include <stdlib.h>

static long case_count = 40000;

typedef void check_case(const struct format *format, const struct bits *operands);

static void require(bool holds, const char *rule, const struct format *format, int mode,
                    const struct bits *x) {
  if (holds) return;
  for (int i = 0; i < 3; i++)
    print_error("operand %016" PRIx64 "%016" PRIx64 "\n", x[i].high, x[i].low);
  fail_msg("%s: %s, in mode %d", format->name, rule, mode);
}

static struct bits call(struct bits (*function)(const struct bits *), const struct bits *operands,
                        int mode) {
  set_mode(mode);
  struct bits result = function(operands);
  set_mode(0);
  return result;
}

static void each_case(check_case *check, long count) {
  for (size_t f = 0; f < format_count; f++) {
    uint64_t seed = f;
    for (long i = 0; i < count; i++) {
      struct bits operands[3];
      hard_case(&formats[f], &seed, operands);
      check(&formats[f], operands);
    }
  }
}

static void check_lerp(const struct format *format, const struct bits *operands) {
  struct bits expected[MODE_COUNT];
  MPFR_DECL_INIT(x, 128);
  if (!exact_lerp(format, operands, expected)) {
    decode(format, x, format->lerp(operands));
    require(mpfr_zero_p(x), "lerp is zero", format, 0, operands);
    return;
  }
  for (int mode = 0; mode < MODE_COUNT; mode++)
    require(same_result(format, call(format->lerp, operands, mode), expected[mode]),
            "lerp is correctly rounded", format, mode, operands);
}

static void check_midpoint(const struct format *format, const struct bits *operands) {
  struct bits expected[MODE_COUNT];
  exact_midpoint(format, operands, expected);
  MPFR_DECL_INIT(x, 128);
  decode(format, x, expected[0]);
  for (int mode = 0; mode < MODE_COUNT; mode++) {
    feclearexcept(FE_OVERFLOW | FE_INVALID);
    struct bits got = call(format->midpoint, operands, mode);
    bool raised = fetestexcept(FE_OVERFLOW | FE_INVALID);
    require(same_result(format, got, expected[mode]), "midpoint is correctly rounded", format, mode,
            operands);
    require(!raised || !mpfr_number_p(x), "midpoint raises no flag", format, mode, operands);
  }
}

static int compare(const mpfr_t x, const mpfr_t y) {
  return mpfr_greater_p(x, y) - mpfr_less_p(x, y);
}

/* The properties of [c.math.lerp], at t and at the value after it. */
static void check_fast(const struct format *format, const struct bits *operands) {
  mpfr_t a, b, t, r, next;
  mpfr_inits2(128, a, b, t, r, next, (mpfr_ptr)0);
  decode(format, a, operands[0]);
  decode(format, b, operands[1]);
  decode(format, t, operands[2]);
  struct bits later[3] = {operands[0], operands[1], neighbour(format, operands[2], 1)};
  for (int mode = 0; mode < MODE_COUNT && !mpfr_nan_p(t); mode++) {
    decode(format, r, call(format->lerp_fast, operands, mode));
    decode(format, next, call(format->lerp_fast, later, mode));
    require(compare(next, r) * compare(b, a) >= 0, "monotonic", format, mode, operands);
    if (!mpfr_number_p(a) || !mpfr_number_p(b)) continue;
    bool level = mpfr_equal_p(a, b), inside = mpfr_sgn(t) >= 0 && mpfr_cmp_ui(t, 1) <= 0;
    if (level && mpfr_inf_p(t)) continue;
    require(!mpfr_nan_p(r), "not NaN", format, mode, operands);
    require(!inside || mpfr_number_p(r), "finite", format, mode, operands);
    require(!(level || mpfr_zero_p(t)) || mpfr_equal_p(r, a), "gives a", format, mode, operands);
    require(mpfr_cmp_ui(t, 1) || mpfr_equal_p(r, b), "gives b", format, mode, operands);
  }
  mpfr_clears(a, b, t, r, next, (mpfr_ptr)0);
}

static void lerp_is_correctly_rounded(void **state) {
  (void)state;
  each_case(check_lerp, case_count);
}

static void midpoint_is_correctly_rounded(void **state) {
  (void)state;
  each_case(check_midpoint, case_count / 4);
}

static void fast_lerp_has_the_required_properties(void **state) {
  (void)state;
  each_case(check_fast, case_count / 4);
}

int main(int argc, char **argv) {
  if (argc > 1) case_count = strtol(argv[1], NULL, 10);
  const struct CMUnitTest tests[] = {cmocka_unit_test(lerp_is_correctly_rounded),
                                     cmocka_unit_test(midpoint_is_correctly_rounded),
                                     cmocka_unit_test(fast_lerp_has_the_required_properties)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
