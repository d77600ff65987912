/* The screen for the other fixed-point and Q suites: one case at a time, in 128-bit integers. */
#include "oracle/value.h"
#include "suites/screens/split.h"

#include <math.h>

struct context {
  const struct operation *op;
  struct alignment alignment;
  struct scale scale;
  struct fitting fit;
};

static inline enum status scale_and_fit(const struct context *context, i128 n, i128 d, int shift,
                                        i128 *result) {
  struct split x;
  if (d == 0) return STATUS_OUTSIDE;
  if (!split_of(d < 0 ? -n : n, absolute(d), context->scale, shift, &x)) return STATUS_UNDECIDED;
  return fit(&context->fit, context->op->result, x, result);
}

static enum status from_float(const struct context *context, bits x, i128 *result) {
  struct type from = context->op->operand[0], to = context->op->result;
  bool negative = x & sign_bit(from);
  if (!float_is_finite(from, x)) {
    *result = (i128)(negative ? integer_min(to) : integer_max(to));
    return context->fit.saturates && !float_is_nan(from, x) ? STATUS_ANSWERED : STATUS_OUTSIDE;
  }
  int field = float_field(from, x);
  bits leading = (bits)(field != 0) << (from.precision - 1);
  i128 significand = (i128)(leading | float_fraction(from, x));
  int shift = MAX(field, 1) - float_bias(from) - from.precision + 1;
  return scale_and_fit(context, negative ? -significand : significand, 1, shift, result);
}

/* Scales the value to `precision` bits, or to the subnormals' place, and rounds it as an integer.
 */
static enum status to_float(const struct context *context, i128 rep, i128 *result) {
  struct type to = context->op->result;
  i128 n = absolute(rep);
  *result = 0;
  if (n == 0) return STATUS_ANSWERED;
  int least = 2 - float_bias(to) - to.precision;
  /* The leading bit's place, or one above it. */
  int top = bit_length((u128)n * context->scale.up) - bit_length(context->scale.down) +
            context->scale.shift;
  int last = MAX(top - to.precision + 1, least);
  struct split x;
  for (;; last--) {
    if (!split_of(n, 1, context->scale, -last, &x) || x.huge) return STATUS_UNDECIDED;
    bool has_all_digits = x.floor >> (to.precision - 1);
    if (last == least || has_all_digits) break;
  }
  bits significand = (bits)x.floor + rounds_up(ROUND_HALF_EVEN, x);
  int field = MIN(last - least, 2 * float_bias(to)); /* the leading bit adds one more */
  bits magnitude = ((bits)field << (to.precision - 1)) + significand;
  magnitude = MIN(magnitude, float_infinity(to));
  bits sign = rep < 0 ? sign_bit(to) : 0;
  *result = (i128)value_encode(to, sign | magnitude);
  return STATUS_ANSWERED;
}

/* The root of four times the value is twice the root, so its last bit is the half. */
static enum status root(const struct context *context, i128 a, i128 *result) {
  struct split square;
  if (a < 0) return STATUS_OUTSIDE;
  if (!split_of(a, 1, context->scale, 2, &square) || square.huge) return STATUS_UNDECIDED;
  enum { MOST_SQUARE_BITS = 100 };
  if (square.floor >> MOST_SQUARE_BITS) return STATUS_UNDECIDED;
  i128 twice = (int64_t)sqrt((double)square.floor); /* below 2^50, so off by one at most */
  bool too_low = (twice + 1) * (twice + 1) <= square.floor;
  bool too_high = twice * twice > square.floor;
  twice += too_low - too_high;
  bool exact = square.place == ON_FLOOR && twice * twice == square.floor;
  int quarters = 2 * (int)(twice & 1) + !exact;
  struct split x = {.floor = twice / 2, .place = (enum place)quarters};
  return fit(&context->fit, context->op->result, x, result);
}

/* The result of an operation in a C integer type, where only unsigned arithmetic wraps. */
static inline enum status in_type(struct type type, i128 *result) {
  if (!type_is_signed(type)) *result = (i128)((u128)*result & low_bits(type.width));
  return *result >= least_of(type) && *result <= most_of(type) ? STATUS_ANSWERED : STATUS_OUTSIDE;
}

static inline int order_between(i128 a, i128 b) { return ORDER_EQUAL + (a > b) - (a < b); }

static enum status on_reps(const struct context *context, i128 a, i128 b, i128 *result) {
  const struct alignment *sides = &context->alignment;
  if (a < sides->low[0] || a > sides->high[0]) return STATUS_OUTSIDE;
  if (b < sides->low[1] || b > sides->high[1]) return STATUS_OUTSIDE;
  a *= sides->factor[0];
  b *= sides->factor[1];
  in_type(sides->common, &a);
  in_type(sides->common, &b);
  switch (context->op->opcode) {
  case OP_ADD: *result = a + b; break;
  case OP_SUB: *result = a - b; break;
  case OP_MUL: *result = (i128)((u128)a * (u128)b); break;
  case OP_DIV:
  case OP_MOD:
    if (b == 0) return STATUS_OUTSIDE;
    *result = (uint64_t)absolute(a) / (uint64_t)absolute(b);
    if ((a < 0) != (b < 0)) *result = -*result;
    if (context->op->opcode == OP_MOD && *result <= most_of(sides->common))
      *result = a - *result * b;
    break;
  case OP_AND: *result = (a & b) >> sides->gap; break;
  case OP_OR: *result = a | b; break;
  case OP_XOR: *result = a ^ b; break;
  default: *result = orders_of(context->op->opcode) >> order_between(a, b) & 1;
  }
  if (in_type(sides->common, result) != STATUS_ANSWERED) return STATUS_OUTSIDE;
  return context->op->assigns ? scale_and_fit(context, *result, 1, 0, result) : STATUS_ANSWERED;
}

