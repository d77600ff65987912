/* The two formulas of P0037's Appendix 2, with numref and by hand, for the tests and the benchmark.
 * Defines NAME_magnitude_numref, NAME_magnitude_hand, NAME_circles_numref and NAME_circles_hand. */
#ifndef FIXED_FORMULAS_H
#define FIXED_FORMULAS_H

#include <numref/fixed.h>

#define SQUARE(x) numref_fixed_mul(x, x)

/* `Wide` is the type in which C multiplies two reps. */
#define FORMULAS(linkage, T, Rep, Wide, fraction_bits)                                           \
  typedef NUMREF_FIXED(Rep, -fraction_bits) T;                                                   \
  linkage T T##_magnitude_numref(T x, T y, T z) {                                                \
    return numref_fixed_to(T,                                                                    \
                           numref_fixed_add(numref_fixed_add(SQUARE(x), SQUARE(y)), SQUARE(z))); \
  }                                                                                              \
  linkage Rep T##_magnitude_hand(Rep x, Rep y, Rep z) {                                          \
    return (Rep)((x * x + y * y + z * z) / ((Wide)1 << fraction_bits));                          \
  }                                                                                              \
  linkage bool T##_circles_numref(T x1, T y1, T r1, T x2, T y2, T r2) {                          \
    __auto_type dx = numref_fixed_sub(x2, x1);                                                   \
    __auto_type dy = numref_fixed_sub(y2, y1);                                                   \
    __auto_type touch = numref_fixed_add(r1, r2);                                                \
    return numref_fixed_le(numref_fixed_add(SQUARE(dx), SQUARE(dy)), SQUARE(touch));             \
  }                                                                                              \
  linkage bool T##_circles_hand(Rep x1, Rep y1, Rep r1, Rep x2, Rep y2, Rep r2) {                \
    Wide dx = x2 - x1, dy = y2 - y1, touch = r1 + r2;                                            \
    return dx * dx + dy * dy <= touch * touch;                                                   \
  }

#define EACH_FORMULA(linkage)                     \
  FORMULAS(linkage, s3_4, int8_t, int, 4)         \
  FORMULAS(linkage, s7_8, int16_t, int, 8)        \
  FORMULAS(linkage, s15_16, int32_t, int32_t, 16) \
  FORMULAS(linkage, s31_32, int64_t, int64_t, 32)

#endif
