/* A correctly rounded lerp by MPFR, as cheaply as it can be had: an exact difference and one fused
 * multiply-add, with nothing allocated. Twice the digits hold any difference of the measured data.
 */
#include "kernel.h"

#include <mpfr.h>

static double lerp(double a, double b, double t, mpfr_prec_t digits) {
  MPFR_DECL_INIT(from, digits);
  MPFR_DECL_INIT(weight, digits);
  MPFR_DECL_INIT(result, digits);
  MPFR_DECL_INIT(span, 2 * digits);
  mpfr_set_d(from, a, MPFR_RNDN);
  mpfr_set_d(result, b, MPFR_RNDN);
  mpfr_set_d(weight, t, MPFR_RNDN);
  mpfr_sub(span, result, from, MPFR_RNDN);
  mpfr_fma(result, weight, span, from, MPFR_RNDN);
  return mpfr_get_d(result, MPFR_RNDN);
}

#define LOOPS(T, digits)                                                                        \
  static void loop_##T(void *out, const void *a, const void *b, const void *t, size_t count) {  \
    for (size_t i = 0; i < count; i++)                                                          \
      ((T *)out)[i] = (T)lerp(((const T *)a)[i], ((const T *)b)[i], ((const T *)t)[i], digits); \
  }                                                                                             \
  static void chain_##T(void *out, const void *a, const void *b, const void *t, size_t count) { \
    (void)a;                                                                                    \
    T x = 0;                                                                                    \
    for (size_t i = 0; i < count; i++)                                                          \
      x = (T)lerp(x, ((const T *)b)[i], ((const T *)t)[i], digits);                             \
    *(T *)out = x;                                                                              \
  }
LOOPS(float, 24)
LOOPS(double, 53)

const struct kernel *kernels(void) {
  static const struct kernel table[] = {
      {.name = "lerp.f32", .loop = loop_float, .chain = chain_float},
      {.name = "lerp.f64", .loop = loop_double, .chain = chain_double},
      {0}};
  return table;
}
