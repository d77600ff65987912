/* SPDX-License-Identifier: MIT */
/* midpoint for one integer type: a template for each_integer.h. */

static inline NUMREF_T_ NUMREF_FN_(numref_midpoint)(NUMREF_T_ a, NUMREF_T_ b) {
#if NUMREF_BITS_ == 128 && !defined(__clang__)
  /* b - a is (a ^ b) - 2(a & ~b), which gives the floor of its half. If that is negative and
   * inexact, it is one too far from a. GCC would branch on a comparison of this width. */
  NUMREF_U_ half = (NUMREF_U_)((a ^ b) >> 1) - (NUMREF_U_)(a & ~b);
  uint64_t back = (uint64_t)(a ^ b) & (uint64_t)(half >> (NUMREF_BITS_ - 1));
  return (NUMREF_T_)((NUMREF_U_)a + half + back);
#else
  /* a + b is 2(a & b) + (a ^ b), which gives the floor of the half sum without overflow. An odd sum
   * goes up instead when a is the greater, and that cannot pass a. */
  NUMREF_T_ differing = (NUMREF_T_)(a ^ b);
  return (NUMREF_T_)((a & b) + (differing >> 1) + (differing & (a > b)));
#endif
}
