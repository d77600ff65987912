/* SPDX-License-Identifier: MIT */
/* The exact path of lerp for the formats of 64 bits and more. */
#ifndef NUMREF_DETAIL_LERP_EXACT_H
#define NUMREF_DETAIL_LERP_EXACT_H

#include <numref/detail/soft_formats.h>

static inline void numref_soft_order_(const struct numref_soft_ **x,
                                      const struct numref_soft_ **y) {
  const struct numref_soft_ *first = *x, *second = *y;
  bool swap = first->exponent < second->exponent;
  *x = swap ? second : first;
  *y = swap ? first : second;
}

/* A number that rounds to 113 bits or fewer as a + tb - ta does, and is zero only if that is.
 *
 * The three terms are exact, of at most 226 bits. Call them x, y, z by falling exponent. Rounding
 * to odd keeps a number strictly between the same two even multiples of its last place, so it
 * changes no later rounding to a coarser place, and commutes with adding such a multiple.
 *
 * If x is at most 8 binades above y, then x + y has at most 235 bits and is exact. Adding z loses
 * bits only across a gap of more than 18 binades, where at most one leading bit cancels.
 *
 * Otherwise y + z is rounded to odd in a place finer than the one that x + (y + z) is then rounded
 * to odd in, so the two act as one rounding; and |y + z| < |x| / 64, so again at most one leading
 * bit cancels. Either way the result is exact, or rounded to odd with more than 250 bits. */
NUMREF_OUTLINE_ struct numref_soft_ numref_soft_lerp_(const struct numref_soft_ *a,
                                                      const struct numref_soft_ *b,
                                                      const struct numref_soft_ *t) {
  struct numref_soft_ tb = numref_soft_multiply_(t, b), minus_ta = numref_soft_multiply_(t, a);
  minus_ta.negative = !minus_ta.negative;
  const struct numref_soft_ *x = a, *y = &tb, *z = &minus_ta;
  numref_soft_order_(&x, &y);
  numref_soft_order_(&y, &z);
  numref_soft_order_(&x, &y);
  bool close = x->exponent - y->exponent <= 8;
  struct numref_soft_ partial = numref_soft_add_(y, close ? x : z);
  return numref_soft_add_(&partial, close ? z : x);
}

#define NUMREF_TEMPLATE_ <numref/detail/lerp_exact_typed.h>
#include <numref/detail/each_float.h>

#endif
