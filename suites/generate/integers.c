#include "suites/generate/integers.h"

/* Choosing from a table keeps random choices off the branch predictor, which would set the pace. */
static inline uint64_t shaped_word(struct draw *d) {
  uint64_t word = draw_word(d), tail = ((uint64_t)1 << (word & 63)) - 1;
  const uint64_t shapes[] = {word, word, word, word, word & ~tail, word | tail, ~tail, word & tail};
  return shapes[draw_below(d, 8)];
}

/* A magnitude of exactly `length` bits. */
static inline bits draw_magnitude(struct draw *d, int length) {
  if (length <= 64) {
    uint64_t word = shaped_word(d) | (uint64_t)1 << 63;
    return length ? word >> (64 - length) : 0;
  }
  bits value = (bits)(shaped_word(d) | (uint64_t)1 << 63) << 64;
  return (value | shaped_word(d)) >> (128 - length);
}

static inline bits negate_if(bool negate, bits value) {
  bits mask = -(bits)negate;
  return (value ^ mask) - mask;
}

bits draw_integer(struct draw *d, struct type type) {
  bits value = draw_magnitude(d, draw_between(d, 0, type.width - type_is_signed(type)));
  int choice = draw_below(d, 8);
  /* Negated, an unsigned value lies near the top of its range; so does a signed one, flipped. */
  value = negate_if(type_is_signed(type) ? choice & 1 : choice == 0, value);
  return (value ^ (sign_bit(type) & -(bits)(choice >= 6))) & low_bits(type.width);
}

bits draw_bytes(struct draw *d, struct type type) {
  const uint64_t each = 0x0101010101010101u;
  bits value = 0;
  for (int done = 0; done < type.width; done += 64) {
    uint64_t noise = draw_word(d), choice = draw_word(d);
    uint64_t fill = (choice & each) * 255;    /* 00 or ff */
    fill ^= choice & choice << 1 & each << 7; /* 80 or 7f */
    fill ^= choice >> 1 & choice >> 2 & each; /* 01 or fe */
    uint64_t random = (choice >> 3 & choice >> 4 & each) * 255;
    value = value << 64 | (fill & ~random) | (noise & random);
  }
  return value & low_bits(type.width);
}

/* A value whose digits of `size` bits are mostly extreme: what long multiplication and
 * division take their rare branches on. */
static bits draw_digits(struct draw *d, struct type type, int size) {
  uint64_t top = (uint64_t)1 << (size - 1), ones = top - 1 + top;
  bits value = 0;
  for (int done = 0; done < type.width; done += size) {
    uint64_t random = draw_word(d);
    const uint64_t digits[16] = {0,   0,   0,       1,       2,      ones,   ones,   ones - 1,
                                 top, top, top - 1, top + 1, random, random, random, random >> 60};
    value = value << size | (digits[draw_below(d, 16)] & ones);
  }
  return value & low_bits(type.width);
}

static void sample_digits(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  (void)segment;
  int width = op->operand[0].width, size = width >> draw_between(d, 1, 2),
      shift = draw_coin(d) ? draw_below(d, width / 2) : 0;
  for (int k = 0; k < op->arity; k++) {
    x[k] = draw_digits(d, op->operand[k], size) >> shift; /* division shifts them back */
    x[k] =
        negate_if(type_is_signed(op->operand[k]) && draw_below(d, 4) == 0, x[k]) & low_bits(width);
  }
}

static void sample_lengths(const struct operation *op, const struct segment *segment,
                           struct draw *d, bits x[3]) {
  (void)segment;
  for (int k = 0; k < op->arity; k++) x[k] = draw_integer(d, op->operand[k]);
}

static void sample_carries(const struct operation *op, const struct segment *segment,
                           struct draw *d, bits x[3]) {
  (void)segment;
  for (int k = 0; k < op->arity; k++) x[k] = draw_bytes(d, op->operand[k]);
}

/* A result at which something changes: a limit, zero, or the middle of the range. */
static bits draw_border(struct draw *d, struct type type) {
  const bits borders[] = {integer_max(type), integer_min(type), 0, sign_bit(type) - 1};
  bits border = borders[draw_below(d, 4)];
  return border + draw_offset(d);
}

static bits quotient(bits n, bits d) { return (n | d) >> 64 ? n / d : (uint64_t)n / (uint64_t)d; }

/* Factors whose product lies at a limit, or wraps round to one. */
static void solve_product(struct draw *d, struct type type, bits x[2]) {
  bits a = draw_magnitude(d, draw_between(d, 1, type.width - type_is_signed(type)));
  bits b = quotient(draw_coin(d) ? integer_max(type) : low_bits(type.width), a);
  if (draw_below(d, 4) == 0) b *= (unsigned)draw_between(d, 2, 5);
  b += draw_coin(d); /* the last factor that fits, or the first that does not */
  b += draw_offset(d);
  int choice = draw_below(d, 8);
  x[choice & 1] = negate_if(type_is_signed(type) && choice & 2, a);
  x[!(choice & 1)] = negate_if(type_is_signed(type) && choice & 4, b);
}

/* A dividend on or beside a multiple of the divisor, or halfway to the next. */
static void solve_quotient(struct draw *d, struct type type, bits x[2]) {
  int digits = type.width - type_is_signed(type), length = draw_between(d, 1, digits);
  bits b = draw_magnitude(d, length);
  bits a = b * draw_magnitude(d, draw_between(d, 0, digits - length + 1));
  a += draw_offset(d);
  int choice = draw_below(d, 16);
  if (choice >= 12) a += b / 2;
  x[0] = negate_if(type_is_signed(type) && choice & 1, a);
  x[1] = negate_if(type_is_signed(type) && choice & 2, b);
}

/* At a limit of the target, or inside it but for one stray high bit. */
static bits solve_cast(struct draw *d, struct type from, struct type to) {
  bits value = draw_coin(d) ? draw_border(d, to) : draw_integer(d, to);
  value = (bits)integer_value(to, value & low_bits(to.width)) + draw_offset(d);
  return draw_coin(d) ? value : value ^ (bits)1 << draw_below(d, from.width);
}

static void sample_limits(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  (void)segment;
  struct type type = op->operand[0];
  if (op->opcode == OP_CONVERT) {
    x[0] = solve_cast(d, type, op->result);
  } else if (op->opcode == OP_MUL || op->opcode == OP_DIV) {
    (op->opcode == OP_MUL ? solve_product : solve_quotient)(d, type, x);
  } else {
    bool subtract = op->opcode == OP_SUB || (op->opcode == OP_MIDPOINT && draw_coin(d));
    x[0] = draw_integer(d, type);
    x[1] = negate_if(subtract, draw_border(d, type) - x[0]);
  }
  x[0] &= low_bits(type.width);
  x[1] &= low_bits(type.width);
}

void integer_recipe(const struct suite *suite, struct recipe *recipe) {
  uint64_t quick = suite->op.arity == 2 ? 1 << 17 : 1 << 13;
  recipe_edges(recipe, &suite->op);
  recipe_samples(recipe, "limits", sample_limits, quick, 4 << 20);
  recipe_samples(recipe, "carries", sample_carries, quick / 2, 1 << 20);
  recipe_samples(recipe, "digits", sample_digits, quick / 2, 1 << 20);
  recipe_samples(recipe, "lengths", sample_lengths, quick, 4 << 20);
}
