#include "suites/generate/pointers.h"

#include "suites/generate/integers.h"

static const int64_t usual_sizes[] = {1, 2, 3, 4, 8, 24};

/* These segments keep the sizes in axis 2, and the array's bytes as the count of axis 0. Returns
 * the index that is one past the end. */
static uint64_t choose_size(const struct segment *segment, uint64_t choice, bits x[3]) {
  const uint64_t *sizes = segment->axis[2].values;
  uint64_t array_bytes = (uint64_t)segment->axis[0].count;
  uint64_t size = sizes[choice % segment->axis[2].count];
  x[2] = size;
  return array_bytes / size;
}

/* The edges are the first LOW indices, the last HIGH, and some powers of two with both neighbours.
 */
enum { LOW = 12, HIGH = 4, POWERS = 4, PER_POWER = 3, EDGES = LOW + HIGH + PER_POWER * POWERS };

static uint64_t edge(uint64_t choice, uint64_t end) {
  static const int powers[POWERS] = {16, 31, 32, 33};
  uint64_t indices = end + 1;
  if (choice < LOW) return choice % indices;
  choice -= LOW;
  if (choice < HIGH) return end - choice % indices;
  choice -= HIGH;
  uint64_t power = (uint64_t)1 << powers[choice / PER_POWER];
  return (power - 1 + choice % PER_POWER) % indices;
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
  enum { SPAN_SHIFTS = 38 };
  enum { BACKWARD = 1, AT_FIRST = 2, AT_AN_END = 4, CHOICES = 8 };
  uint64_t end = choose_size(segment, d->index, x);
  uint64_t span = draw_word(d) % (end + 1);
  if (draw_coin(d)) span >>= draw_below(d, SPAN_SHIFTS);
  uint64_t start = draw_word(d) % (end - span + 1);
  int choice = draw_below(d, CHOICES);
  if (choice & AT_AN_END) start = choice & AT_FIRST ? 0 : end - span;
  bool backward = choice & BACKWARD;
  x[backward] = start;
  x[!backward] = start + span;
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
