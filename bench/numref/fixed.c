/* Times numref's fixed point against hand-written integer code, and prints each ratio. Each pair
 * is timed in turn, many times, in thread CPU time; the ratio is that of the two minimums. */
#define _POSIX_C_SOURCE 200809L
#include "../../tests/fixed/formulas.h"
#include <numref/q.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { COUNT = 2048, CALLS = 16, REPEATS = 300 };

EACH_FORMULA(__attribute__((unused)) static inline)
typedef NUMREF_FIXED(int16_t, -15) q15;
typedef NUMREF_FIXED(int32_t, -8) s23_8;
typedef NUMREF_FIXED_RADIX(int64_t, -2, 10) cents;
typedef NUMREF_FIXED_RADIX(int64_t, -4, 10) ten_thousandths;

/* Both sides read the same arrays and write the same one. The reps are small enough that no
 * formula overflows, and are not zero. */
static _Alignas(64) int8_t int8_t_in[6][COUNT];
static _Alignas(64) int16_t int16_t_in[6][COUNT];
static _Alignas(64) int32_t int32_t_in[6][COUNT];
static _Alignas(64) int64_t int64_t_in[6][COUNT];
static _Alignas(64) float float_in[COUNT];
static _Alignas(64) int64_t results[COUNT];

/* In the expressions, REP(k) and VALUE(T, k) are operand number k. */
#define REP(k) in[k][i]
#define VALUE(T, k) ((T){.rep = in[k][i]})
#define KERNEL(name, Rep, Result, expression)                                   \
  __attribute__((noinline, aligned(64))) static void name(void *restrict out) { \
    Rep(*in)[COUNT] __attribute__((unused)) = Rep##_in;                         \
    for (int i = 0; i < COUNT; i++) ((Result *)out)[i] = (Result)(expression);  \
  }
