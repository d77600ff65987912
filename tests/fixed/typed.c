/* The typed layer: its compile-time rules against the plain layer's run-time ones, and its macros'
 * manners. */
#include "check.h"

typedef NUMREF_FIXED(int16_t, -8) s7_8;
typedef NUMREF_FIXED_RADIX(int64_t, -2, 10) money;

static void assert_same(struct numref_scaled x, struct numref_scaled y) {
  assert_int_equal(x.format.bits, y.format.bits);
  assert_int_equal(x.format.is_signed, y.format.is_signed);
  assert_int_equal(x.format.exponent, y.format.exponent);
  assert_int_equal(x.format.radix, y.format.radix);
  assert_true(x.rep == y.rep);
}

#define SAME(op) assert_same(numref_fixed_scaled(numref_fixed_##op(a, b)), numref_scaled_##op(x, y))
#define SAME_UNARY(op) assert_same(numref_fixed_scaled(numref_fixed_##op(a)), numref_scaled_##op(x))
#define BOTH_LAYERS(A, e, B, f)                                                              \
  for (int i = -40; i <= 40; i++) {                                                          \
    for (int j = -39; j <= 39; j += 2) {                                                     \
      __auto_type a = numref_fixed_from_rep(NUMREF_FIXED(A, e), i);                          \
      __auto_type b = numref_fixed_from_rep(NUMREF_FIXED(B, f), j);                          \
      struct numref_scaled x = numref_fixed_scaled(a), y = numref_fixed_scaled(b);           \
      SAME(add), SAME(sub), SAME(mul), SAME(div), SAME(mod), SAME(and), SAME(or), SAME(xor); \
      SAME_UNARY(pos), SAME_UNARY(neg), SAME_UNARY(not );                                    \
      assert_same(numref_fixed_scaled(numref_fixed_shr(a, 3)), numref_scaled_shr(x, 3));     \
      assert_same(numref_fixed_scaled(numref_fixed_shl(numref_fixed_mul(b, b), 2)),          \
                  numref_scaled_shl(numref_scaled_mul(y, y), 2));                            \
      assert_int_equal(numref_fixed_gt(a, b) - numref_fixed_lt(a, b),                        \
                       numref_scaled_cmp_aligned(x, y));                                     \
    }                                                                                        \
  }

TEST(the_layers_agree){BOTH_LAYERS(int8_t, -2, uint8_t, 3) BOTH_LAYERS(int16_t, 4, uint32_t, -1)
                           BOTH_LAYERS(uint32_t, -9, int64_t, -2)}

#define MIXED(r, e, s, f)                                                                          \
  do {                                                                                             \
    NUMREF_FIXED_RADIX(int64_t, e, r) a = {.rep = -1};                                             \
    NUMREF_FIXED_RADIX(int64_t, f, s) b = {.rep = 1};                                              \
    struct numref_scaled x = numref_fixed_scaled(a), y = numref_fixed_scaled(b);                   \
    struct numref_scaled product = numref_scaled_mul(x, y);                                        \
    assert_same(numref_fixed_scaled(numref_fixed_mixed(numref_fixed_mul, a, b)), product);         \
    assert_true(numref_scaled_cmp(numref_scaled_add(x, numref_scaled_make(0, y.format)), x) == 0); \
  } while (0)

TEST(mixed_radixes_are_exact) {
  MIXED(2, -3, 10, -2);
  MIXED(2, 3, 10, 2);
  MIXED(256, 1, 4, -1);
  MIXED(243, -1, 125, 1);
  MIXED(216, 2, 12, -2);
  MIXED(34, -1, 153, 1);
  MIXED(251, -1, 241, -2);
  MIXED(169, 1, 13, -1);
  MIXED(250, -1, 162, 0);
}

TEST(constants_take_the_greatest_exponent) {
  assert_fixed(numref_fixed_constant(0), int, 0, 0);
  assert_fixed(numref_fixed_constant(-24), int, 3, -3);
  assert_fixed(numref_fixed_constant(INT64_MIN), int, 63, -1);
  assert_fixed(numref_fixed_constant(INT32_MAX), int, 0, INT32_MAX);
  assert_fixed(numref_fixed_constant(UINT32_MAX), int64_t, 0, UINT32_MAX);
  assert_fixed(numref_fixed_constant(UINT64_MAX), uint64_t, 0, UINT64_MAX);
  assert_radix_fixed(numref_fixed_constant_radix(INT32_MIN, 10), int, 0, 10, INT32_MIN);
  assert_radix_fixed(numref_fixed_constant_radix(10000000000000000000U, 10), int, 19, 10, 1);
}

TEST(money_is_exact) {
  money price = {.rep = 1999};
  assert_radix_fixed(numref_fixed_mul(price, 3), int64_t, -2, 10, 5997);
  assert_radix_fixed(numref_fixed_sub(20, price), int64_t, -2, 10, 1);
  assert_radix_fixed(numref_fixed_shl_constant(price, 1), int64_t, -2, 10, 3998);
  assert_number(numref_fixed_to(double, price), double, (double)19.99);
  assert_number(numref_fixed_to(short, price), short, 19);
  assert_number(numref_fixed_cmp(20, price), int, 1);
}

