#include "runner/judge/places.h"

#include "oracle/value.h"
#include "runner/judge/gravest.h"

/* An odd ring gives different cases to lanes that lie a power of two apart. */
_Static_assert(MOST_WINDOWS % 2 && MOST_WINDOWS * WINDOW_STRIDE <= BLOCK, "a ring fits a block");

/* Some neighbouring windows, which all have the same cases. */
struct ring {
  size_t first, size;
};

struct windows windows_new(void) {
  return (struct windows){{block_array(), block_array(), block_array()}, block_array(), 0, {0}};
}

static bool share_scalars(const struct filled_block *filled, const struct form *form, size_t i,
                          size_t other) {
  const struct operation *op = filled_operation(filled);
  for (int k = 0; k < op->arity; k++) {
    const void *values = filled->block->in[k];
    if (form->scalars >> k & 1 &&
        value_load(op->operand[k], values, i) != value_load(op->operand[k], values, other))
      return false;
  }
  return true;
}

static struct ring ring_at(const struct windows *w, const struct filled_block *filled,
                           const struct form *form, size_t first) {
  size_t end = first + 1;
  while (end < w->count && share_scalars(filled, form, w->member[first], w->member[end])) end++;
  return (struct ring){first, end - first};
}

static void lay_ring(const struct windows *w, struct ring ring, size_t size, const char *from,
                     char *to) {
  char repeated[(WINDOW_STRIDE + MOST_WINDOWS) * CALL_ELEMENT];
  size_t bytes = (WINDOW_STRIDE + ring.size) * size;
  for (size_t i = 0; i < ring.size; i++)
    memcpy(repeated + i * size, from + w->member[ring.first + i] * size, size);
  for (size_t done = ring.size * size; done < bytes; done *= 2)
    memcpy(repeated + done, repeated, done < bytes - done ? done : bytes - done);
  for (size_t i = 0; i < ring.size; i++)
    memcpy(to + (ring.first + i) * WINDOW_STRIDE * size, repeated + i * size, WINDOW_STRIDE * size);
}

bool windows_fill(struct windows *w, const struct filled_block *filled, const struct form *form,
                  const void *out, size_t *next) {
  const struct operation *op = filled_operation(filled);
  for (w->count = 0; *next < filled->n && w->count < MOST_WINDOWS; ++*next)
    if (!filled->outside || !filled->outside[*next]) w->member[w->count++] = *next;
  for (struct ring ring = {0}; ring.first < w->count; ring.first += ring.size) {
    ring = ring_at(w, filled, form, ring.first);
    for (int k = 0; k < op->arity; k++)
      lay_ring(w, ring, type_size(op->operand[k]), filled->block->in[k], w->in[k]);
    lay_ring(w, ring, type_size(form->result), out, w->out);
  }
  return w->count;
}

/* Whether each case has one result at all its places. */
static bool ring_agrees(const char *first_window, struct ring ring, size_t size) {
  size_t period = ring.size * size, bytes = WINDOW * size;
  bool agrees = memcmp(first_window, first_window + period, bytes - period) == 0;
  for (size_t i = 1; i < ring.size && agrees; i++) {
    const char *window = first_window + i * WINDOW_STRIDE * size;
    agrees = memcmp(window, first_window + i * size, period) == 0 &&
             memcmp(window, window + period, bytes - period) == 0;
  }
  return agrees;
}

static void gather_ring(const struct windows *w, const struct filled_block *filled,
                        const struct form *form, struct ring ring, void *out) {
  size_t size = type_size(form->result);
  const char *results = (const char *)w->out + ring.first * WINDOW_STRIDE * size;
  size_t windows = ring_agrees(results, ring, size) ? 0 : ring.size;
  for (size_t i = 0; i < ring.size; i++) {
    struct gravest gravest = {filled, form, .index = w->member[ring.first + i]};
    gravest_consider(&gravest, results, i, 1, i + 1);
    for (size_t k = 0; k < windows; k++) {
      size_t start = k * WINDOW_STRIDE, first_place = (i + ring.size - k) % ring.size;
      gravest_consider(&gravest, results, start + first_place, ring.size, start + WINDOW);
    }
    value_store(element_of(form->result), out, gravest.index, gravest.result);
  }
}

void windows_gather(const struct windows *w, const struct filled_block *filled,
                    const struct form *form, void *out) {
  for (struct ring ring = {0}; ring.first < w->count; ring.first += ring.size) {
    ring = ring_at(w, filled, form, ring.first);
    gather_ring(w, filled, form, ring, out);
  }
}
