/* The operands of one measurement. */
#ifndef BENCH_NUMREF_DATA_H
#define BENCH_NUMREF_DATA_H

#include "kernel.h"

#include <stdbool.h>

/* A loop's arrays stay in the first-level cache. A chain takes the same cases in a random order,
 * and is too long for a branch predictor to learn. The gap keeps arrays from aliasing in the cache.
 */
enum { LOOP_BYTES = 8192, CHAIN_COUNT = 65536, GAP = 576 };

struct data {
  size_t count;
  _Alignas(64) unsigned char a[CHAIN_COUNT * 16 + GAP], b[CHAIN_COUNT * 16 + GAP],
      t[CHAIN_COUNT * 16 + GAP], out[CHAIN_COUNT * 16];
};

/* The same operands for a kernel of numref's every time. Random integers have any length, so some
 * saturate. Saturating ones are drawn again until the result is a limit. Floats are ordinary: ends
 * in (-100, 100) and t in [0, 1), with every bit in use. */
void fill(struct data *data, const struct kernel *kernel, bool saturating);

/* Turns the operands of a loop into those of a chain. */
void lengthen(struct data *data, const struct kernel *kernel);

#endif
