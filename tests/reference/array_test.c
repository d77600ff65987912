/* The array forms give the scalar functions' bits at every length, also in place. */
#include "cmocka_all.h"
#include "exact.h"
#include "random.h"

#include <numref/array.h>
#include <string.h>

enum { LONGEST = 200 };

/* `spare` stands in for a second operand of zero. */
#define INTEGER_TEST(op, suffix, T, spare)                             \
  static void op##_##suffix(void **state) {                            \
    (void)state;                                                       \
    uint64_t seed = 1;                                                 \
    for (size_t count = 0; count < LONGEST; count++) {                 \
      T a[LONGEST], b[LONGEST], expected[LONGEST];                     \
      for (size_t i = 0; i < LONGEST; i++) {                           \
        a[i] = (T)integer(&seed, sizeof(T));                           \
        b[i] = (T)integer(&seed, sizeof(T));                           \
        if (!b[i]) b[i] = (spare);                                     \
        expected[i] = (T)(i < count ? numref_##op(a[i], b[i]) : a[i]); \
      }                                                                \
      set_mode((int)(count % MODE_COUNT));                             \
      numref_##op##_array_##suffix(a, a, b, count);                    \
      set_mode(0);                                                     \
      assert_memory_equal(a, expected, sizeof a);                      \
    }                                                                  \
  }

/* Of any length and either sign, and often next to a power of two. */
static uint64_t integer(uint64_t *seed, size_t size) {
  int length = random_in(seed, 1, (int)size * 8);
  uint64_t x = random_word(seed) >> (64 - length);
  if (random_in(seed, 0, 1)) x = (UINT64_C(1) << (length - 1)) + x % 3 - 1;
  return random_in(seed, 0, 1) ? x : -x;
}

INTEGER_TEST(mul_sat, i8, int8_t, 0)
INTEGER_TEST(mul_sat, u8, uint8_t, 0)
INTEGER_TEST(mul_sat, i16, int16_t, 0)
INTEGER_TEST(mul_sat, u16, uint16_t, 0)
INTEGER_TEST(mul_sat, i32, int32_t, 0)
INTEGER_TEST(mul_sat, u32, uint32_t, 0)
INTEGER_TEST(div_sat, i8, int8_t, -1)
INTEGER_TEST(div_sat, u8, uint8_t, 1)
INTEGER_TEST(div_sat, i16, int16_t, -1)
INTEGER_TEST(div_sat, u16, uint16_t, 1)

/* Odd lengths have hard cases throughout. Even ones have ordinary cases, and one hard one. */
#define LERP_TEST(suffix, T, Bits, format)                                          \
  static void lerp_##suffix(void **state) {                                         \
    (void)state;                                                                    \
    uint64_t seed = 1;                                                              \
    for (size_t count = 0; count < LONGEST; count++) {                              \
      T x[3][LONGEST], expected[LONGEST];                                           \
      for (size_t i = 0; i < LONGEST; i++) {                                        \
        struct bits operands[3];                                                    \
        bool hard = count % 2 || i == count / 3;                                    \
        if (hard) hard_case(format, &seed, operands);                               \
        for (int k = 0; k < 3; k++) {                                               \
          x[k][i] = (T)random_word(&seed) / (T)1e19;                                \
          if (hard) memcpy(&x[k][i], &(Bits){(Bits)operands[k].low}, sizeof(T));    \
        }                                                                           \
      }                                                                             \
      set_mode((int)(count / 2 % MODE_COUNT));                                      \
      for (size_t i = 0; i < LONGEST; i++)                                          \
        expected[i] = i < count ? numref_lerp(x[0][i], x[1][i], x[2][i]) : x[0][i]; \
      numref_lerp_array_##suffix(x[0], x[0], x[1], x[2], count);                    \
      set_mode(0);                                                                  \
      for (size_t i = 0; i < LONGEST; i++)                                          \
        if (x[0][i] == x[0][i] || expected[i] == expected[i])                       \
          assert_memory_equal(&x[0][i], &expected[i], sizeof(T));                   \
    }                                                                               \
  }

LERP_TEST(f32, float, uint32_t, find_format("f32"))
LERP_TEST(f64, double, uint64_t, find_format("f64"))

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mul_sat_i8),  cmocka_unit_test(mul_sat_u8),  cmocka_unit_test(mul_sat_i16),
      cmocka_unit_test(mul_sat_u16), cmocka_unit_test(mul_sat_i32), cmocka_unit_test(mul_sat_u32),
      cmocka_unit_test(div_sat_i8),  cmocka_unit_test(div_sat_u8),  cmocka_unit_test(div_sat_i16),
      cmocka_unit_test(div_sat_u16), cmocka_unit_test(lerp_f32),    cmocka_unit_test(lerp_f64)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
