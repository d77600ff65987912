/* SPDX-License-Identifier: MIT */
/* div_sat on arrays of up to 16 bits: a template for each_integer.h. */
#if NUMREF_BITS_ <= 16

#if NUMREF_FLOAT_LANES_
/* Half a step is added to the dividend's magnitude. That leaves the whole part of the quotient as
 * it is, and keeps the quotient 2^-17 of itself from any integer. So it survives every rounding
 * mode, and a compiler that multiplies by a reciprocal instead. */
NUMREF_INLINE_ NUMREF_T_ NUMREF_OWN_(numref_div_in_float)(int32_t a, int32_t b) {
  float dividend = (float)a, divisor = (float)b;
  float quotient = (dividend + __builtin_copysignf(0.5f, dividend)) / divisor;
  return (NUMREF_T_)(NUMREF_SIGNED_ && quotient > NUMREF_MAX_ ? NUMREF_MAX_ : quotient);
}
#endif

static inline void NUMREF_FN_(numref_div_sat_array)(NUMREF_T_ *out, const NUMREF_T_ *a,
                                                    const NUMREF_T_ *b, size_t count) {
#if NUMREF_FLOAT_LANES_
  enum { block = 32 }; /* GCC at -O2 vectorises only a loop of known length, with no overlap */
  for (; count >= block; count -= block, out += block, a += block, b += block) {
    NUMREF_T_ results[block];
    for (size_t i = 0; i < block; i++) results[i] = NUMREF_OWN_(numref_div_in_float)(a[i], b[i]);
    numref_copy_(out, results, sizeof results);
  }
#endif
  for (size_t i = 0; i < count; i++) out[i] = NUMREF_FN_(numref_div_sat)(a[i], b[i]);
}

#endif
