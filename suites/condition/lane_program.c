#include "suites/condition/lane_program.h"

#include "formula/store.h"

enum { SINGLE_PRECISION = 24, DOUBLE_PRECISION = 53 };

/* Floats are worked in double, which rounds a sum, product or quotient of two singles harmlessly.
 */
static bool runs_in_lanes(term x) {
  bool rounds_natively = x->precision == SINGLE_PRECISION || x->precision == DOUBLE_PRECISION;
  if (x->width > MOST_WIDTH || x->operand_precision > DOUBLE_PRECISION) return false;
  switch (x->kind) {
  case TERM_FLOAT_ADD:
  case TERM_FLOAT_SUBTRACT:
  case TERM_FLOAT_MULTIPLY:
  case TERM_FLOAT_DIVIDE:
  case TERM_FLOAT_NEGATE:
  case TERM_FLOAT_MAGNITUDE:
  case TERM_FLOAT_CONVERT: return rounds_natively;
  case TERM_FLOAT_FROM_SIGNED: return rounds_natively && x->operand[0]->width <= DOUBLE_PRECISION;
  case TERM_ROOT:
  case TERM_FLOAT_FUSED:
  case TERM_FLOAT_ROOT:
  case TERM_FLOAT_INTEGRAL:
  case TERM_FLOAT_TO_SIGNED: return false;
  default: return true;
  }
}

struct lane_program *lane_program_of(const struct walk *walk, const struct operation *op) {
  int lane_bits = 32;
  for (size_t i = 0; i < walk->count; i++) {
    if (!runs_in_lanes(walk->term[i]) || i == MOST_LANE_STEPS) return NULL;
    while (lane_bits < walk->term[i]->width) lane_bits *= 2;
  }
  for (int k = 0; k < op->arity; k++)
    if (type_is_f80(op->operand[k])) return NULL;
  struct lane_program *program =
      formula_allocate(1, sizeof *program + walk->count * sizeof *program->step);
  program->lane_bits = lane_bits;
  program->steps = walk->count;
  for (int k = 0; k < op->arity; k++) program->element_size[k] = type_size(op->operand[k]);
  for (size_t i = 0; i < walk->count; i++) {
    struct lane_step *step = &program->step[i];
    step->shape = walk->term[i];
    memcpy(step->operand, walk->operand[i], sizeof step->operand);
    if (term_is_constant(step->shape)) step->constant = integer_bits(step->shape->value);
  }
  return program;
}
