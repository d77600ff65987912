#include "suites/generate/edges.h"

#include "oracle/value.h"

#include <assert.h>
#include <stdlib.h>

enum { MOST_EDGES = 4096, MOST_TABLES = 64 };

/* Values are gathered as keys that sort in order of value. */
struct gather {
  struct type type;
  size_t count;
  bits key[MOST_EDGES];
};

static void add(struct gather *g, bits v) {
  assert(g->count < MOST_EDGES);
  g->key[g->count++] = value_key(g->type, v & low_bits(g->type.width));
}

/* v and `reach` neighbours each way, in both signs. */
static void add_around(struct gather *g, bits v, int reach) {
  for (int step = -reach; step <= reach; step++) {
    bits near = step < 0 ? v - (unsigned)-step : v + (unsigned)step;
    if (type_is_float(g->type) && near >= sign_bit(g->type)) continue;
    add(g, near);
    add(g, type_is_float(g->type) ? near | sign_bit(g->type) : -near);
  }
}

static void gather_integers(struct gather *g, enum edge_set set) {
  int width = g->type.width;
  add_around(g, 0, set == EDGES_COUNTS ? 66 : 4);
  add_around(g, sign_bit(g->type), 2);
  if (set == EDGES_COUNTS) return;
  for (int k = 3; k < width; k++)
    if (set == EDGES_ALL || k % 8 == 0 || k % 8 == 7 || k == width - 2)
      add_around(g, (bits)1 << k, 1);
  bits ones = low_bits(width);
  const bits patterns[] = {10,        100, ones / 3, ones / 6, ones / 255 * 0x80, ones / 255 * 0x7f,
                           ones / 255};
  for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) add_around(g, patterns[i], 0);
  /* The square root of the signed limit, from the leading bits of sqrt(1/2). */
  add_around(g, (bits)0xb504f333f9de6484u >> (64 - width / 2), 1);
  int piece = width >= 64 ? width / 4 : 8;
  for (int low = piece; low < width; low += piece)
    for (int high = low + piece; high < width; high += piece)
      add(g, low_bits(high) - low_bits(low));
}

static void gather_floats(struct gather *g, enum edge_set set) {
  struct type t = g->type;
  bits binade = (bits)1 << (t.precision - 1), one = float_one(t), infinity = float_infinity(t);
  bits tenth = float_pack(t, false, float_bias(t) - 4, binade * 3 / 5);
  add_around(g, 0, 3);
  add_around(g, binade, 1);
  add_around(g, 2 * binade, set == EDGES_ALL);
  add_around(g, one, set == EDGES_ALL ? 2 : 1);
  add_around(g, one - binade, set == EDGES_ALL);
  add_around(g, one + binade, set == EDGES_ALL);
  add_around(g, one + binade + binade / 2, 0);
  add_around(g, tenth, 0);
  add_around(g, one + (bits)t.precision * binade, set == EDGES_ALL);
  add_around(g, one - (bits)t.precision * binade, set == EDGES_ALL);
  add_around(g, infinity - binade, 1);
  add_around(g, infinity - 2 * binade, 0);
  add_around(g, infinity - 1, 1);
  add(g, float_nan(t));
  if (set == EDGES_FEW) return;
  add_around(g, binade / 2, 0);
  add_around(g, one + 2 * binade, 0);
  add_around(g, one - 2 * binade, 0);
  add_around(g, one - binade / 2, 0);
  add_around(g, one + binade / 2, 0);
  add_around(g, one + (bits)(float_bias(t) / 2 + 1) * binade, 0);
  add_around(g, one - (bits)(float_bias(t) / 2 + 1) * binade, 0);
  add(g, float_nan(t) | sign_bit(t));
}

static void gather_exponents(struct gather *g) {
  bits ones = low_bits(g->type.precision - 1);
  const bits fractions[] = {0, 1, ones / 3, ones};
  for (int field = 0; field <= 2 * float_bias(g->type) + 1; field++)
    for (int i = 0; i < 4; i++) add_around(g, float_pack(g->type, false, field, fractions[i]), 0);
}

static int by_key(const void *left, const void *right) {
  bits a = *(const bits *)left, b = *(const bits *)right;
  return (a > b) - (a < b);
}

static struct axis build(struct type type, enum edge_set set) {
  static struct gather g;
  g.type = type;
  g.count = 0;
  if (set == EDGES_EXPONENTS)
    gather_exponents(&g);
  else
    (type_is_float(type) ? gather_floats : gather_integers)(&g, set);
  qsort(g.key, g.count, sizeof *g.key, by_key);
  void *values = calloc(MOST_EDGES, type_size(type));
  if (!values) abort();
  size_t count = 0;
  for (size_t i = 0; i < g.count; i++)
    if (i == 0 || g.key[i] != g.key[i - 1])
      value_store(type, values, count++, value_at_key(type, g.key[i]));
  return (struct axis){count, values};
}

struct axis edges_of(struct type type, enum edge_set set) {
  static struct {
    struct type type;
    enum edge_set set;
    struct axis axis;
  } tables[MOST_TABLES];
  type.exponent = type.radix = 0;
  size_t i = 0;
  for (; tables[i].axis.values; i++)
    if (tables[i].set == set && type_equal(tables[i].type, type)) return tables[i].axis;
  assert(i + 1 < MOST_TABLES); /* 16 types, with three sets each */
  tables[i].type = type;
  tables[i].set = set;
  return tables[i].axis = build(type, set);
}

struct axis operand_edges(const struct operation *op, int operand) {
  struct type type = op->operand[operand];
  if (operand == 1 && (op->opcode == OP_SHL || op->opcode == OP_SHR))
    return edges_of(type, EDGES_COUNTS);
  if (op->opcode == OP_LERP) return edges_of(type, operand < 2 ? EDGES_FEW : EDGES_ALL);
  /* Fixed-point suites are many, and their solved cases go where a 64-bit table would. */
  bool scaled = type_is_fixed(op->operand[0]) || type_is_fixed(op->operand[op->arity - 1]);
  return edges_of(type, scaled && op->arity == 2 && type.width >= 64 ? EDGES_FEW : EDGES_ALL);
}
