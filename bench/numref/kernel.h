/* What the driver asks of each library under measurement. kernels.rs repeats this layout. */
#ifndef BENCH_NUMREF_KERNEL_H
#define BENCH_NUMREF_KERNEL_H

#include <stddef.h>

typedef void kernel_function(void *out, const void *a, const void *b, const void *t, size_t count);

struct kernel {
  const char *name;       /* "add_sat.i16"; null ends the table */
  kernel_function *loop;  /* out[i] = f(a[i], b[i], t[i]) */
  kernel_function *chain; /* x = f(x, b[i], t[i]); on integers the first operand is x + a[i] */
  /* The rest is given by numref's table alone. */
  kernel_function *array; /* the array form, or null */
  kernel_function
      *link; /* from a and the loop's results (b): an `a` that gives the chain the same operands */
  size_t operand_size, result_size;
};

#endif
