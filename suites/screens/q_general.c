/* The screen for the other Q suites: one case at a time, in 128-bit integers. */
#include "suites/screens/fitted.h"
#include "suites/screens/q_terms.h"

struct context {
  const struct operation *op;
  struct destination to;
  i128 factor[2]; /* these bring the two terms of a sum to one exponent */
};

static inline enum status fitted_sum(const struct context *context, i128 first, i128 second,
                                     int shift, i128 *result) {
  if (length_of(first) + length_of(context->factor[0]) > MOST_FACTOR_BITS ||
      length_of(second) + length_of(context->factor[1]) > MOST_FACTOR_BITS)
    return STATUS_UNDECIDED;
  i128 sum = first * context->factor[0] + second * context->factor[1];
  return fitted_ratio(&context->to, sum, 1, shift, result);
}

static inline enum status fitted_product(const struct context *context, i128 a, i128 b, i128 added,
                                         i128 *result) {
  const struct operation *op = context->op;
  if (length_of(a) + length_of(b) > MOST_FACTOR_BITS) return STATUS_UNDECIDED;
  if (op->opcode == OP_MUL) return fitted_ratio(&context->to, a * b, 1, 0, result);
  return fitted_sum(context, op->opcode == OP_MSU ? -a * b : a * b, added, 0, result);
}

/* No scale makes up for a count beyond this, so a greater one has the same effect. */
static inline int bounded_count(i128 count) {
  enum { MOST_COUNT = 1 << 16 };
  return (int)MAX(MIN(count, MOST_COUNT), -MOST_COUNT);
}

static inline enum status one_case(const void *opaque, const bits x[3], i128 *result) {
  const struct context *context = opaque;
  const struct operation *op = context->op;
  const struct destination *to = &context->to;
  if (type_is_float(op->operand[0])) return fitted_float(to, op->operand[0], x[0], result);
  i128 a = integer_value(op->operand[0], x[0]);
  i128 b = integer_value(op->operand[1], x[1]);
  switch (op->opcode) {
  case OP_ADD: return fitted_sum(context, a, b, 0, result);
  case OP_SUB: return fitted_sum(context, a, -b, 0, result);
  case OP_MEAN: return fitted_sum(context, a, b, -1, result);
  case OP_MUL:
  case OP_MAC:
  case OP_MSU: return fitted_product(context, a, b, integer_value(op->operand[2], x[2]), result);
  case OP_LERP:
    return fitted_product(context, b - a, integer_value(op->operand[2], x[2]), a, result);
  case OP_DIV: return fitted_ratio(to, a, b, 0, result);
  case OP_SQRT: return fitted_root(to, a, result);
  case OP_SHL: return fitted_ratio(to, a, 1, bounded_count(b), result);
  case OP_SHR: return fitted_ratio(to, a, 1, bounded_count(-b), result);
  case OP_NEG: return fitted_ratio(to, -a, 1, 0, result);
  case OP_ABS: return fitted_ratio(to, absolute(a), 1, 0, result);
  default: return fitted_ratio(to, a, 1, 0, result);
  }
}

/* 0 if it is too large. */
static i128 power_of(int radix, int exponent) {
  enum { MOST_POWER_BITS = 100 };
  i128 power = 1;
  for (; exponent > 0 && length_of(power) <= MOST_POWER_BITS; exponent--) power *= radix;
  return exponent ? 0 : power;
}

static struct context context_of(const struct operation *op) {
  struct context context = {op, {op->result, scale_one(), fitting_of(op, op->result)}, {1, 1}};
  if (op->opcode == OP_CONVERT) {
    context.to.scale = scale_between(op->operand[0], op->result);
    return context;
  }
  int radix = operation_radix(op);
  struct q_terms terms = q_terms_of(op);
  context.to.scale.usable = radix != 0;
  if (radix) scale_by(&context.to.scale, radix, terms.exponent);
  for (int k = 0; k < 2; k++) context.factor[k] = power_of(radix, terms.lift[k]);
  return context;
}

ANSWER_KERNEL(answer) {
  struct context context = context_of(op);
  return screen_each_case(op, block, one_case, &context);
}

void ISA(choose_q_general)(const struct operation *op, struct screen *screen) {
  struct context context = context_of(op);
  if (context.to.scale.usable && context.factor[0] && context.factor[1])
    *screen = (struct screen){.name = "q-general", .answer = answer};
}
