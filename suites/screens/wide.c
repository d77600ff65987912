/* Screens for what no vector lane holds, one case at a time: saturation and midpoint of integers of
 * more than 64 bits, and the midpoint of f64, f80 and f128. */
#include "suites/screens/wide.h"

/* Signs are random, so choices here are made by masks. */
TEMPLATE u128 either(bool first, u128 x, u128 y) { return y ^ ((x ^ y) & -(u128)first); }

TEMPLATE u128 negated_if(bool negate, u128 x) { return (x ^ -(u128)negate) + negate; }

/* What a loop needs of an integer type. */
struct range {
  bool is_signed;
  u128 least, most; /* as magnitudes */
};

static struct range range_of(struct type type) {
  return (struct range){type_is_signed(type), integer_min(type), integer_max(type)};
}

/* The value with this sign and magnitude, or the limit on that side. It is extended by its sign. */
TEMPLATE bits clamped(struct range to, bool negative, u128 magnitude) {
  u128 limit = either(negative, to.least, to.most);
  return negated_if(negative, either(magnitude < limit, magnitude, limit));
}

/* Operands and results are extended by their signs. The divisor is not zero. */
TEMPLATE bits integer_answer(enum opcode opcode, struct range from, struct range to, bits a,
                             bits b) {
  bool negative_a = from.is_signed & (a >> (MOST_WIDTH - 1));
  bool negative_b = from.is_signed & (b >> (MOST_WIDTH - 1));
  u128 size_a = negated_if(negative_a, a), size_b = negated_if(negative_b, b), size;
  negative_b ^= opcode == OP_SUB;
  bool are_opposed = negative_a ^ negative_b;
  switch (opcode) {
  case OP_CONVERT: return clamped(to, negative_a, size_a);
  case OP_DIV: return clamped(to, are_opposed, size_a / size_b);
  case OP_MUL:
    if (__builtin_mul_overflow(size_a, size_b, &size)) size = ~(u128)0;
    return clamped(to, are_opposed, size);
  case OP_MIDPOINT: {
    u128 start = a + from.least, end = b + from.least; /* these sort as the values do */
    bool falls = end < start;
    return a + negated_if(falls, negated_if(falls, end - start) / 2);
  }
  default: {
    bool b_prevails = size_a < size_b;
    u128 difference = negated_if(b_prevails, size_a - size_b), sum = size_a + size_b;
    sum |= -(u128)(sum < size_a);
    return clamped(to, negative_a ^ (are_opposed & b_prevails),
                   either(are_opposed, difference, sum));
  }
  }
}

TEMPLATE unsigned integer_loop(const struct operation *op, enum opcode opcode, size_t size,
                               struct block block) {
  struct range from = range_of(op->operand[0]), to = range_of(op->result);
  unsigned any = 0;
  for (size_t i = 0; i < BLOCK; i++) {
    bits a = ((const u128 *)block.in[0])[i];
    bits b = opcode == OP_CONVERT ? 0 : ((const u128 *)block.in[1])[i];
    bool is_outside = opcode == OP_DIV && !b;
    if (opcode == OP_DIV) any |= block.status[i] = outside_if(is_outside);
    bits answer = is_outside ? 0 : integer_answer(opcode, from, to, a, b);
    put(block, size, i, (uint64_t)answer, (uint64_t)(answer >> 64));
  }
  return any;
}

ANSWER_KERNEL(integer) {
  switch (op->opcode) {
  case OP_ADD: return integer_loop(op, OP_ADD, sizeof(u128), *block);
  case OP_SUB: return integer_loop(op, OP_SUB, sizeof(u128), *block);
  case OP_MUL: return integer_loop(op, OP_MUL, sizeof(u128), *block);
  case OP_DIV: return integer_loop(op, OP_DIV, sizeof(u128), *block);
  case OP_MIDPOINT: return integer_loop(op, OP_MIDPOINT, sizeof(u128), *block);
  default: BY_SIZE(type_size(op->result), integer_loop(op, OP_CONVERT, sizeof(T), *block))
  }
  return 0;
}

/* The significand, with guard bits, in units of the last place that `field` has. */
TEMPLATE u128 aligned(struct type type, bits x, int field) {
  return to_odd_place(significand_of(type, x) << GUARD_BITS, field - scale_field(type, x));
}

/* Both operands are finite. */
TEMPLATE bits float_midpoint(struct type type, bits a, bits b, enum mode mode) {
  bits greater = float_magnitude(type, a) < float_magnitude(type, b) ? b : a;
  bits lesser = a ^ b ^ greater, sign = greater & sign_bit(type);
  bool are_opposed = (a ^ b) & sign_bit(type);
  int field = scale_field(type, greater);
  u128 flip = -(u128)are_opposed;
  u128 sum = aligned(type, greater, field) + ((aligned(type, lesser, field) ^ flip) - flip);
  if (!sum) return !are_opposed ? sign : mode == MODE_DOWN ? sign_bit(type) : 0;
  /* The midpoint is `sum` in the last place of the field `unit`. */
  int unit = field - GUARD_BITS - 1;
  int result_field = MAX(unit + bit_length(sum) - type.precision, 1);
  u128 significand = rounded(sum, result_field - unit, sign, mode);
  return sign | (((u128)(result_field - 1) << (type.precision - 1)) + significand);
}

TEMPLATE unsigned midpoint_loop(struct type type, const struct block *block, enum mode mode) {
  unsigned any = 0;
  for (size_t i = 0; i < BLOCK; i++) {
    bits a = value_load_inline(type, block->in[0], i), b = value_load_inline(type, block->in[1], i);
    bool is_finite = float_is_finite(type, a) && float_is_finite(type, b);
    any |= block->status[i] = is_finite ? STATUS_ANSWERED : STATUS_UNDECIDED;
    if (is_finite) put_value(block, type, i, float_midpoint(type, a, b, mode));
  }
  return any;
}

ANSWER_KERNEL(midpoint) {
  unsigned any;
  WITH_FLOAT_FORMAT(type, op->result, any = midpoint_loop(type, block, mode));
  return any;
}

void ISA(choose_wide)(const struct operation *op, struct screen *screen) {
  *screen = (struct screen){.name = "wide", .answer = integer, .has_short_units = true};
  if (!type_is_float(op->result)) return;
  screen->answer = midpoint;
  screen->classify = leave_to_oracle;
}
