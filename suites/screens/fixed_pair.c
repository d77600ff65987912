/* The screen for P0037's binary operators on two 16-bit reps, which all work in `int`. */
#include "suites/screens/scale.h"

struct side {
  const uint16_t *array;
  int32_t sign, factor, low, high;
};

TEMPLATE int32_t rep_of(struct side side, size_t i) {
  return (side.array[i] ^ side.sign) - side.sign;
}

/* With `checked` false, the caller knows that every case is in the domain. */
TEMPLATE unsigned pair_loop(struct block block, struct side left, struct side right,
                            enum opcode opcode, int extra, bool checked) {
  uint8_t any = 0;
  EACH_CASE(i) {
    int32_t a = rep_of(left, i), b = rep_of(right, i);
    int32_t outside = ((a - left.low) | (left.high - a) | (b - right.low) | (right.high - b));
    uint32_t x = (uint32_t)a * (uint32_t)left.factor, y = (uint32_t)b * (uint32_t)right.factor, r;
    switch (opcode) { /* the sign bit of `outside` says so */
    case OP_ADD: r = x + y, outside |= (int32_t)((r ^ x) & (r ^ y)); break;
    case OP_SUB: r = x - y, outside |= (int32_t)((x ^ y) & (r ^ x)); break;
    case OP_MUL: r = (uint32_t)a * (uint32_t)b, outside = (int32_t)r & extra; break;
    case OP_AND: r = (uint32_t)((int32_t)(x & y) >> extra); break;
    case OP_OR: r = x | y; break;
    case OP_XOR: r = x ^ y; break;
    case OP_DIV:
    case OP_MOD: { /* exact in float, as in integer.c */
      int32_t quotient = (int32_t)((float)a / (float)(b | (b == 0)));
      r = (uint32_t)(opcode == OP_DIV ? quotient : a - quotient * b);
      outside = -(b == 0);
      break;
    }
    default: r = (uint32_t)((int32_t)x < (int32_t)y ? extra : x == y ? extra >> 1 : extra >> 2) & 1;
    }
    put(block, opcode == OP_EQ ? 1 : 4, i, r, 0);
    if (checked) any |= block.status[i] = (uint8_t)((uint32_t)outside >> 31);
  }
  return any;
}

/* Whether no operand of the types overflows, in scaling or in a sum. */
static bool is_total(const struct operation *op, const struct alignment *a) {
  if (op->opcode == OP_MUL) return type_is_signed(op->operand[0]) || type_is_signed(op->operand[1]);
  return 65536 * (a->factor[0] + a->factor[1]) <= INT32_MAX;
}

ANSWER_KERNEL(answer) {
  static struct operation last;
  static struct alignment a;
  if (is_new_operation(&last, op)) a = alignment_of(op);
  struct side side[2];
  for (int k = 0; k < 2; k++)
    side[k] =
        (struct side){block->in[k], (int32_t)integer_min(op->operand[k]), (int32_t)a.factor[k],
                      (int32_t)MAX(a.low[k], -65536), (int32_t)MIN(a.high[k], 65536)};
  bool total = is_total(op, &a);
#define RUN(opcode, extra)                                           \
  (total ? pair_loop(*block, side[0], side[1], opcode, extra, false) \
         : pair_loop(*block, side[0], side[1], opcode, extra, true))
  switch (op->opcode) {
  case OP_ADD: return RUN(OP_ADD, 0);
  case OP_SUB: return RUN(OP_SUB, 0);
  case OP_MUL: return RUN(OP_MUL, -1); /* only u16 * u16 overflows, into the sign */
  case OP_AND: return RUN(OP_AND, a.gap);
  case OP_OR: return RUN(OP_OR, 0);
  case OP_XOR: return RUN(OP_XOR, 0);
  case OP_DIV: return pair_loop(*block, side[0], side[1], OP_DIV, 0, true);
  case OP_MOD: return pair_loop(*block, side[0], side[1], OP_MOD, 0, true);
  default: return RUN(OP_EQ, orders_of(op->opcode));
  }
}

void ISA(choose_pair)(const struct operation *op, struct screen *screen) {
  if (op->arity != 2 || op->opcode > OP_GE || op->assigns) return;
  for (int k = 0; k < 2; k++)
    if (!type_has_rep(op->operand[k]) || op->operand[k].width != 16) return;
  if (op->side[0].radix == op->side[1].radix && alignment_of(op).usable)
    *screen = (struct screen){"fixed-pair", answer, NULL};
}
