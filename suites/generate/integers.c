#include "suites/generate/integers.h"

#include "suites/generate/words.h"

/* These take their choices as masks: random branches would set the pace of a whole run. */
static inline uint64_t mask_if(bool condition) { return -(uint64_t)condition; }

/* `count` bits of `choices`, from bit `first` up. */
static inline uint64_t choice_at(uint64_t choices, int first, int count) {
  return choices >> first & (((uint64_t)1 << count) - 1);
}

/* True once in 2^count. */
static inline bool all_clear(uint64_t choices, int first, int count) {
  return choice_at(choices, first, count) == 0;
}

enum { SHAPE_BITS = 12 };

/* Random bits, of which the low or the high ones are often all zeros or all ones. Uses the low
 * SHAPE_BITS of `choices`. */
static inline uint64_t shape(uint64_t word, uint64_t choices) {
  enum { BORDER_AT = 0, FILL_LOW_AT = 6, FILL_HIGH_AT = 8, LOW_ONES_AT = 10, HIGH_ONES_AT = 11 };
  uint64_t below_border = ((uint64_t)1 << choice_at(choices, BORDER_AT, 6)) - 1;
  uint64_t low = below_border & mask_if(all_clear(choices, FILL_LOW_AT, 2));
  uint64_t high = ~below_border & mask_if(all_clear(choices, FILL_HIGH_AT, 2));
  uint64_t low_ones = low & mask_if(choice_at(choices, LOW_ONES_AT, 1));
  uint64_t high_ones = high & mask_if(choice_at(choices, HIGH_ONES_AT, 1));
  return (word & ~(low | high)) | low_ones | high_ones;
}

#define TOP_BIT (UINT64_C(1) << 63)

/* The first `length` bits of the word, with the first of them set. */
static inline uint64_t leading_bits(uint64_t word, int length) {
  int dropped = -length & 63; /* 64 - length, but a valid shift for a length of 0 */
  return (word | TOP_BIT) >> dropped & mask_if(length != 0);
}

static inline uint64_t shaped_word(struct draw *d) {
  uint64_t word = draw_word(d);
  uint64_t choices = word * GOLDEN_RATIO >> (64 - SHAPE_BITS);
  return shape(word, choices);
}

/* A magnitude of exactly `length` bits. */
static inline bits draw_magnitude(struct draw *d, int length) {
  if (length <= 64) return leading_bits(shaped_word(d), length);
  uint64_t high = shaped_word(d) | TOP_BIT;
  uint64_t low = shaped_word(d);
  return ((bits)high << 64 | low) >> (128 - length);
}

static inline bits negate_if(bool negate, bits value) {
  bits mask = -(bits)negate;
  return (value ^ mask) - mask;
}

/* Negated, an unsigned value lies near the top of its range; so does a signed one with its top bit
 * flipped. */
static inline bits any_integer(struct draw *d, struct type type) {
  enum { FLIP_AT = SHAPE_BITS, NEGATE_AT = FLIP_AT + 2, LENGTH_AT = 32 };
  uint64_t choices = draw_word(d);
  bool is_signed = type_is_signed(type);
  bool flip = all_clear(choices, FLIP_AT, 2);
  bool negate = all_clear(choices, NEGATE_AT, is_signed ? 1 : 3);
  unsigned lengths = (unsigned)(type.width + !is_signed);
  int length = (int)(choice_at(choices, LENGTH_AT, 32) * lengths >> 32);
  if (type.width > 64) {
    bits wide = negate_if(negate, draw_magnitude(d, length));
    return (wide ^ (bits)flip << (type.width - 1)) & low_bits(type.width);
  }
  uint64_t value = leading_bits(shape(draw_word(d), choices), length);
  value = (value ^ mask_if(negate)) + negate;
  value ^= (uint64_t)flip << (type.width - 1);
  return value & UINT64_MAX >> (64 - type.width);
}

bits draw_integer(struct draw *d, struct type type) { return any_integer(d, type); }

