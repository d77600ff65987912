/* SPDX-License-Identifier: MIT */
/* lerp on arrays of float or double: a template for each_float.h.
 *
 * The call to the exact path keeps a plain loop from being vectorised. Here a block of fixed length
 * takes the cheap test with no branch, and is done again only if one of its elements fails. */
#if NUMREF_BITS_ <= 64

/* The second pass over a block. The exact path for float has no branch either. */
NUMREF_INLINE_ void NUMREF_OWN_(numref_lerp_again)(NUMREF_T_ *out, const NUMREF_T_ *a,
                                                   const NUMREF_T_ *b, const NUMREF_T_ *t,
                                                   size_t count) {
#if NUMREF_BITS_ == 32
  for (size_t i = 0; i < count; i++)
    out[i] = (float)numref_lerp_any_((double)a[i], (double)b[i], (double)t[i]);
#else
  for (size_t i = 0; i < count; i++) out[i] = numref_lerp_f64(a[i], b[i], t[i]);
#endif
}

static inline void NUMREF_FN_(numref_lerp_array)(NUMREF_T_ *out, const NUMREF_T_ *a,
                                                 const NUMREF_T_ *b, const NUMREF_T_ *t,
                                                 size_t count) {
#if !NUMREF_EXCESS_
  enum { block = 64 };
  for (; count >= block; count -= block, out += block, a += block, b += block, t += block) {
    NUMREF_T_ results[block];
    NUMREF_JOIN_(uint, NUMREF_BITS_, _t, ) doubts = 0;
    for (size_t i = 0; i < block; i++)
      doubts |= NUMREF_OWN_(numref_lerp_try)(a[i], b[i], t[i], &results[i]);
    if (!NUMREF_LIKELY_(!doubts)) NUMREF_OWN_(numref_lerp_again)(results, a, b, t, block);
    for (size_t i = 0; i < block; i++) out[i] = results[i];
  }
#endif
  for (size_t i = 0; i < count; i++) out[i] = NUMREF_FN_(numref_lerp)(a[i], b[i], t[i]);
}

#endif
