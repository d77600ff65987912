#include "suites/generate/edges.h"

#include "oracle/value.h"

#include <assert.h>
#include <stdlib.h>

enum { MOST_EDGES = 4096 };

/* The leading 64 bits of sqrt(1/2). */
#define ROOT_OF_HALF UINT64_C(0xb504f333f9de6484)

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

/* A count that is masked or cut short looks like a small one. */
static void gather_counts(struct gather *g) {
  add_around(g, 0, MOST_WIDTH + 4);
  add_around(g, sign_bit(g->type), 2);
  for (int power = 8; power < g->type.width; power *= 2) add_around(g, (bits)1 << power, 2);
}

static void gather_integers(struct gather *g, enum edge_set set) {
  enum { SMALL_VALUES = 4, SHIFT_COUNTS = 66 };
  int width = g->type.width;
  add_around(g, 0, set == EDGES_COUNTS ? SHIFT_COUNTS : SMALL_VALUES);
  add_around(g, sign_bit(g->type), 2);
  if (set == EDGES_COUNTS) return;

  if (set == EDGES_LEAST) {
    add_around(g, (bits)1 << (width / 2 - 1), 1);
    add_around(g, (bits)1 << width / 2, 1);
    add_around(g, sign_bit(g->type) / 2, 1);
    return;
  }

  for (int power = 3; power < width; power++) {
    bool at_byte_border = power % 8 == 0 || power % 8 == 7;
    if (set == EDGES_ALL || at_byte_border || power == width - 2)
      add_around(g, (bits)1 << power, 1);
  }

  bits ones = low_bits(width);
  bits alternating = ones / 3;
  bits each_byte = ones / 0xff;
  const bits patterns[] = {
      10, 100, alternating, alternating / 2, each_byte * 0x80, each_byte * 0x7f, each_byte};
  for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) add_around(g, patterns[i], 0);

  bits root_of_signed_limit = (bits)ROOT_OF_HALF >> (64 - width / 2);
  add_around(g, root_of_signed_limit, 1);

  /* Runs of ones that begin and end between pieces. */
  int piece = width >= 64 ? width / 4 : 8;
  for (int low = piece; low < width; low += piece)
    for (int high = low + piece; high < width; high += piece)
      add(g, low_bits(high) - low_bits(low));
}

/* Adding `binade` to a normal float's bits doubles it. */
static void gather_floats(struct gather *g, enum edge_set set) {
  struct type type = g->type;
  bits binade = (bits)1 << (type.precision - 1);
  bits least_normal = binade;
  bits one = float_one(type);
  bits half = one - binade;
  bits two = one + binade;
  bits three = two + binade / 2;
  bits tenth = float_pack(type, false, float_bias(type) - 4, binade * 3 / 5); /* 1.6 / 16 */
  bits infinity = float_infinity(type);
  bits all_digits = (bits)type.precision * binade;
  int reach = set == EDGES_ALL ? 1 : 0;
  add_around(g, 0, 3);
  add_around(g, least_normal, 1);
  add_around(g, least_normal + binade, reach);
  add_around(g, one, reach + 1);
  add_around(g, half, reach);
  add_around(g, two, reach);
  add_around(g, three, 0);
  add_around(g, tenth, 0);
  add_around(g, one + all_digits, reach);
  add_around(g, one - all_digits, reach);
  add_around(g, infinity - binade, 1);
  add_around(g, infinity - 2 * binade, 0);
  add_around(g, infinity - 1, 1);
  add(g, float_nan(type));
  if (set == EDGES_FEW) return;

  bits half_the_exponents = (bits)(float_bias(type) / 2 + 1) * binade;
  add_around(g, least_normal / 2, 0);
  add_around(g, two + binade, 0);
  add_around(g, half - binade, 0);
  add_around(g, half + binade / 2, 0);
  add_around(g, one + binade / 2, 0);
  add_around(g, one + half_the_exponents, 0);
  add_around(g, one - half_the_exponents, 0);
  add(g, float_nan(type) | sign_bit(type));
}

static void gather_exponents(struct gather *g) {
  bits ones = low_bits(g->type.precision - 1);
  const bits fractions[] = {0, 1, ones / 3, ones};
  int last_field = float_field(g->type, float_infinity(g->type));
  for (int field = 0; field <= last_field; field++)
    for (size_t i = 0; i < sizeof fractions / sizeof *fractions; i++)
      add_around(g, float_pack(g->type, false, field, fractions[i]), 0);
}

