/* The exponents in a Q operation whose types have one radix. */
#ifndef SUITES_SCREENS_Q_TERMS_H
#define SUITES_SCREENS_Q_TERMS_H

#include "suites/screens/kernel.h"

/* The operation on the reps gives one term, or a sum of two. Each is multiplied by the radix to the
 * power of its lift. The total times radix^exponent is then the result in steps; for a root, that
 * is its square. */
struct q_terms {
  int lift[2], exponent;
};

static inline struct q_terms q_sum_of(int first, int second, int result) {
  int lesser = MIN(first, second);
  return (struct q_terms){{first - lesser, second - lesser}, lesser - result};
}

static inline struct q_terms q_terms_of(const struct operation *op) {
  int a = op->operand[0].exponent, b = op->operand[1].exponent, result = op->result.exponent;
  switch (op->opcode) {
  case OP_ADD:
  case OP_SUB:
  case OP_MEAN: return q_sum_of(a, b, result);
  case OP_MAC:
  case OP_MSU: return q_sum_of(a + b, op->operand[2].exponent, result);
  case OP_LERP: return q_sum_of(a + op->operand[2].exponent, a, result);
  case OP_MUL: return (struct q_terms){.exponent = a + b - result};
  case OP_DIV: return (struct q_terms){.exponent = a - b - result};
  case OP_SQRT: return (struct q_terms){.exponent = a - 2 * result};
  default: return (struct q_terms){.exponent = a - result};
  }
}

#endif
