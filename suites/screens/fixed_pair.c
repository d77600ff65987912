/* The screen for P0037's binary operators on two 16-bit reps, which all work in `int`. */
#include "suites/screens/scale.h"

/* No 16-bit rep has so great a magnitude. */
enum { BEYOND_REPS = 1 << 16 };

struct side {
  const uint16_t *array;
  int32_t sign, factor, low, high;
};

TEMPLATE int32_t rep_of(struct side side, size_t i) {
  return (side.array[i] ^ side.sign) - side.sign;
}

TEMPLATE uint32_t satisfies(int orders, int32_t x, int32_t y) {
  int if_not_less = x == y ? orders >> ORDER_EQUAL : orders >> ORDER_GREATER;
  return (uint32_t)(x < y ? orders >> ORDER_LESS : if_not_less) & 1;
}

/* OP_EQ stands for every comparison, with its set of orders in `extra`. For OP_AND that is the gap
 * between the exponents. With `checked` false, the caller knows that every case is in the domain.
 */
TEMPLATE unsigned pair_loop(struct block block, struct side left, struct side right,
                            enum opcode opcode, int extra, bool checked) {
  uint8_t any = 0;
  EACH_CASE(i) {
    int32_t a = rep_of(left, i);
    int32_t b = rep_of(right, i);
    /* The sign bit of `outside` says so. */
    int32_t outside = (a - left.low) | (left.high - a) | (b - right.low) | (right.high - b);
    uint32_t x = (uint32_t)a * (uint32_t)left.factor;
    uint32_t y = (uint32_t)b * (uint32_t)right.factor;
    uint32_t result;
    switch (opcode) {
    case OP_ADD:
      result = x + y;
      outside |= (int32_t)((result ^ x) & (result ^ y));
      break;
    case OP_SUB:
      result = x - y;
      outside |= (int32_t)((x ^ y) & (result ^ x));
      break;
    case OP_MUL:
      result = (uint32_t)a * (uint32_t)b;
      outside = (int32_t)result; /* only u16 * u16 is checked, and it overflows into the sign */
      break;
    case OP_AND: result = (uint32_t)((int32_t)(x & y) >> extra); break;
    case OP_OR: result = x | y; break;
    case OP_XOR: result = x ^ y; break;
    case OP_DIV:
    case OP_MOD: { /* exact in float, as in integer.c */
      int32_t nonzero = b | (b == 0);
      int32_t quotient = (int32_t)((float)a / (float)nonzero);
      result = (uint32_t)(opcode == OP_DIV ? quotient : a - quotient * b);
      outside = -(b == 0);
      break;
    }
    default: result = satisfies(extra, (int32_t)x, (int32_t)y);
    }
    put(block, opcode == OP_EQ ? sizeof(bool) : sizeof(int32_t), i, result, 0);
    if (checked) {
      block.status[i] = (uint8_t)((uint32_t)outside >> 31);
      any |= block.status[i];
    }
  }
  return any;
}

TEMPLATE unsigned run(struct block block, const struct side side[2], enum opcode opcode, int extra,
                      bool total) {
  if (total) return pair_loop(block, side[0], side[1], opcode, extra, false);
  return pair_loop(block, side[0], side[1], opcode, extra, true);
}

/* Whether no operand of the types overflows, in scaling or in a sum. */
static bool is_total(const struct operation *op, const struct alignment *alignment) {
  if (op->opcode == OP_MUL) return type_is_signed(op->operand[0]) || type_is_signed(op->operand[1]);
  return BEYOND_REPS * (alignment->factor[0] + alignment->factor[1]) <= INT32_MAX;
}

ANSWER_KERNEL(answer) {
  static struct operation last;
  static struct alignment alignment;
  if (is_new_operation(&last, op)) alignment = alignment_of(op);
  struct side side[2];
  for (int k = 0; k < 2; k++)
    side[k] = (struct side){.array = block->in[k],
                            .sign = (int32_t)integer_min(op->operand[k]),
                            .factor = (int32_t)alignment.factor[k],
                            .low = (int32_t)MAX(alignment.low[k], -BEYOND_REPS),
                            .high = (int32_t)MIN(alignment.high[k], BEYOND_REPS)};
  bool total = is_total(op, &alignment);
  switch (op->opcode) {
  case OP_ADD: return run(*block, side, OP_ADD, 0, total);
  case OP_SUB: return run(*block, side, OP_SUB, 0, total);
  case OP_MUL: return run(*block, side, OP_MUL, 0, total);
  case OP_AND: return run(*block, side, OP_AND, alignment.gap, total);
  case OP_OR: return run(*block, side, OP_OR, 0, total);
  case OP_XOR: return run(*block, side, OP_XOR, 0, total);
  case OP_DIV: return run(*block, side, OP_DIV, 0, false);
  case OP_MOD: return run(*block, side, OP_MOD, 0, false);
  default: return run(*block, side, OP_EQ, orders_of(op->opcode), total);
  }
}

/* Nothing wraps in an int. */
static enum course course_of(enum opcode opcode) {
  if (opcode_is_additive(opcode) || opcode == OP_MUL) return COURSE_STRAIGHT;
  bool orders = opcode_compares(opcode) && opcode != OP_EQ && opcode != OP_NE;
  return orders || opcode == OP_DIV ? COURSE_MONOTONIC : COURSE_UNKNOWN;
}

void ISA(choose_pair)(const struct operation *op, struct screen *screen) {
  if (op->arity != 2 || !opcode_has_common_type(op->opcode) || op->assigns) return;
  for (int k = 0; k < 2; k++)
    if (!type_has_rep(op->operand[k]) || op->operand[k].width != 16) return;
  if (op->side[0].radix == op->side[1].radix && alignment_of(op).usable)
    *screen =
        (struct screen){.name = "fixed-pair", .answer = answer, .course = course_of(op->opcode)};
}
