/* Uses what the manual's examples leave out, so that a compiler must make code for it. */
#include <numref/numref.h>
#include <numref/q.h>

NUMREF_DEFINE_Q(q16, int32_t, -16, NUMREF_ROUND_HALF_EVEN, NUMREF_OVERFLOW_SAT)

#define SATURATING(T, suffix)                                                      \
  T all_##suffix(T a, T b) {                                                       \
    T sum = numref_add_sat(a, b), difference = numref_sub_sat(a, b);               \
    return numref_midpoint(numref_mul_sat(sum, b), numref_div_sat(difference, b)); \
  }
SATURATING(int8_t, i8)
SATURATING(uint16_t, u16)
SATURATING(int32_t, i32)
SATURATING(int64_t, i64)
SATURATING(uint64_t, u64)

void arrays(int16_t *out, const int16_t *a, const int16_t *b, size_t n) {
  numref_mul_sat_array_i16(out, a, b, n);
  numref_div_sat_array_i16(out, out, b, n);
}

size_t everyday(char *text, size_t size, q16 a, q16 b) {
  q16_parse(&a, text);
  return q16_print(text, size, q16_sqrt(q16_div(q16_mul(a, b), q16_add(a, b))));
}

#if NUMREF_HAS_FLOATS
#define FLOATING(T, suffix)                                                  \
  T all_##suffix(T a, T b, T t) {                                            \
    return numref_midpoint(numref_lerp(a, b, t), numref_lerp_fast(a, b, t)); \
  }
FLOATING(float, f32)
FLOATING(double, f64)
#if NUMREF_HAS_F16
FLOATING(numref_f16, f16)
#endif
#if NUMREF_HAS_F128
FLOATING(numref_f128, f128)
#endif

void float_arrays(float *x, double *y, size_t n) {
  numref_lerp_array_f32(x, x + n, x + 2 * n, x + 3 * n, n);
  numref_lerp_array_f64(y, y + n, y + 2 * n, y + 3 * n, n);
}

double through_q16(float x) { return q16_to_double(q16_from_float(x)); }
#endif
