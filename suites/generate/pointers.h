/* Built cases for midpoint.ptr: two element indexes and an element size. */
#ifndef SUITES_GENERATE_POINTERS_H
#define SUITES_GENERATE_POINTERS_H

#include "suites/generate/segment.h"

void pointer_recipe(const struct suite *suite, struct recipe *recipe);

/* The bytes of address space that the array takes on a target. */
static inline uint64_t pointer_array_bytes(int pointer_bits) {
  return (uint64_t)1 << (pointer_bits == 32 ? 30 : 38);
}

#endif
