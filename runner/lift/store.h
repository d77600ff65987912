/* The bytes that one path has written: its registers, at the lowest addresses, and its memory.
 * Paths share a chunk until one of them writes to it. */
#ifndef RUNNER_LIFT_STORE_H
#define RUNNER_LIFT_STORE_H

#include "formula/cells.h"

enum { CHUNK = 64 };

struct store {
  size_t count;
  struct chunk **chunk; /* by address */
};

/* What memory holds before a call. `fill` writes the CHUNK cells from an address. */
struct origin_of_memory {
  void (*fill)(void *context, uint64_t address, struct cell *cells);
  void *context;
  struct store filled;
};

/* At most CHUNK bytes at a time. */
term store_read(const struct store *store, struct origin_of_memory *origin, uint64_t address,
                size_t bytes);
void store_write(struct store *store, struct origin_of_memory *origin, uint64_t address,
                 term value);
struct store store_copy(const struct store *store);
/* Makes `store` hold its own bytes if `is_first`, and otherwise the other's. */
void store_join(struct store *store, const struct store *other, struct origin_of_memory *origin,
                term is_first);
void store_free(struct store *store);

#endif
