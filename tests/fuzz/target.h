/* A fuzz target aborts when a property does not hold. */
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Inputs that were not refused; the seeded driver insists on some. */
extern unsigned long accepted_inputs;

#define REQUIRE(property) \
  ((property) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #property), abort()))

#endif