#define DEFINE(name, Rep, Result, numref, hand) \
  KERNEL(name##_with, Rep, Result, numref) KERNEL(name##_without, Rep, Result, hand)
#define ROW(name, ...) {#name, name##_with, name##_without},

#define OPERATION(X, T, Rep, Wide, name, op) \
  X(T##_##name, Rep, Wide, numref_fixed_##name(VALUE(T, 0), VALUE(T, 1)).rep, REP(0) op REP(1))
#define PAPER(X, T, Rep, Wide)                                                          \
  OPERATION(X, T, Rep, Wide, add, +)                                                    \
  OPERATION(X, T, Rep, Wide, sub, -)                                                    \
  OPERATION(X, T, Rep, Wide, mul, *)                                                    \
  OPERATION(X, T, Rep, Wide, div, /)                                                    \
  X(T##_magnitude_squared, Rep, Rep,                                                    \
    T##_magnitude_numref(VALUE(T, 0), VALUE(T, 1), VALUE(T, 2)).rep,                    \
    T##_magnitude_hand(REP(0), REP(1), REP(2)))                                         \
  X(T##_circle_intersection, Rep, bool,                                                 \
    T##_circles_numref(VALUE(T, 0), VALUE(T, 1), VALUE(T, 2), VALUE(T, 3), VALUE(T, 4), \
                       VALUE(T, 5)),                                                    \
    T##_circles_hand(REP(0), REP(1), REP(2), REP(3), REP(4), REP(5)))

static inline int32_t clamp_16(int32_t x) {
  return x > INT16_MAX ? INT16_MAX : x < INT16_MIN ? INT16_MIN : x;
}
static inline int64_t clamp_32(int64_t x) {
  return x > INT32_MAX ? INT32_MAX : x < INT32_MIN ? INT32_MIN : x;
}

#define CASES(X)                                                                                   \
  PAPER(X, s3_4, int8_t, int)                                                                      \
  PAPER(X, s7_8, int16_t, int)                                                                     \
  PAPER(X, s15_16, int32_t, int32_t)                                                               \
  PAPER(X, s31_32, int64_t, int64_t)                                                               \
  X(aligned_add, int32_t, int32_t, numref_fixed_add(VALUE(s15_16, 0), VALUE(s23_8, 1)).rep,        \
    REP(0) + REP(1) * 256)                                                                         \
  X(aligned_less, int32_t, bool, numref_fixed_lt(VALUE(s15_16, 0), VALUE(s23_8, 1)),               \
    REP(0) < REP(1) * 256)                                                                         \
  X(convert_down, int32_t, int32_t, numref_fixed_to(s23_8, VALUE(s15_16, 0)).rep, REP(0) / 256)    \
  X(convert_decimal, int64_t, int64_t, numref_fixed_to(cents, VALUE(ten_thousandths, 0)).rep,      \
    REP(0) / 100)                                                                                  \
  X(to_float, int32_t, float, numref_fixed_to(float, VALUE(s15_16, 0)), (float)REP(0) / 65536)     \
  X(from_float, int32_t, int32_t, numref_fixed_to(s15_16, float_in[i]).rep, float_in[i] * 65536)   \
  X(q15_add_sat, int16_t, int16_t,                                                                 \
    numref_q_add(VALUE(q15, 0), VALUE(q15, 1), NUMREF_OVERFLOW_SAT).rep,                           \
    clamp_16(REP(0) + REP(1)))                                                                     \
  X(q15_mul_half_up_sat, int16_t, int16_t,                                                         \
    numref_q_mul(VALUE(q15, 0), VALUE(q15, 1), NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT).rep,     \
    clamp_16((REP(0) * REP(1) + 0x4000) >> 15))                                                    \
  X(q16_mul_floor_wrap, int32_t, int32_t,                                                          \
    numref_q_mul(VALUE(s15_16, 0), VALUE(s15_16, 1), NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_WRAP)     \
        .rep,                                                                                      \
    (int64_t)REP(0) * REP(1) >> 16)                                                                \
  X(q16_div_trunc_sat, int32_t, int32_t,                                                           \
    numref_q_div(VALUE(s15_16, 0), VALUE(s15_16, 1), NUMREF_ROUND_TRUNC, NUMREF_OVERFLOW_SAT).rep, \
    clamp_32((int64_t)REP(0) * 65536 / REP(1)))

CASES(DEFINE)

typedef void kernel(void *restrict out);
static const struct {
  const char *name;
  kernel *with, *without;
} cases[] = {CASES(ROW)};

static void fill(void) {
  uint64_t state = 1;
  for (int k = 0; k < 6; k++) {
    for (int i = 0; i < COUNT; i++) {
      state = state * 6364136223846793005U + 1442695040888963407U;
      int64_t bits = (int64_t)state;
      int8_t_in[k][i] = (int8_t)(bits >> 56 | 1);
      int32_t_in[k][i] = int16_t_in[k][i] = (int16_t)(bits >> 49 | 1);
      int64_t_in[k][i] = bits >> 33 | 1;
      float_in[i] = (float)(bits >> 40) / 1024;
    }
  }
}

static double seconds(kernel *volatile run) {
  struct timespec start, end;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
  for (int i = 0; i < CALLS; i++) run(results);
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
  return (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) * 1e-9;
}

static bool agree(kernel *with, kernel *without) {
  static _Alignas(64) int64_t expected[COUNT];
  memset(results, 0, sizeof results);
  memset(expected, 0, sizeof expected);
  with(results);
  without(expected);
  return memcmp(results, expected, sizeof results) == 0;
}

static void keep_least(double *least, double time) {
  if (*least == 0 || time < *least) *least = time;
}

int main(void) {
  enum { ROWS = sizeof cases / sizeof *cases };
  double with[ROWS] = {0}, without[ROWS] = {0};
  fill();
  /* Each case is revisited throughout the run, so that a busy spell spoils none of them. */
  for (int i = 0; i < REPEATS; i++) {
    for (int c = 0; c < ROWS; c++) {
      for (int turn = 0; turn < 3; turn++) {
        keep_least(&with[c], seconds(cases[c].with));
        keep_least(&without[c], seconds(cases[c].without));
      }
    }
  }
  for (int c = 0; c < ROWS; c++) {
    if (!agree(cases[c].with, cases[c].without)) {
      fprintf(stderr, "%s: the two sides give different results\n", cases[c].name);
      return 1;
    }
    printf("%s %.2f\n", cases[c].name, with[c] / without[c]);
  }
  return 0;
}
