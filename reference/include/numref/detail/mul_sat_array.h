/* SPDX-License-Identifier: MIT */
/* mul_sat on arrays of up to 32 bits: a template for each_integer.h. */
#if NUMREF_BITS_ <= 32

static inline void NUMREF_FN_(numref_mul_sat_array)(NUMREF_T_ *out, const NUMREF_T_ *a,
                                                    const NUMREF_T_ *b, size_t count) {
#if NUMREF_SSE2_LANES_
  enum { lanes = 128 / NUMREF_BITS_ };
  for (; count >= lanes; count -= lanes, out += lanes, a += lanes, b += lanes) {
    __m128i x, y;
    __builtin_memcpy(&x, a, sizeof x);
    __builtin_memcpy(&y, b, sizeof y);
    x = NUMREF_OWN_(numref_mul_lanes)(x, y);
    __builtin_memcpy(out, &x, sizeof x);
  }
#endif
  for (size_t i = 0; i < count; i++) out[i] = NUMREF_FN_(numref_mul_sat)(a[i], b[i]);
}

#endif
