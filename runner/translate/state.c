/* The state of one path, and how two become one. */
#include "runner/translate/machine.h"

#include <stdlib.h>

struct state *state_new(struct machine *m) {
  struct state *state = allocate(1, sizeof *state);
  state->owner = ++m->owners;
  state->is_amid_element = term_truth(false);
  return state;
}

static void *duplicate(const void *items, size_t count, size_t size) {
  void *copy = allocate(count + 1, size);
  return count ? memcpy(copy, items, count * size) : copy;
}

struct state *state_copy(struct machine *m, struct state *state, size_t values) {
  struct state *copy = duplicate(state, 1, sizeof *state);
  copy->local = duplicate(state->local, state->locals, sizeof(struct contents *));
  copy->value = duplicate(state->value, values, sizeof(term));
  state->owner = ++m->owners;
  copy->owner = ++m->owners;
  return copy;
}

void state_free(struct state *state) {
  if (!state) return;
  for (size_t i = 0; i < state->locals; i++)
    if (state->local[i]->owner == state->owner) free(state->local[i]);
  free(state->local);
  free(state->value);
  free(state);
}

size_t state_add_local(struct machine *m, size_t size) {
  struct state *state = m->state;
  struct contents *contents = allocate(1, sizeof *contents + size * sizeof(struct cell));
  contents->owner = state->owner;
  contents->size = size;
  contents->object = machine_add_object(
      m, (struct object){.kind = OBJECT_LOCAL, .size = size, .slot = state->locals});
  state->local = reallocate(state->local, state->locals + 1, sizeof(struct contents *));
  state->local[state->locals++] = contents;
  return contents->object;
}

struct cell *state_cells_to_write(struct state *state, size_t slot) {
  struct contents *contents = state->local[slot];
  if (contents->owner == state->owner) return contents->cell;
  size_t bytes = sizeof *contents + contents->size * sizeof(struct cell);
  contents = state->local[slot] = memcpy(allocate(1, bytes), contents, bytes);
  contents->owner = state->owner;
  return contents->cell;
}

void state_forget(struct state *state, size_t slot) {
  size_t size = state->local[slot]->size;
  memset(state_cells_to_write(state, slot), 0, size * sizeof(struct cell));
}

term cells_read(struct machine *m, const struct cell *cells, size_t bytes) {
  term value = NULL;
  for (size_t done = 0, n; done < bytes; done += n) {
    const struct cell *cell = cells + done;
    n = cells_run(cell, bytes - done);
    term part =
        cell->whole ? cells_value(cell, n) : machine_variable(m, ORIGIN_UNKNOWN, 8 * (int)n);
    value = value ? term_concat(part, value) : part;
  }
  return value;
}

bool cells_are_written(const struct cell *cells, size_t bytes) {
  for (size_t i = 0; i < bytes; i++)
    if (!cells[i].whole) return false;
  return true;
}

/* Values are joined whole, so that a float or a pointer stays one. */
static void join_cells(struct machine *m, term is_first, struct cell *cells,
                       const struct cell *other, size_t size) {
  for (size_t i = 0, n; i < size; i += n) {
    n = 1;
    if (cell_equal(cells[i], other[i])) continue;
    size_t own_run = cells[i].whole ? cells_run(cells + i, size - i) : 1;
    size_t other_run = other[i].whole ? cells_run(other + i, size - i) : 1;
    n = own_run > other_run ? own_run : other_run;
    term first = cells_read(m, cells + i, n), second = cells_read(m, other + i, n);
    cells_write(cells + i, term_select(is_first, first, second));
  }
}

term state_join(struct machine *m, struct state *state, const struct state *other) {
  term is_first = guard_join(&state->guard, other->guard);
  for (size_t i = 0; i < state->locals; i++) {
    const struct contents *contents = other->local[i];
    if (state->local[i] != contents)
      join_cells(m, is_first, state_cells_to_write(state, i), contents->cell, contents->size);
  }
  state->is_amid_element = term_select(is_first, state->is_amid_element, other->is_amid_element);
  return is_first;
}
