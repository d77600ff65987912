/* P0543, [numeric.sat]: the exact result, or the nearest value of the type. */
#include "oracle/exact.h"

bool saturate_answer(const struct operation *op, const bits x[3], enum mode mode, bits *answer) {
  (void)mode;
  INTEGER(a);
  INTEGER(b);
  integer_set(a, op->operand[0], x[0]);
  if (op->arity == 2) integer_set(b, op->operand[1], x[1]);
  switch (op->opcode) {
  case OP_ADD: mpz_add(a, a, b); break;
  case OP_SUB: mpz_sub(a, a, b); break;
  case OP_MUL: mpz_mul(a, a, b); break;
  case OP_DIV:
    if (mpz_sgn(b) == 0) return false;
    mpz_tdiv_q(a, a, b);
    break;
  default: break; /* saturate_cast */
  }
  *answer = integer_clamp(a, op->result);
  return true;
}
