/* Tables of edge values, each in order of value, built on first use and kept. */
#ifndef SUITES_GENERATE_EDGES_H
#define SUITES_GENERATE_EDGES_H

#include "suites/generate/segment.h"

enum edge_set {
  /* Integers: small values, the limits, each 2^k with its neighbours, runs of ones.
   * Floats: zeros, the subnormal, normal and overflow borders, values near 1, infinities, NaN. */
  EDGES_ALL,
  EDGES_FEW,    /* integers: only the powers at byte borders. Floats: fewer, as lerp's ends */
  EDGES_LEAST,  /* integers: only the powers at the middle and the top, for three wide operands */
  EDGES_COUNTS, /* the counts of P0037's shifts */
  EDGES_ANY_COUNTS, /* those of Q's, which may lie far beyond a width */
  EDGES_EXPONENTS   /* floats: every sign and exponent, each with four significands */
};

struct axis edges_of(struct type type, enum edge_set set);
/* The table that suits one operand of an operation. */
struct axis operand_edges(const struct operation *op, int operand);
/* That table, with the values that bring the result to a limit where the other operand of two is
 * one of a few constants. */
struct axis edges_against(const struct operation *op, int operand, struct axis constants);

#endif
