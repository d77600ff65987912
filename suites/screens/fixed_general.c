/* The screen for P0037's other suites: one case at a time, in 128-bit integers. */
#include "suites/screens/fitted.h"

struct context {
  const struct operation *op;
  struct alignment alignment;
  struct destination to;
};

/* Scales the value to `precision` bits, or to the subnormals' place, and rounds it as an integer.
 */
static enum status to_float(const struct context *context, i128 rep, i128 *result) {
  struct type to = context->op->result;
  i128 n = absolute(rep);
  *result = 0;
  if (n == 0) return STATUS_ANSWERED;
  int least = 2 - float_bias(to) - to.precision;
  /* The leading bit's place, or one above it. */
  int top = bit_length((u128)n * context->to.scale.up) - bit_length(context->to.scale.down) +
            context->to.scale.shift;
  int last = MAX(top - to.precision + 1, least);
  struct split x;
  for (;; last--) {
    if (!split_of(n, 1, context->to.scale, -last, &x) || x.huge) return STATUS_UNDECIDED;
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
  return context->op->assigns ? fitted_ratio(&context->to, *result, 1, 0, result) : STATUS_ANSWERED;
}

static enum status order(const struct context *context, i128 a, i128 b, i128 *result) {
  struct split x;
  if (!split_of(a, 1, context->to.scale, 0, &x)) return STATUS_UNDECIDED;
  if (x.huge)
    *result = x.huge;
  else if (x.floor < b)
    *result = -1;
  else
    *result = x.floor > b || x.place != ON_FLOOR;
  return STATUS_ANSWERED;
}

static enum status shift(const struct context *context, i128 a, i128 count, i128 *result) {
  const struct operation *op = context->op;
  struct type promoted = fixed_promoted(op->operand[0]);
  if (op->constant_side != CONSTANT_NONE) return fitted_ratio(&context->to, a, 1, 0, result);
  if (count < 0 || count >= promoted.width) return STATUS_OUTSIDE;
  if (op->opcode == OP_SHL && a < 0) return STATUS_OUTSIDE;
  *result = op->opcode == OP_SHL ? a << (int)count : a >> (int)count; /* below 2^127 */
  return in_type(promoted, result);
}

static inline i128 unary(enum opcode opcode, i128 a) {
  switch (opcode) {
  case OP_NEG: return -a;
  case OP_NOT: return ~a;
  case OP_LNOT: return !a;
  default: return a;
  }
}

static inline enum status one_case(const void *opaque, const bits x[3], i128 *result) {
  const struct context *context = opaque;
  const struct operation *op = context->op;
  if (type_is_float(op->operand[0]))
    return fitted_float(&context->to, op->operand[0], x[0], result);
  i128 a = integer_value(op->operand[0], x[0]);
  i128 b = op->arity > 1 ? integer_value(op->operand[1], x[1]) : a;
  if (opcode_has_sides(op->opcode)) {
    if (op->constant_side == CONSTANT_LEFT) a = integer_value(op->side[0], op->constant);
    if (op->constant_side == CONSTANT_RIGHT) b = integer_value(op->side[1], op->constant);
    return op->opcode == OP_CMP ? order(context, a, b, result) : on_reps(context, a, b, result);
  }
  switch (op->opcode) {
  case OP_FRACTION: return fitted_ratio(&context->to, a, b, 0, result);
  case OP_SQRT: return fitted_root(&context->to, a, result);
  case OP_CONVERT:
    return type_is_float(op->result) ? to_float(context, a, result)
                                     : fitted_ratio(&context->to, a, 1, 0, result);
  case OP_SHL:
  case OP_SHR: return shift(context, a, b, result);
  default: *result = unary(op->opcode, a); return in_type(op->result, result);
  }
}

static struct context context_of(const struct operation *op) {
  struct context context = {.op = op, .alignment.usable = true};
  struct scale scale = scale_one();
  struct type from = {0}, unit = {0}; /* only conversions look at the source's range */
  if (op->opcode == OP_CONVERT) {
    from = op->operand[0];
    scale = scale_between(from, op->result);
  } else if (op->opcode == OP_CMP) {
    scale = scale_between(op->side[0], op->side[1]);
  } else if (op->opcode == OP_FRACTION || op->opcode == OP_SQRT) {
    scale = scale_between(unit, op->result);
  } else if (op->assigns) {
    struct operation plain = *op;
    plain.assigns = false;
    from = fixed_result_type(&plain);
    scale = scale_between(from, op->result);
  }
  if (opcode_has_common_type(op->opcode)) context.alignment = alignment_of(op);
  context.to = (struct destination){op->result, scale, fitting_of(op, from)};
  return context;
}

ANSWER_KERNEL(answer) {
  struct context context = context_of(op);
  return screen_each_case(op, block, one_case, &context);
}

void ISA(choose_general)(const struct operation *op, struct screen *screen) {
  if (type_is_float(op->side[0]) || type_is_float(op->side[1])) return;
  struct context context = context_of(op);
  if (context.to.scale.usable && context.alignment.usable)
    *screen = (struct screen){.name = "fixed-general", .answer = answer};
}
