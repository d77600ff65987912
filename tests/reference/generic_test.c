/* The type-generic names. This file is compiled as C and as C++. */
#include "cmocka_all.h"

#include <numref/numref.h>

#ifdef __cplusplus
#include <type_traits>
#define HAS_TYPE(T, x) std::is_same<T, decltype(x)>::value
#else
#define HAS_TYPE(T, x) _Generic((x), T : 1, default : 0)
#endif

#define EXPECT(T, call, expected)      \
  do {                                 \
    assert_true((HAS_TYPE(T, call)));  \
    assert_true((call) == (expected)); \
  } while (0)

#define CHECK_INTEGER(T, min, max)                                           \
  do {                                                                       \
    const T low = min, high = max, two = 2;                                  \
    EXPECT(T, numref_add_sat(high, two), high);                              \
    EXPECT(T, numref_sub_sat(low, two), low);                                \
    EXPECT(T, numref_mul_sat(high, two), high);                              \
    EXPECT(T, numref_div_sat(high, two), high / 2);                          \
    EXPECT(T, numref_midpoint(high, two), high / 2 + 2);                     \
    EXPECT(T, numref_saturate_cast(T, LLONG_MIN), low);                      \
    EXPECT(T, numref_saturate_cast(T, ULLONG_MAX), high);                    \
    EXPECT(signed char, numref_saturate_cast(signed char, high), SCHAR_MAX); \
  } while (0)

static void integers_keep_their_type(void **state) {
  (void)state;
  CHECK_INTEGER(signed char, SCHAR_MIN, SCHAR_MAX);
  CHECK_INTEGER(unsigned char, 0, UCHAR_MAX);
  CHECK_INTEGER(short, SHRT_MIN, SHRT_MAX);
  CHECK_INTEGER(unsigned short, 0, USHRT_MAX);
  CHECK_INTEGER(int, INT_MIN, INT_MAX);
  CHECK_INTEGER(unsigned, 0, UINT_MAX);
  CHECK_INTEGER(long, LONG_MIN, LONG_MAX);
  CHECK_INTEGER(unsigned long, 0, ULONG_MAX);
  CHECK_INTEGER(long long, LLONG_MIN, LLONG_MAX);
  CHECK_INTEGER(unsigned long long, 0, ULLONG_MAX);
#if NUMREF_HAS_INT128
  numref_u128 big = (numref_u128)1 << 100;
  EXPECT(numref_u128, numref_mul_sat(big, big), ~(numref_u128)0);
  EXPECT(numref_i128, numref_saturate_cast(numref_i128, big), (numref_i128)big);
#endif
  const char a = 'a', d = 'd';
  EXPECT(char, numref_midpoint(d, a), 'c');
  EXPECT(wchar_t, numref_midpoint(L'a', L'd'), L'b');
}

#define CHECK_FLOAT(T)                        \
  do {                                        \
    const T a = 1, b = 5, t = 2;              \
    EXPECT(T, numref_midpoint(a, b), 3);      \
    EXPECT(T, numref_lerp(a, b, t), 9);       \
    EXPECT(T, numref_lerp_fast(b, a, t), -3); \
  } while (0)

static void floats_keep_their_type(void **state) {
  (void)state;
  CHECK_FLOAT(float);
  CHECK_FLOAT(double);
  CHECK_FLOAT(long double);
#if NUMREF_HAS_F16
  CHECK_FLOAT(numref_f16);
#endif
#if NUMREF_HAS_F128
  CHECK_FLOAT(numref_f128);
#endif
}

static void pointers_round_toward_the_first(void **state) {
  (void)state;
  struct triple {
    char bytes[3];
  } triples[5];
  const int numbers[4] = {0};
  EXPECT(struct triple *, numref_midpoint(triples, triples + 5), triples + 2);
  EXPECT(struct triple *, numref_midpoint(triples + 5, triples), triples + 3);
  EXPECT(const int *, numref_midpoint(&numbers[1], &numbers[0]), numbers + 1);
  assert_ptr_equal(numref_midpoint_ptr(numbers, numbers + 4, sizeof *numbers), numbers + 2);
}

/* NOLINTBEGIN(bugprone-macro-repeated-side-effects): that they are not is the test */
static void arguments_are_evaluated_once(void **state) {
  (void)state;
  int a = 0, b = 0, numbers[4], *p = numbers, *q = numbers + 2;
  double x = 0, y = 0, t = 0;
  assert_int_equal(numref_add_sat(numref_mul_sat(++a, 3), numref_saturate_cast(int, ++b)), 4);
  assert_int_equal(numref_midpoint(++a, ++b), 2);
  assert_ptr_equal(numref_midpoint(p++, q++), numbers + 1);
  assert_true(numref_lerp(++x, ++y, ++t) == 1);
  assert_true(a == 2 && b == 2 && p == numbers + 1 && q == numbers + 3 && x + y + t == 3);
}
/* NOLINTEND(bugprone-macro-repeated-side-effects) */

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(integers_keep_their_type),
                                     cmocka_unit_test(floats_keep_their_type),
                                     cmocka_unit_test(pointers_round_toward_the_first),
                                     cmocka_unit_test(arguments_are_evaluated_once)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
