/* A shim written against the ABI alone, which -D options spoil in one way each. */
#include <numcert/shim.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef SUITE
#define SUITE "fixed.and.i8e0.i8e-2"
#endif
#ifndef EXPONENT
#define EXPONENT 0
#endif
#ifndef SPOIL
#define SPOIL
#endif

static void batch(void *out, const void *a, const void *b, const void *c, size_t n,
                  const void *context) {
  (void)c, (void)context;
  for (size_t i = 0; i < n; i++)
    ((int32_t *)out)[i] = (((const int8_t *)a)[i] * 4 & ((const int8_t *)b)[i]) >> (2 + EXPONENT);
}

const struct numcert_descriptor *numcert_shim(void) {
  static struct numcert_entry entries[2] = {
      {.suite = SUITE, .batch = batch, .result = {NUMCERT_SIGNED, 32, EXPONENT, 2}}};
  static struct numcert_descriptor shim = {.abi_version = NUMCERT_ABI_VERSION,
                                           .size = sizeof shim,
                                           .entry_size = sizeof *entries,
                                           .entry_count = 1,
                                           .entries = entries,
                                           .name = "table\033[31m\xff"};
  entries[1] = entries[0];
  SPOIL;
  return &shim;
}
