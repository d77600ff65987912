#include "tests/prove/random_terms.h"

enum step {
  NOT,
  AND,
  OR,
  XOR,
  ADD,
  SUBTRACT,
  MULTIPLY,
  QUOTIENT,
  REMAINDER,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  EQUAL,
  LESS,
  SELECT,
  CONCAT,
  EXTRACT,
  RESIZE,
  MAGNITUDE,
  ROOT,
  STEPS
};
enum { WIDEST = 64 };

static i128 number(bits value, int width, bool is_signed) {
  return integer_value(type_integer(is_signed, width), value);
}

/* Small values, masks and the neighbours of powers of two set off most rules. */
static bits draw_value(struct draw *d, int width) {
  bits power = (bits)1 << draw_below(d, width);
  bits mask = low_bits(draw_below(d, width + 1));
  bits random = draw_bits(d, width);
  const bits choices[] = {0,        1,      power,      power - 1,   -power,
                          ~(bits)0, random, random & 7, mask * power};
  return DRAW_FROM(d, choices) & low_bits(width);
}

static struct valued resized(struct valued x, int width, bool is_signed) {
  for (int i = 0; i < INPUTS; i++)
    x.value[i] = (bits)number(x.value[i], x.term->width, is_signed) & low_bits(width);
  x.term = term_resize(x.term, width, is_signed);
  return x;
}

static struct valued draw_operand(struct draw *d, const struct valued *pool, int count, int width) {
  struct valued x =
      pool[draw_coin(d) && count > 6 ? count - 1 - draw_below(d, 6) : draw_below(d, count)];
  if (!draw_one_in(d, 4)) return resized(x, width, draw_coin(d));
  bits constant = draw_value(d, width);
  x.term = term_of_bits(width, constant);
  for (int i = 0; i < INPUTS; i++) x.value[i] = constant;
  return x;
}

struct choice {
  enum step step;
  bool is_signed;
  int low, width;
};

static term build(struct choice c, term x, term y, term condition) {
  switch (c.step) {
  case NOT: return term_not(x);
  case AND: return term_and(x, y);
  case OR: return term_or(x, y);
  case XOR: return term_xor(x, y);
  case ADD: return term_add(x, y);
  case SUBTRACT: return term_subtract(x, y);
  case MULTIPLY: return term_multiply(x, y);
  case QUOTIENT: return term_quotient(x, y, c.is_signed);
  case REMAINDER: return term_remainder(x, y, c.is_signed);
  case SHIFT_LEFT: return term_shift(TERM_SHIFT_LEFT, x, y);
  case SHIFT_RIGHT: return term_shift(c.is_signed ? TERM_SHIFT_SIGNED : TERM_SHIFT_RIGHT, x, y);
  case EQUAL: return term_equal(x, y);
  case LESS: return term_less(x, y, c.is_signed);
  case SELECT: return term_select(condition, x, y);
  case CONCAT:
    return term_concat(term_extract(x, c.low, x->width - c.low), term_extract(y, 0, c.low));
  case EXTRACT: return term_extract(x, c.low, c.width);
  case MAGNITUDE: return term_magnitude(x);
  case ROOT: return term_root(x);
  default: return x;
  }
}

static bits root_of(bits x) {
  bits root = 0;
  for (bits bit = (bits)1 << (WIDEST / 2); bit; bit /= 2)
    if ((root + bit) * (root + bit) <= x) root += bit;
  return root;
}

static bits work_out(struct choice c, int width, bits x, bits y, bool condition) {
  i128 a = number(x, width, c.is_signed), b = number(y, width, c.is_signed);
  int count = y < (bits)width ? (int)y : width;
  switch (c.step) {
  case NOT: return ~x;
  case AND: return x & y;
  case OR: return x | y;
  case XOR: return x ^ y;
  case ADD: return x + y;
  case SUBTRACT: return x - y;
  case MULTIPLY: return x * y;
  case QUOTIENT: return b ? (bits)(a / b) : 0;
  case REMAINDER: return b ? (bits)(a % b) : x;
  case SHIFT_LEFT: return x << count;
  case SHIFT_RIGHT: return (bits)(a >> count);
  case EQUAL: return x == y;
  case LESS: return a < b;
  case SELECT: return condition ? x : y;
  case CONCAT: return (x & ~low_bits(c.low)) | (y & low_bits(c.low));
  case EXTRACT: return x >> c.low;
  case MAGNITUDE: return integer_magnitude(type_integer(true, width), x);
  case ROOT: return root_of(x);
  default: return x;
  }
}

static struct valued draw_term(struct draw *d, const struct valued *pool, int count) {
  static const int widths[] = {1, 1, 1, 2, 4, 8, 8, 9, 16, 16, 17, 32, 33, WIDEST};
  int width = draw_coin(d) ? pool[count - 1].term->width : DRAW_FROM(d, widths);
  struct valued x = draw_operand(d, pool, count, width);
  struct valued y = draw_one_in(d, 8) ? x : draw_operand(d, pool, count, width);
  struct valued condition = draw_operand(d, pool, count, 1);
  struct choice c = {.step = (enum step)draw_below(d, STEPS)};
  c.is_signed = draw_coin(d);
  c.low = draw_below(d, width);
  c.width = 1 + draw_below(d, width - c.low);
  if (c.step == CONCAT && !c.low) c.step = SELECT;
  struct valued result = {.term = build(c, x.term, y.term, condition.term)};
  for (int i = 0; i < INPUTS; i++)
    result.value[i] = work_out(c, width, x.value[i], y.value[i], condition.value[i]) &
                      low_bits(result.term->width);
  return result;
}

void random_terms(uint64_t seed, struct valued pool[POOL]) {
  static const int widths[] = {3, 8, 8, 16, 32};
  struct draw d = draw_start(1, seed);
  for (int k = 0; k < VARIABLES; k++) {
    pool[k].term = term_variable(ORIGIN_OPERAND, k, DRAW_FROM(&d, widths));
    for (int i = 0; i < INPUTS; i++) pool[k].value[i] = draw_value(&d, pool[k].term->width);
  }
  for (int count = VARIABLES; count < POOL; count++) pool[count] = draw_term(&d, pool, count);
}