bits draw_bytes(struct draw *d, struct type type) {
  const uint64_t each = 0x0101010101010101u;
  bits value = 0;
  for (int done = 0; done < type.width; done += 64) {
    uint64_t noise = draw_word(d);
    uint64_t choice = draw_word(d);
    uint64_t fill = (choice & each) * 0xff;   /* 00 or ff */
    fill ^= choice & choice << 1 & each << 7; /* 80 or 7f */
    fill ^= choice >> 1 & choice >> 2 & each; /* 01 or fe */
    uint64_t random = (choice >> 3 & choice >> 4 & each) * 0xff;
    value = value << 64 | (fill & ~random) | (noise & random);
  }
  return value & low_bits(type.width);
}

/* A value whose digits of `size` bits are mostly extreme: what long multiplication and
 * division take their rare branches on. */
static bits draw_digits(struct draw *d, struct type type, int size) {
  /* Each kind is this number, plus the top bit for the four from FIRST_HALF, or else random. */
  static const int8_t small[16] = {0, 0, 0, 1, 2, -1, -1, -2, 0, 0, -1, 1, 0, 0, 0, 0};
  enum { KIND_BITS = 4, FIRST_HALF = 8, FIRST_RANDOM = 12, GROUP_MASK = 12 };
  uint64_t kinds = draw_word(d);
  uint64_t random = draw_word(d);
  uint64_t ones = UINT64_MAX >> (-size & 63);
  bits value = 0;
  for (int done = 0; done < type.width; done += size) {
    uint64_t kind = choice_at(kinds, 0, KIND_BITS);
    uint64_t group = kind & GROUP_MASK;
    kinds >>= KIND_BITS;
    random = random * GOLDEN_RATIO + 1;
    uint64_t digit = (uint64_t)small[kind];
    digit += (uint64_t)(group == FIRST_HALF) << (size - 1);
    digit |= random >> (-size & 63) & mask_if(group == FIRST_RANDOM);
    value = value << (size - 1) << 1 | (digit & ones);
  }
  return value;
}

static void sample_digits(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  (void)segment;
  enum { SHIFTED_AT = 8, NEGATE_AT = 10, CASES_PER_SIZE = 64 };
  uint64_t choices = draw_word(d);
  int width = type_carrier(op->operand[0]).width;
  bool quarters = d->index / CASES_PER_SIZE % 2;
  int size = quarters ? width / 4 : width / 2;
  uint64_t shifted = mask_if(choice_at(choices, SHIFTED_AT, 1));
  int shift = (int)(choices & shifted) & (width / 2 - 1); /* division shifts it back */
  for (int k = 0; k < op->arity; k++) {
    bool negate = all_clear(choices, NEGATE_AT + 2 * k, 2);
    negate &= type_is_signed(op->operand[k]);
    bits magnitude = draw_digits(d, op->operand[k], size) >> shift;
    x[k] = negate_if(negate, magnitude) & low_bits(op->operand[k].width);
  }
}

static void sample_lengths(const struct operation *op, const struct segment *segment,
                           struct draw *d, bits x[3]) {
  (void)segment;
  for (int k = 0; k < op->arity; k++) x[k] = any_integer(d, op->operand[k]);
}

static void sample_carries(const struct operation *op, const struct segment *segment,
                           struct draw *d, bits x[3]) {
  (void)segment;
  for (int k = 0; k < op->arity; k++) x[k] = draw_bytes(d, op->operand[k]);
}

/* A result at which something changes: a limit, zero, or the middle of the range. */
static bits draw_border(struct draw *d, struct type type) {
  const bits borders[] = {integer_max(type), integer_min(type), 0, sign_bit(type) - 1};
  bits border = DRAW_FROM(d, borders);
  return border + draw_offset(d);
}

static bits quotient(bits dividend, bits divisor) {
  if ((dividend | divisor) >> 64) return dividend / divisor;
  return (uint64_t)dividend / (uint64_t)divisor; /* much faster */
}

