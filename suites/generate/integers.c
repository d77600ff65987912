#include "suites/generate/integers.h"

/* These take their choices as masks: random branches would set the pace of a whole run. */
static inline uint64_t mask_if(bool condition) { return -(uint64_t)condition; }

/* Random bits, of which the low or the high ones are often all zeros or all ones. Uses the low 12
 * bits of `choices`. */
static inline uint64_t shape(uint64_t word, uint64_t choices) {
  uint64_t tail = ((uint64_t)1 << (choices & 63)) - 1;
  uint64_t low = tail & mask_if((choices >> 6 & 3) == 0),
           high = ~tail & mask_if((choices >> 8 & 3) == 0);
  return (word & ~(low | high)) | (low & mask_if(choices >> 10 & 1)) |
         (high & mask_if(choices >> 11 & 1));
}

static inline uint64_t leading_bits(uint64_t word, int length) {
  return (word | (uint64_t)1 << 63) >> (-length & 63) & mask_if(length != 0);
}

static inline uint64_t shaped_word(struct draw *d) {
  uint64_t word = draw_word(d);
  return shape(word, word * 0x9e3779b97f4a7c15u >> 52);
}

/* A magnitude of exactly `length` bits. */
static inline bits draw_magnitude(struct draw *d, int length) {
  if (length <= 64) return leading_bits(shaped_word(d), length);
  bits value = (bits)(shaped_word(d) | (uint64_t)1 << 63) << 64;
  return (value | shaped_word(d)) >> (128 - length);
}

static inline bits negate_if(bool negate, bits value) {
  bits mask = -(bits)negate;
  return (value ^ mask) - mask;
}

/* Negated, an unsigned value lies near the top of its range; so does a signed one with its top bit
 * flipped. */
static inline bits any_integer(struct draw *d, struct type type) {
  uint64_t choices = draw_word(d);
  bool is_signed = type_is_signed(type), flip = (choices >> 12 & 3) == 0;
  bool negate = !(choices >> 14 & (is_signed ? 1 : 7));
  int length = (int)((choices >> 32) * (unsigned)(type.width + !is_signed) >> 32);
  if (type.width > 64) return negate_if(negate, draw_magnitude(d, length)) ^ (bits)flip << 127;
  uint64_t value = (leading_bits(shape(draw_word(d), choices), length) ^ mask_if(negate)) + negate;
  return (value ^ (uint64_t)flip << (type.width - 1)) & UINT64_MAX >> (64 - type.width);
}

bits draw_integer(struct draw *d, struct type type) { return any_integer(d, type); }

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
  /* Each kind is this number, plus the top bit for the four from FIRST_HALF, or else random. */
  static const int8_t small[16] = {0, 0, 0, 1, 2, -1, -1, -2, 0, 0, -1, 1, 0, 0, 0, 0};
  enum { FIRST_HALF = 8, FIRST_RANDOM = 12 };
  uint64_t kinds = draw_word(d), random = draw_word(d), ones = UINT64_MAX >> (64 - size);
  bits value = 0;
  for (int done = 0; done < type.width; done += size, kinds >>= 4) {
    uint64_t digit =
        (uint64_t)small[kinds & 15] + ((uint64_t)((kinds & 12) == FIRST_HALF) << (size - 1));
    random = random * 0x9e3779b97f4a7c15u + 1;
    digit |= random >> (64 - size) & mask_if((kinds & 12) == FIRST_RANDOM);
    value = value << (size - 1) << 1 | (digit & ones);
  }
  return value;
}

static void sample_digits(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  (void)segment;
  uint64_t choices = draw_word(d);
  int width = op->operand[0].width, size = width >> (1 + d->index / 64 % 2);
  int shift =
      (int)(choices & mask_if(choices >> 8 & 1)) & (width / 2 - 1); /* division shifts it back */
  for (int k = 0; k < op->arity; k++) {
    bool negate = type_is_signed(op->operand[k]) & ((choices >> (10 + 2 * k) & 3) == 0);
    x[k] = negate_if(negate, draw_digits(d, op->operand[k], size) >> shift) & low_bits(width);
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
  bits border = borders[draw_below(d, 4)];
  return border + draw_offset(d);
}

static bits quotient(bits n, bits d) { return (n | d) >> 64 ? n / d : (uint64_t)n / (uint64_t)d; }

/* Factors whose product lies at a limit, or wraps round to one. */
static void solve_product(struct draw *d, struct type type, bits x[2]) {
  bits a = draw_magnitude(d, draw_between(d, 1, type.width - type_is_signed(type)));
  static const unsigned wraps[16] = {2, 3, 4, 5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  bits b = quotient(low_bits(type.width) >> (type_is_signed(type) & draw_below(d, 2)), a);
  b *= wraps[draw_below(d, 16)];
  b += draw_coin(d); /* the last factor that fits, or the first that does not */
  b += draw_offset(d);
  int choice = draw_below(d, 8);
  x[choice & 1] = negate_if(type_is_signed(type) & choice >> 1, a);
  x[!(choice & 1)] = negate_if(type_is_signed(type) & choice >> 2, b);
}

/* A dividend on or beside a multiple of the divisor, or halfway to the next. */
static void solve_quotient(struct draw *d, struct type type, bits x[2]) {
  int digits = type.width - type_is_signed(type), length = draw_between(d, 1, digits);
  bits b = draw_magnitude(d, length);
  bits a = b * draw_magnitude(d, draw_between(d, 0, digits - length + 1));
  a += draw_offset(d);
  int choice = draw_below(d, 16);
  a += b / 2 & -(bits)(choice >= 12);
  x[0] = negate_if(type_is_signed(type) & choice, a);
  x[1] = negate_if(type_is_signed(type) & choice >> 1, b);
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
    x[0] = any_integer(d, type);
    x[1] = negate_if(subtract, draw_border(d, type) - x[0]);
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
}