TEST(assignment_keeps_the_left_type) {
  s7_8 x = numref_fixed_to(s7_8, 1.5);
  assert_fixed(numref_fixed_mul_assign(x, x), int16_t, -8, 576);
  assert_fixed(numref_fixed_shr_assign(x, 1), int16_t, -8, 288);
  assert_fixed(numref_fixed_shl_assign(x, 2), int16_t, -8, 1152);
  int whole = 10;
  double real = 10;
  assert_number(numref_fixed_sub_assign(whole, x), int, 5);
  assert_number(numref_fixed_sub_assign(real, x), double, 5.5);
  assert_true(whole == 5 && real == 5.5);
  assert_fixed(numref_fixed_assign(x, (money){.rep = -125}), int16_t, -8, -320);
  assert_int_equal(x.rep, -320);
}

static int calls;
static s7_8 next(void) { return (s7_8){.rep = (int16_t)(++calls > 0 ? 512 : 0)}; }
static int count(int n) { return ++calls > 0 ? n : 0; }

#define EVALUATES(n, expression) (calls = 0, (void)(expression), assert_int_equal(calls, n))

TEST(operands_are_evaluated_once) {
  s7_8 cells[2] = {{.rep = 0}, {.rep = 0}};
  char text[16];
  EVALUATES(4, numref_fixed_lt(
                   numref_fixed_add(numref_fixed_mul(next(), count(2)), numref_fixed_neg(next())),
                   next()));
  EVALUATES(2, numref_fixed_div((double)count(1), next()));
  EVALUATES(2, numref_fixed_add_assign(cells[count(1)], next()));
  EVALUATES(2, numref_fixed_assign(cells[count(1)], next()));
  EVALUATES(1, numref_fixed_to(double, numref_fixed_sqrt(numref_fixed_shl_constant(next(), 2))));
  EVALUATES(2, numref_fixed_lnot(numref_fixed_shl(next(), count(1))));
  EVALUATES(3,
            numref_fixed_cmp(numref_fixed_fraction(count(1), count(3)), numref_fixed_of(count(1))));
  EVALUATES(2,
            numref_fixed_mixed(numref_fixed_add, next(), numref_fixed_from_rep(money, count(1))));
  EVALUATES(3, numref_q_mul(next(), next(), (enum numref_rounding)count(0), NUMREF_OVERFLOW_SAT));
  EVALUATES(3, numref_q_to(s7_8, (float)count(1), (enum numref_rounding)count(0),
                           (enum numref_overflow)count(0)));
  EVALUATES(2, numref_fixed_print(text, (size_t)count(16), next()));
  EVALUATES(2, numref_fixed_parse(&cells[count(0)], &"1"[count(0)], NUMREF_ROUND_TRUNC));
  EVALUATES(0, NUMREF_EXPONENT_OF(next()) + numref_fixed_max(next()).rep);
}

TEST(qualified_operands_and_types) {
  static const s7_8 half = {.rep = 128};
  volatile s7_8 port = half;
  const int two = 2;
  assert_fixed(numref_fixed_mul(port, two), int, -8, 256);
  assert_fixed(numref_fixed_to(half, 3), int16_t, -8, 768);
  assert_fixed(numref_q_add(half, port, NUMREF_OVERFLOW_SAT), int16_t, -8, 256);
  numref_fixed_add_assign(port, half);
  assert_int_equal(port.rep, 256);
  _Static_assert(_Alignof(s7_8) == _Alignof(int16_t) && sizeof(s7_8[3]) == 6, "no overhead");
}

TEST(zero_initialises_and_compares) {
  typedef NUMREF_FIXED(int32_t, -31) q31;
  q31 zero = {0}, tiny = {.rep = -1}, least = {.rep = INT32_MIN};
  assert_int_equal(zero.rep, 0);
  assert_true(numref_fixed_lt(tiny, 0) && numref_fixed_eq(zero, 0) && numref_fixed_gt(0, tiny));
  assert_true(numref_fixed_eq(least, -1) && numref_fixed_lt(tiny, 2) && numref_fixed_gt(least, -2));
}

#if NUMREF_REP_BITS == 128
TEST(reps_of_128_bits) {
  typedef NUMREF_FIXED(numref_i128, -32) wide;
  typedef NUMREF_FIXED(int64_t, -32) s31_32;
  s31_32 x = numref_fixed_to(s31_32, -40000.5);
  __auto_type square = numref_fixed_mul(numref_fixed_to(wide, x), x);
  assert_fixed(square, numref_i128, -64, (numref_i128)6400160001 << 62);
  assert_number(numref_fixed_to(double, numref_fixed_sqrt(square)), double, 40000.5);
}
#endif

int main(void) {
  const struct CMUnitTest tests[] = {
    cmocka_unit_test(the_layers_agree),
    cmocka_unit_test(mixed_radixes_are_exact),
    cmocka_unit_test(constants_take_the_greatest_exponent),
    cmocka_unit_test(money_is_exact),
    cmocka_unit_test(assignment_keeps_the_left_type),
    cmocka_unit_test(operands_are_evaluated_once),
    cmocka_unit_test(qualified_operands_and_types),
    cmocka_unit_test(zero_initialises_and_compares),
#if NUMREF_REP_BITS == 128
    cmocka_unit_test(reps_of_128_bits),
#endif
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
