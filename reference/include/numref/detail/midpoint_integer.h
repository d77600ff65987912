/* SPDX-License-Identifier: MIT */
/* midpoint for one integer type: a template for each_integer.h. */

static inline NUMREF_T_ NUMREF_FN_(numref_midpoint)(NUMREF_T_ a, NUMREF_T_ b) {
  /* a + b is 2(a & b) + (a ^ b), which gives the floor of the half sum without overflow. An odd sum
   * goes up instead when a is the greater, and that cannot pass a. */
  NUMREF_T_ differing = (NUMREF_T_)(a ^ b);
  return (NUMREF_T_)((a & b) + (differing >> 1) + (differing & (a > b)));
}