static int by_key(const void *left, const void *right) {
  bits a = *(const bits *)left, b = *(const bits *)right;
  return (a > b) - (a < b);
}

/* The gathered values in order, each once. */
static struct axis sorted(struct gather *g) {
  qsort(g->key, g->count, sizeof *g->key, by_key);
  void *values = calloc(g->count * type_size(g->type) + 1, 1);
  if (!values) abort();
  size_t count = 0;
  for (size_t i = 0; i < g->count; i++)
    if (i == 0 || g->key[i] != g->key[i - 1])
      value_store(g->type, values, count++, value_at_key(g->type, g->key[i]));
  return (struct axis){count, values};
}

static struct axis build(struct type type, enum edge_set set) {
  static struct gather g;
  g.type = type;
  g.count = 0;
  if (set == EDGES_EXPONENTS)
    gather_exponents(&g);
  else if (set == EDGES_ANY_COUNTS)
    gather_counts(&g);
  else if (type_is_float(type))
    gather_floats(&g, set);
  else
    gather_integers(&g, set);
  return sorted(&g);
}

struct axis edges_of(struct type type, enum edge_set set) {
  static struct table {
    struct type type;
    enum edge_set set;
    struct axis axis;
    struct table *next;
  } * tables;
  type.exponent = 0;
  type.radix = 0;
  for (const struct table *table = tables; table; table = table->next)
    if (table->set == set && type_equal(table->type, type)) return table->axis;
  struct table *table = malloc(sizeof *table);
  if (!table) abort();
  *table = (struct table){type, set, build(type, set), tables};
  tables = table;
  return table->axis;
}

struct axis operand_edges(const struct operation *op, int operand) {
  struct type type = op->operand[operand];
  if (operand == 1 && opcode_shifts(op->opcode))
    return edges_of(type, op->is_q || op->operand[0].width > 64 ? EDGES_ANY_COUNTS : EDGES_COUNTS);
  if (op->specification && op->arity == 3)
    return edges_of(type, type_is_float(type) || type.width <= 16 ? EDGES_FEW : EDGES_LEAST);
  if (op->specification && op->arity == 2 && type.width > 32) return edges_of(type, EDGES_FEW);
  if (op->arity == 3 && op->is_q)
    return edges_of(type, type.width > 24 + 8 * (operand == 2) ? EDGES_LEAST : EDGES_FEW);
  if (op->opcode == OP_LERP) return edges_of(type, operand < 2 ? EDGES_FEW : EDGES_ALL);
  /* Fixed-point suites are many, and their solved cases go where a 64-bit table would. */
  bool scaled = type_is_fixed(op->operand[0]) || type_is_fixed(op->operand[op->arity - 1]);
  return edges_of(type, scaled && op->arity == 2 && type.width >= 64 ? EDGES_FEW : EDGES_ALL);
}

/* Each value comes in both signs, which covers the lower limit and differences too. */
static void gather_against(struct gather *g, const struct operation *op, struct type type,
                           bits constant) {
  enum { REACH = 2 };
  bits size = integer_magnitude(type, constant), limit = integer_max(g->type);
  if (opcode_shifts(op->opcode)) size = size < MOST_WIDTH ? (bits)1 << size : 0;
  add_around(g, size, REACH);
  add_around(g, limit - size, REACH);
  if (size) add_around(g, limit / size, REACH);
}

struct axis edges_against(const struct operation *op, int operand, struct axis constants) {
  enum { MOST_CONSTANTS = 32 };
  static struct gather g;
  static struct kept {
    struct axis axis;
    struct kept *next;
  } * all;
  struct type own = op->operand[operand], other = op->operand[!operand];
  struct axis edges = operand_edges(op, operand);
  if (op->arity != 2 || !type_has_rep(own) || !type_has_rep(other) ||
      constants.count > MOST_CONSTANTS)
    return edges;
  g.type = own;
  g.count = 0;
  for (size_t i = 0; i < edges.count; i++) add(&g, value_load(own, edges.values, i));
  for (size_t i = 0; i < constants.count; i++)
    gather_against(&g, op, other, value_load(other, constants.values, i));
  struct kept *kept = malloc(sizeof *kept);
  if (!kept) abort();
  *kept = (struct kept){sorted(&g), all};
  all = kept;
  return kept->axis;
}
