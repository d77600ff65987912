/* Vectors, as rows of lanes with the first in the low bits. */
#include "runner/translate/machine.h"

term lane_at(term vector, unsigned lanes, unsigned index) {
  int width = vector->width / (int)lanes;
  return term_extract(vector, (int)index * width, width);
}

term on_each_lane(struct machine *m, ir_value user, unsigned operands, lane_operation *operate,
                  unsigned operation) {
  ir_type type = llvm.TypeOf(user);
  struct lane lane = {.from = type_lane(llvm.TypeOf(llvm.GetOperand(user, 0))),
                      .to = type_lane(type),
                      .operation = operation};
  lane.width = type_bits(m, lane.to);
  term result = NULL;
  for (unsigned i = 0; i < type_lanes(type); i++) {
    for (unsigned k = 0; k < operands; k++) {
      unsigned lanes = type_lanes(llvm.TypeOf(llvm.GetOperand(user, k)));
      if (lanes != 1 && lanes != type_lanes(type))
        machine_refuse(m, "it uses vectors in a way that the prover does not know");
      lane.x[k] = lane_at(operand_of(m, user, k), lanes, i % lanes);
    }
    term part = operate(m, &lane);
    result = result ? term_concat(part, result) : part;
  }
  return result;
}

static term shuffle(struct machine *m, ir_value value, unsigned lanes) {
  term both = term_concat(operand_of(m, value, 1), operand_of(m, value, 0)), result = NULL;
  for (unsigned i = 0; i < type_lanes(llvm.TypeOf(value)); i++) {
    int from = llvm.GetMaskValue(value, i);
    term part = from < 0 ? machine_variable(m, ORIGIN_UNKNOWN, both->width / (int)(2 * lanes))
                         : lane_at(both, 2 * lanes, (unsigned)from);
    result = result ? term_concat(part, result) : part;
  }
  return result;
}

term move_lanes(struct machine *m, const struct instruction *instruction) {
  ir_value value = instruction->value;
  unsigned lanes = type_lanes(llvm.TypeOf(llvm.GetOperand(value, 0)));
  if (instruction->kind == IR_ShuffleVector) return shuffle(m, value, lanes);
  bool takes = instruction->kind == IR_ExtractElement;
  int64_t index = machine_constant(m, operand_of(m, value, takes ? 1 : 2), "the number of a lane");
  if (index < 0 || index >= lanes) machine_refuse(m, "it uses a lane that its vector lacks");
  term vector = operand_of(m, value, 0);
  if (takes) return lane_at(vector, lanes, (unsigned)index);
  term part = operand_of(m, value, 1);
  return term_with_bits(vector, (int)index * part->width, part);
}
