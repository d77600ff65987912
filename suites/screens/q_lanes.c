/* The screen for binary Q suites whose exact result fits a vector's lane of 32 or 64 bits. */
#include "suites/screens/q_terms.h"
#include "suites/screens/scale.h"

/* A shift keeps this many bits below the result's last. The lowest stands for all that fall off. */
enum { GUARD_BITS = 2 };

/* The terms are shifted up by their lifts and added, which gives the result with `down` places. */
struct plan {
  int lift[2], down;
  int count_offset;   /* of a shift, for the exponents */
  int magnitude_bits; /* a bound on that of the sum */
};

static int first_term_bits(const struct operation *op) {
  int a = op->operand[0].width;
  if (op->opcode == OP_MUL || opcode_accumulates(op->opcode)) return a + op->operand[1].width;
  return opcode_shifts(op->opcode) ? a + op->result.width + GUARD_BITS : a;
}

static int second_term_bits(const struct operation *op) {
  bool is_sum = opcode_is_additive(op->opcode) || op->opcode == OP_MEAN;
  return is_sum || opcode_accumulates(op->opcode) ? op->operand[op->arity - 1].width : 0;
}

static struct plan plan_of(const struct operation *op) {
  struct q_terms terms = q_terms_of(op);
  int exponent = terms.exponent - (op->opcode == OP_MEAN), up = MAX(exponent, 0);
  struct plan plan = {{terms.lift[0] + up, terms.lift[1] + up}, MAX(-exponent, 0), 0, 0};
  if (opcode_shifts(op->opcode)) plan = (struct plan){.down = GUARD_BITS, .count_offset = exponent};
  int first = first_term_bits(op) + plan.lift[0], second = second_term_bits(op) + plan.lift[1];
  plan.magnitude_bits = MAX(MAX(first, second) + 1, plan.down + 1);
  return plan;
}

#define LANE_BITS 32
#include "suites/screens/q_lanes.inc"
#define LANE_BITS 64
#include "suites/screens/q_lanes.inc"

void ISA(choose_q_lanes)(const struct operation *op, struct screen *screen) {
  enum { WIDEST_OPERAND = 32 };
  if (operation_radix(op) != 2 || op->opcode == OP_DIV || op->opcode == OP_SQRT ||
      op->opcode == OP_LERP)
    return;
  int widest = 0;
  for (int k = 0; k < op->arity; k++) {
    if (!type_has_rep(op->operand[k])) return;
    widest = MAX(widest, op->operand[k].width);
  }
  int needed = MAX(plan_of(op).magnitude_bits, op->result.width - 1);
  if (widest > WIDEST_OPERAND || needed >= 64) return;
  bool is_short = needed < 32 && widest < 32;
  *screen = (struct screen){.name = "q-lanes", .answer = is_short ? answer_32 : answer_64};
}