static enum status order(const struct context *context, i128 a, i128 b, i128 *result) {
  struct split x;
  if (!split_of(a, 1, context->scale, 0, &x)) return STATUS_UNDECIDED;
  if (x.huge)
    *result = x.huge;
  else if (x.floor < b)
    *result = -1;
  else
    *result = x.floor > b || x.place != ON_FLOOR;
  return STATUS_ANSWERED;
}

static enum status shift(const struct operation *op, i128 a, i128 count, i128 *result) {
  *result = a;
  if (op->constant_side != CONSTANT_NONE) return STATUS_ANSWERED;
  if (count < 0 || count >= op->result.width) return STATUS_OUTSIDE;
  if (op->opcode == OP_SHL && a < 0) return STATUS_OUTSIDE;
  *result = op->opcode == OP_SHL ? a << (int)count : a >> (int)count; /* below 2^127 */
  return in_type(op->result, result);
}

static inline i128 unary(enum opcode opcode, i128 a) {
  switch (opcode) {
  case OP_NEG: return -a;
  case OP_NOT: return ~a;
  case OP_LNOT: return !a;
  default: return a;
  }
}

static inline enum status one_case(const struct context *context, bits x, bits y, i128 *result) {
  const struct operation *op = context->op;
  if (type_is_float(op->operand[0])) return from_float(context, x, result);
  i128 a = integer_value(op->operand[0], x);
  i128 b = integer_value(op->operand[op->arity - 1], y);
  if (!op->is_q && opcode_has_sides(op->opcode)) {
    if (op->constant_side == CONSTANT_LEFT) a = integer_value(op->side[0], op->constant);
    if (op->constant_side == CONSTANT_RIGHT) b = integer_value(op->side[1], op->constant);
    return op->opcode == OP_CMP ? order(context, a, b, result) : on_reps(context, a, b, result);
  }
  switch (op->opcode) {
  case OP_ADD: return scale_and_fit(context, a + b, 1, 0, result);
  case OP_SUB: return scale_and_fit(context, a - b, 1, 0, result);
  case OP_MUL:
    if (length_of(a) + length_of(b) > MOST_FACTOR_BITS) return STATUS_UNDECIDED;
    return scale_and_fit(context, a * b, 1, 0, result);
  case OP_DIV:
  case OP_FRACTION: return scale_and_fit(context, a, b, 0, result);
  case OP_SQRT: return root(context, a, result);
  case OP_CONVERT:
    return type_is_float(op->result) ? to_float(context, a, result)
                                     : scale_and_fit(context, a, 1, 0, result);
  case OP_SHL:
  case OP_SHR: return shift(op, a, b, result);
  default: *result = unary(op->opcode, a); return in_type(op->result, result);
  }
}

static struct context context_of(const struct operation *op) {
  struct context context = {.op = op, .scale = scale_one(), .alignment.usable = true};
  struct type from = {0}, unit = {0}; /* only P0037's conversions look at the source's range */
  if (op->opcode == OP_CONVERT) {
    from = op->operand[0];
    context.scale = scale_between(from, op->result);
  } else if (op->opcode == OP_CMP) {
    context.scale = scale_between(op->side[0], op->side[1]);
  } else if (!op->is_q && opcode_has_common_type(op->opcode)) {
    struct operation plain = *op;
    plain.assigns = false;
    from = fixed_result_type(&plain);
    context.alignment = alignment_of(op);
    if (op->assigns) context.scale = scale_between(from, op->result);
  } else if (op->opcode == OP_MUL) {
    context.scale = scale_between(op->result, unit);
  } else if (op->opcode == OP_DIV || op->opcode == OP_FRACTION || op->opcode == OP_SQRT) {
    context.scale = scale_between(unit, op->result);
  }
  context.fit = fitting_of(op, from);
  return context;
}

ANSWER_KERNEL(answer) {
  struct context context = context_of(op);
  struct type first = op->operand[0], last = op->operand[op->arity - 1];
  size_t size = type_size(op->result);
  unsigned any = 0;
  for (size_t i = 0; i < BLOCK; i++) {
    i128 result = 0;
    bits x = value_load(first, block->in[0], i);
    bits y = value_load(last, block->in[op->arity - 1], i);
    enum status status = one_case(&context, x, y, &result);
    put(*block, size, i, (uint64_t)result, (uint64_t)(result >> 64));
    block->status[i] = (uint8_t)status;
    any |= status;
  }
  return any;
}

void ISA(choose_general)(const struct operation *op, struct screen *screen) {
  if (type_is_float(op->side[0]) || type_is_float(op->side[1])) return;
  struct context context = context_of(op);
  if (context.scale.usable && context.alignment.usable)
    *screen = (struct screen){"fixed-general", answer, NULL};
}
