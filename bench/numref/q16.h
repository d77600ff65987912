/* Saturating Q16.16 operations, as calls into numref and into libfixmath. */
#ifndef BENCH_Q16_H
#define BENCH_Q16_H

#include <stdint.h>

/* The name, libfixmath's function, the parameters, and the arguments. */
#define EACH_Q16(X)                                  \
  X(add, fix16_sadd, (int32_t a, int32_t b), (a, b)) \
  X(mul, fix16_smul, (int32_t a, int32_t b), (a, b)) \
  X(div, fix16_sdiv, (int32_t a, int32_t b), (a, b)) \
  X(sqrt, fix16_sqrt, (int32_t a), (a))

#define DECLARE(name, peer, parameters, arguments) int32_t own_##name parameters, peer parameters;
EACH_Q16(DECLARE)

#endif
