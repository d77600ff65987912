#include "runner/lift/store.h"

#include "runner/lift/operations.h"
#include "runner/util/fail.h"

#include <stdlib.h>

struct chunk {
  uint64_t address;
  size_t users;
  struct cell cell[CHUNK];
};

/* Where the chunk of an address is, or belongs. */
static size_t place_for(const struct store *store, uint64_t start) {
  size_t low = 0, high = store->count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (store->chunk[middle]->address < start)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static bool has_at(const struct store *store, size_t place, uint64_t start) {
  return place < store->count && store->chunk[place]->address == start;
}

static void insert(struct store *store, size_t place, struct chunk *chunk) {
  store->chunk = reallocate(store->chunk, store->count + 1, sizeof(struct chunk *));
  memmove(store->chunk + place + 1, store->chunk + place,
          (store->count++ - place) * sizeof(struct chunk *));
  store->chunk[place] = chunk;
  chunk->users++;
}

static struct chunk *chunk_to_read(const struct store *store, struct origin_of_memory *origin,
                                   uint64_t start) {
  size_t place = place_for(store, start);
  if (has_at(store, place, start)) return store->chunk[place];
  if (store != &origin->filled) return chunk_to_read(&origin->filled, origin, start);
  struct chunk *chunk = allocate(1, sizeof *chunk);
  chunk->address = start;
  origin->fill(origin->context, start, chunk->cell);
  insert(&origin->filled, place, chunk);
  return chunk;
}

static struct chunk *chunk_to_write(struct store *store, struct origin_of_memory *origin,
                                    uint64_t start) {
  size_t place = place_for(store, start);
  if (!has_at(store, place, start))
    insert(store, place, chunk_to_read(&origin->filled, origin, start));
  struct chunk *shared = store->chunk[place];
  if (shared->users == 1) return shared;
  shared->users--;
  store->chunk[place] = memcpy(reallocate(NULL, 1, sizeof *shared), shared, sizeof *shared);
  store->chunk[place]->users = 1;
  return store->chunk[place];
}

term store_read(const struct store *store, struct origin_of_memory *origin, uint64_t address,
                size_t bytes) {
  size_t offset = address % CHUNK, first = CHUNK - offset;
  const struct cell *cells = chunk_to_read(store, origin, address - offset)->cell + offset;
  if (bytes <= first) return cells_value(cells, bytes);
  struct cell joined[CHUNK];
  memcpy(joined, cells, first * sizeof *cells);
  memcpy(joined + first, chunk_to_read(store, origin, address + first)->cell,
         (bytes - first) * sizeof *cells);
  return cells_value(joined, bytes);
}

void store_write(struct store *store, struct origin_of_memory *origin, uint64_t address,
                 term value) {
  struct chunk *chunk = NULL;
  for (size_t i = 0; i < (size_t)value->width / 8; i++) {
    size_t offset = (address + i) % CHUNK;
    if (!chunk || !offset) chunk = chunk_to_write(store, origin, address + i - offset);
    chunk->cell[offset] = (struct cell){value, i};
  }
}

struct store store_copy(const struct store *store) {
  struct store copy = {store->count, allocate(store->count + 1, sizeof(struct chunk *))};
  for (size_t i = 0; i < store->count; i++) (copy.chunk[i] = store->chunk[i])->users++;
  return copy;
}

/* Values are joined whole, so that a float or a pointer stays one. */
static void join_chunk(struct store *store, const struct store *other,
                       struct origin_of_memory *origin, uint64_t start, term is_first) {
  const struct cell *theirs = chunk_to_read(other, origin, start)->cell;
  if (theirs == chunk_to_read(store, origin, start)->cell) return;
  struct cell *own = chunk_to_write(store, origin, start)->cell;
  for (size_t i = 0, n; i < CHUNK; i += n) {
    n = 1;
    if (cell_equal(own[i], theirs[i])) continue;
    size_t own_run = cells_run(own + i, CHUNK - i), their_run = cells_run(theirs + i, CHUNK - i);
    n = own_run > their_run ? own_run : their_run;
    cells_write(own + i,
                term_select_parts(is_first, cells_value(own + i, n), cells_value(theirs + i, n)));
  }
}

void store_join(struct store *store, const struct store *other, struct origin_of_memory *origin,
                term is_first) {
  for (size_t i = 0, k = 0; i < store->count || k < other->count; i++) {
    bool is_theirs = i == store->count ||
                     (k < other->count && other->chunk[k]->address <= store->chunk[i]->address);
    const struct chunk *chunk = is_theirs ? other->chunk[k++] : store->chunk[i];
    if (!has_at(store, i, chunk->address))
      insert(store, i, chunk_to_read(&origin->filled, origin, chunk->address));
    if (!is_theirs || chunk != store->chunk[i])
      join_chunk(store, other, origin, chunk->address, is_first);
  }
}

void store_free(struct store *store) {
  for (size_t i = 0; i < store->count; i++)
    if (!--store->chunk[i]->users) free(store->chunk[i]);
  free(store->chunk);
  *store = (struct store){0};
}
