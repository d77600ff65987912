/* Functions with the names, parameters and results of CMSIS-DSP's, written from its documentation.
 * They also lose the bits that its portable code loses, and go wrong beyond the same limits. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

typedef int8_t q7_t;
typedef int16_t q15_t;
typedef int32_t q31_t;

static int64_t clamp(int64_t x, int64_t low, int64_t high) {
  return x < low ? low : x > high ? high : x;
}

static int64_t power(int exponent) { return INT64_C(1) << exponent; }

/* Clamps x to the format that has so many bits after the sign. */
static int64_t fit(int64_t x, int bits) { return clamp(x, -power(bits), power(bits) - 1); }

/* x * 2^count, rounded down, for a count from -63 to 31. */
static int64_t scaled(int64_t x, int count) { return count < 0 ? x >> -count : x * power(count); }

/* Q31 keeps only the high word of a product. */
static int64_t product(int64_t x, int64_t y, int shift, int bits) {
  return bits == 31 ? scaled(x * y >> 32, shift + 1) : scaled(x * y, shift - bits);
}

/* The count has five bits and a sign, and Q7 and Q15 are shifted within 32 bits. */
static int64_t shifted(int64_t x, int count, int bits) {
  int64_t wide = scaled(x, count % 32);
  return bits == 31 ? wide : (int32_t)wide;
}

/* Goes through an integer type, which gives its least value for a float that it cannot hold. */
static int64_t from_float(float x, int bits) {
  int through = bits == 31 ? 63 : 31;
  float steps = ldexpf(x, bits);
#ifdef ARM_MATH_ROUNDING
  steps += copysignf(0.5F, steps);
  if (bits == 7) through = 15;
#endif
  return fabsf(steps) < ldexpf(1, through) ? (int64_t)steps : INT64_MIN;
}

/* Defines a function whose results, in the format with N bits after the sign, are VALUE clamped. */
#define ARRAY(N, name, value, ...)                                     \
  void name(__VA_ARGS__, q##N##_t *out, uint32_t n) {                  \
    for (uint32_t i = 0; i < n; i++) out[i] = (q##N##_t)fit(value, N); \
  }

#define FORMAT(N, T)                                                                  \
  ARRAY(N, arm_add_q##N, (int64_t)x[i] + y[i], const T *x, const T *y)                \
  ARRAY(N, arm_sub_q##N, (int64_t)x[i] - y[i], const T *x, const T *y)                \
  ARRAY(N, arm_offset_q##N, (int64_t)x[i] + y, const T *x, T y)                       \
  ARRAY(N, arm_negate_q##N, -(int64_t)x[i], const T *x)                               \
  ARRAY(N, arm_abs_q##N, llabs(x[i]), const T *x)                                     \
  ARRAY(N, arm_mult_q##N, product(x[i], y[i], 0, N), const T *x, const T *y)          \
  ARRAY(N, arm_scale_q##N, product(x[i], y, shift, N), const T *x, T y, int8_t shift) \
  ARRAY(N, arm_shift_q##N, shifted(x[i], count, N), const T *x, int8_t count)         \
  ARRAY(N, arm_float_to_q##N, from_float(x[i], N), const float *x)                    \
  void arm_q##N##_to_float(const T *x, float *out, uint32_t n) {                      \
    for (uint32_t i = 0; i < n; i++) out[i] = (float)x[i] / (float)power(N);          \
  }                                                                                   \
  void arm_clip_q##N(const T *x, T *out, T low, T high, uint32_t n) {                 \
    for (uint32_t i = 0; i < n; i++) out[i] = (T)clamp(x[i], low, high);              \
  }

FORMAT(7, q7_t)
FORMAT(15, q15_t)
FORMAT(31, q31_t)

ARRAY(15, arm_q7_to_q15, scaled(x[i], 8), const q7_t *x)
ARRAY(31, arm_q7_to_q31, scaled(x[i], 24), const q7_t *x)
ARRAY(7, arm_q15_to_q7, scaled(x[i], -8), const q15_t *x)
ARRAY(31, arm_q15_to_q31, scaled(x[i], 16), const q15_t *x)
ARRAY(7, arm_q31_to_q7, scaled(x[i], -24), const q31_t *x)
ARRAY(15, arm_q31_to_q15, scaled(x[i], -16), const q31_t *x)