/* Factors whose product lies at a limit, or wraps round to one. */
static void solve_product(struct draw *d, struct type type, bits x[2]) {
  static const unsigned wraps[] = {2, 3, 4, 5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  enum { SWAP_AT = 0, NEGATE_A_AT = 1, NEGATE_B_AT = 2, CHOICE_BITS = 3 };
  bool is_signed = type_is_signed(type);
  int length = draw_between(d, 1, type.width - is_signed);
  bits a = draw_magnitude(d, length);
  bool at_signed_limit = is_signed & draw_coin(d);
  bits b = quotient(low_bits(type.width) >> at_signed_limit, a);
  b *= DRAW_FROM(d, wraps);
  b += draw_coin(d); /* the last factor that fits, or the first that does not */
  b += draw_offset(d);
  uint64_t choices = (uint64_t)draw_below(d, 1 << CHOICE_BITS);
  bool swap = choice_at(choices, SWAP_AT, 1);
  x[swap] = negate_if(is_signed & choice_at(choices, NEGATE_A_AT, 1), a);
  x[!swap] = negate_if(is_signed & choice_at(choices, NEGATE_B_AT, 1), b);
}

/* A dividend on or beside a multiple of the divisor, or halfway to the next. */
static void solve_quotient(struct draw *d, struct type type, bits x[2]) {
  enum { NEGATE_A_AT = 0, NEGATE_B_AT = 1, HALFWAY_AT = 2, CHOICE_BITS = 4 };
  bool is_signed = type_is_signed(type);
  int digits = type.width - is_signed;
  int divisor_length = draw_between(d, 1, digits);
  bits b = draw_magnitude(d, divisor_length);
  int quotient_length = draw_between(d, 0, digits - divisor_length + 1);
  bits a = b * draw_magnitude(d, quotient_length);
  a += draw_offset(d);
  uint64_t choices = (uint64_t)draw_below(d, 1 << CHOICE_BITS);
  bool halfway = all_clear(~choices, HALFWAY_AT, 2);
  a += b / 2 & -(bits)halfway;
  x[0] = negate_if(is_signed & choice_at(choices, NEGATE_A_AT, 1), a);
  x[1] = negate_if(is_signed & choice_at(choices, NEGATE_B_AT, 1), b);
}

/* At a limit of the target, or inside it but for one stray high bit. */
static bits solve_cast(struct draw *d, struct type from, struct type to) {
  bits target = draw_coin(d) ? draw_border(d, to) : draw_integer(d, to);
  bits value = (bits)integer_value(to, target & low_bits(to.width));
  value += draw_offset(d);
  if (draw_coin(d)) return value;
  return value ^ (bits)1 << draw_below(d, from.width);
}

/* Operands whose sum, or whose difference, is at a border. */
static void solve_sum(struct draw *d, struct type type, bool subtract, bits x[2]) {
  x[0] = any_integer(d, type);
  x[1] = negate_if(subtract, draw_border(d, type) - x[0]);
}

static void sample_limits(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  (void)segment;
  struct type type = op->operand[0];
  switch (op->opcode) {
  case OP_CONVERT: x[0] = solve_cast(d, type, op->result); break;
  case OP_MUL: solve_product(d, type, x); break;
  case OP_DIV: solve_quotient(d, type, x); break;
  case OP_MIDPOINT: solve_sum(d, type, draw_coin(d), x); break;
  default: solve_sum(d, type, op->opcode == OP_SUB, x);
  }
  x[0] &= low_bits(type.width);
  x[1] &= low_bits(type.width);
}

void integer_recipe(const struct suite *suite, struct recipe *recipe) {
  const struct operation *op = &suite->op;
  bool is_pair = op->arity == 2;
  bool is_common = is_pair && has_common_width(op);
  bool is_long_sum = op->operand[0].width == 64 && (op->opcode == OP_ADD || op->opcode == OP_SUB);
  uint64_t quick = is_pair ? 1 << 17 : 1 << 13;
  uint64_t share = is_pair ? 128 : 48;
  if (is_common) share = 384;
  uint64_t limits_share = is_common ? 768 : share;
  uint64_t carries_share = is_long_sum ? 4096 : share; /* a carry may cross any of eight bytes */
  recipe_edges(recipe, op, is_common ? share : 192);
  recipe_samples(recipe, "limits", sample_limits,
                 (struct family_size){quick, 4 << 20, limits_share});
  recipe_samples(recipe, "carries", sample_carries,
                 (struct family_size){quick / 2, 1 << 20, carries_share});
  recipe_samples(recipe, "digits", sample_digits, (struct family_size){quick / 2, 1 << 20, share});
  recipe_samples(recipe, "lengths", sample_lengths, (struct family_size){quick, 4 << 20, share});
  recipe_words(recipe, op, (struct family_size){1 << 13, 1 << 17, 24});
}
