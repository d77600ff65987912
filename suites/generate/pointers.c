#include "suites/generate/pointers.h"

#include "suites/generate/integers.h"

static const int64_t usual_sizes[] = {1, 2, 3, 4, 8, 24};

/* These segments keep the sizes in axis 2, and the array's bytes as the count of axis 0. Returns
 * the index that is one past the end. */
static uint64_t choose_size(const struct segment *segment, uint64_t choice, bits x[3]) {
  uint64_t size = ((const uint64_t *)segment->axis[2].values)[choice % segment->axis[2].count];
  x[2] = size;
  return (uint64_t)segment->axis[0].count / size;
}

enum { LOW = 12, HIGH = 4, POWERS = 4, EDGES = LOW + HIGH + 3 * POWERS };

static uint64_t edge(uint64_t choice, uint64_t end) {
  static const int powers[POWERS] = {16, 31, 32, 33};
  if (choice < LOW) return choice % (end + 1);
  choice -= LOW;
  if (choice < HIGH) return end - choice % (end + 1);
  choice -= HIGH;
  return (((uint64_t)1 << powers[choice / 3]) + choice % 3 - 1) % (end + 1);
}

static void sample_edges(const struct operation *op, const struct segment *segment, struct draw *d,
                         bits x[3]) {
  (void)op;
  uint64_t end = choose_size(segment, d->index / EDGES / EDGES, x);
  x[0] = edge(d->index / EDGES % EDGES, end);
  x[1] = edge(d->index % EDGES, end);
}

static void sample_spans(const struct operation *op, const struct segment *segment, struct draw *d,
                         bits x[3]) {
  (void)op;
  uint64_t end = choose_size(segment, d->index, x);
  uint64_t span = draw_word(d) % (end + 1);
  span >>= draw_coin(d) ? draw_below(d, 38) : 0;
  uint64_t start = draw_word(d) % (end - span + 1);
  int choice = draw_below(d, 8);
  if (choice >= 4) start = choice & 2 ? 0 : end - span;
  x[choice & 1] = start;
  x[!(choice & 1)] = start + span;
}

void pointer_recipe(const struct suite *suite, struct recipe *recipe) {
  (void)suite;
  struct axis sizes = recipe->sizes;
  if (!sizes.count) sizes = (struct axis){sizeof usual_sizes / sizeof *usual_sizes, usual_sizes};
  uint64_t edge_pairs = (uint64_t)sizes.count * EDGES * EDGES;
  uint64_t share = 384;
  recipe_samples(recipe, "edges", sample_edges, (struct family_size){edge_pairs, 0, share});
  recipe_samples(recipe, "spans", sample_spans, (struct family_size){1 << 16, 10 << 20, share});
  for (int i = 0; i < recipe->count; i++) {
    recipe->segment[i].axis[0].count = pointer_array_bytes(recipe->pointer_bits);
    recipe->segment[i].axis[2] = sizes;
  }
}
