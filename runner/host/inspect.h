/* What a proof of machine code needs to know of the process that has loaded a shim. */
#ifndef RUNNER_HOST_INSPECT_H
#define RUNNER_HOST_INSPECT_H

#include <stdint.h>

/* "x86-64", "aarch64" or "arm"; of any other machine, some words that say what it is. */
const char *inspect_architecture(void);

enum area_kind {
  AREA_CODE,
  AREA_CONSTANT, /* nothing but the loader writes to it */
  AREA_VARIABLE
};
/* All of one type, so that it crosses the wire as an array. */
struct area {
  uint64_t start, end, kind;
};
/* A later area overrides an earlier one. */
void inspect_areas(void (*visit)(struct area area, void *context), void *context);

/* The C library picks its code for these by the processor, whatever the flags of a build. */
enum routine { ROUTINE_MEMCPY, ROUTINE_MEMMOVE, ROUTINE_MEMSET, ROUTINE_MEMCMP, ROUTINES };
/* Its address, or 0 unless it is known to be the C library's own. */
uintptr_t inspect_routine(enum routine routine);

/* The name of the function or variable at an address, or "". It lasts until the next call. */
const char *inspect_symbol(uintptr_t address);
unsigned char inspect_byte(uintptr_t address);

#endif
