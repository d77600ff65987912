/* The instructions that compute a value from values. Clang marks what the source leaves undefined
 * with flags, so here a broken flag is undefined behaviour at once, whether the result is used or
 * not. */
#include "formula/whole.h"
#include "runner/translate/machine.h"

static void undefined_if(struct machine *m, term condition, const char *text) {
  machine_event(m, EVENT_UNDEFINED, condition, text);
}

static term exact_result(unsigned kind, term a, term b) {
  return kind == IR_Add   ? whole_add(a, b)
         : kind == IR_Sub ? whole_subtract(a, b)
                          : whole_multiply(a, b);
}

static term wrapping(struct machine *m, const struct lane *lane) {
  term a = lane->x[0], b = lane->x[1], result = NULL;
  for (int is_signed = 0; is_signed < 2; is_signed++) {
    if (!(m->instruction->flags & (is_signed ? FLAG_NO_SIGNED_WRAP : FLAG_NO_UNSIGNED_WRAP)))
      continue;
    struct type type = type_integer(is_signed, lane->width);
    term exact = exact_result(lane->operation, whole_of(a, is_signed), whole_of(b, is_signed));
    undefined_if(m, term_not(whole_fits(exact, type)),
                 lane->operation == IR_Add   ? "an addition overflows"
                 : lane->operation == IR_Sub ? "a subtraction or a negation overflows"
                                             : "a multiplication overflows");
    if (lane->operation == IR_Mul) result = whole_wrap(exact, type);
  }
  if (lane->operation == IR_Mul) return result ? result : term_multiply(a, b);
  if (lane->operation == IR_Add) return term_add(a, b);
  return difference_of(a, b);
}

static term dividing(struct machine *m, const struct lane *lane) {
  term a = lane->x[0], b = lane->x[1];
  bool is_signed = lane->operation == IR_SDiv || lane->operation == IR_SRem;
  undefined_if(m, term_equals_int(b, 0), "it divides by zero");
  if (is_signed) {
    term least =
        term_shift(TERM_SHIFT_LEFT, term_of_int(a->width, 1), term_of_int(a->width, a->width - 1));
    undefined_if(m, term_and(term_equal(a, least), term_equals_int(b, -1)), "a division overflows");
  }
  if (m->instruction->flags & FLAG_EXACT)
    undefined_if(m, term_not(term_equals_int(term_remainder(a, b, is_signed), 0)),
                 "an exact division leaves a remainder");
  bool gives_quotient = lane->operation == IR_SDiv || lane->operation == IR_UDiv;
  return gives_quotient ? term_quotient(a, b, is_signed) : term_remainder(a, b, is_signed);
}

/* Processors mostly take a count modulo the width. */
static term shifting(struct machine *m, const struct lane *lane) {
  term x = lane->x[0], count = lane->x[1], width = term_of_int(lane->width, lane->width);
  unsigned flags = m->instruction->flags;
  undefined_if(m, term_at_most(width, count, false), "a shift's count is negative or too large");
  if (!(lane->width & (lane->width - 1))) count = term_remainder(count, width, false);
  enum term_kind kind = lane->operation == IR_Shl    ? TERM_SHIFT_LEFT
                        : lane->operation == IR_LShr ? TERM_SHIFT_RIGHT
                                                     : TERM_SHIFT_SIGNED;
  term result = term_shift(kind, x, count);
  static const struct {
    enum flag flag;
    enum term_kind back;
  } checks[] = {{FLAG_NO_SIGNED_WRAP, TERM_SHIFT_SIGNED},
                {FLAG_NO_UNSIGNED_WRAP, TERM_SHIFT_RIGHT},
                {FLAG_EXACT, TERM_SHIFT_LEFT}};
  for (size_t i = 0; i < sizeof checks / sizeof *checks; i++)
    if (flags & checks[i].flag)
      undefined_if(m, term_not(term_equal(term_shift(checks[i].back, result, count), x)),
                   "a shift loses bits");
  return result;
}

static term bitwise(struct machine *m, const struct lane *lane) {
  (void)m;
  return (lane->operation == IR_And  ? term_and
          : lane->operation == IR_Or ? term_or
                                     : term_xor)(lane->x[0], lane->x[1]);
}

static term compare_numbers(unsigned predicate, term a, term b) {
  switch (predicate) {
  case IR_IntEQ: return term_equal(a, b);
  case IR_IntNE: return term_not(term_equal(a, b));
  case IR_IntULT:
  case IR_IntSLT: return term_less(a, b, predicate == IR_IntSLT);
  case IR_IntUGT:
  case IR_IntSGT: return term_less(b, a, predicate == IR_IntSGT);
  case IR_IntULE:
  case IR_IntSLE: return term_at_most(a, b, predicate == IR_IntSLE);
  default: return term_at_most(b, a, predicate == IR_IntSGE);
  }
}

/* A weak symbol that nothing defines is null. */
static bool is_surely_there(const struct machine *m, struct place place) {
  return place.object != NO_NUMBER &&
         (!m->object[place.object].value || !llvm.IsDeclaration(m->object[place.object].value));
}

/* Pointers into one object compare as their offsets do. Any others are left to the solver, for
 * which an address can be anything. */
static term comparing(struct machine *m, const struct lane *lane) {
  unsigned predicate = llvm.GetICmpPredicate(m->instruction->value);
  term a = lane->x[0], b = lane->x[1];
  if (llvm.GetTypeKind(lane->from) != IR_PointerTypeKind) return compare_numbers(predicate, a, b);
  struct place first = place_of(a), second = place_of(b);
  bool is_equality = predicate == IR_IntEQ || predicate == IR_IntNE;
  bool is_unsigned_order = !is_equality && predicate < IR_IntSGT;
  if (first.object != NO_NUMBER && first.object == second.object)
    return compare_numbers(predicate + (is_unsigned_order ? IR_IntSGT - IR_IntUGT : 0),
                           first.offset, second.offset);
  if (is_equality && ((is_surely_there(m, first) && term_is_zero(b)) ||
                      (is_surely_there(m, second) && term_is_zero(a))))
    return term_truth(predicate == IR_IntNE);
  return compare_numbers(predicate, a, b);
}

/* A predicate has a bit for each relation under which it holds. */
static term comparing_floats(struct machine *m, const struct lane *lane) {
  struct type format = type_format(m, lane->from);
  unsigned predicate = llvm.GetFCmpPredicate(m->instruction->value);
  bool holds_if_unordered = predicate & IR_RealUNO;
  if (holds_if_unordered) predicate = ~predicate;
  term a = lane->x[0], b = lane->x[1], holds = term_truth(false);
  if (predicate & IR_RealOEQ) holds = term_or(holds, term_float_equal(format, a, b));
  if (predicate & IR_RealOLT) holds = term_or(term_float_less(format, a, b), holds);
  if (predicate & IR_RealOGT) holds = term_or(term_float_less(format, b, a), holds);
  return holds_if_unordered ? term_not(holds) : holds;
}

static term float_arithmetic(struct machine *m, const struct lane *lane) {
  enum term_kind kind = (enum term_kind)lane->operation;
  struct type format = type_format(m, lane->to);
  if (kind == TERM_FLOAT_ADD || kind == TERM_FLOAT_SUBTRACT)
    return float_sum(m, format, kind, lane->x[0], lane->x[1]);
  return term_float(kind, format, lane->x[0], lane->x[1], NULL);
}

static term truncating(struct machine *m, const struct lane *lane) {
  term fits, result = term_float_to_integer(type_format(m, lane->from), lane->x[0],
                                            type_integer(lane->operation == IR_FPToSI, lane->width),
                                            &fits);
  undefined_if(m, term_not(fits), "a float does not fit the integer type that it is converted to");
  return result;
}

static term converting(struct machine *m, const struct lane *lane) {
  term x = lane->x[0];
  switch (lane->operation) {
  case IR_FPToUI:
  case IR_FPToSI: return truncating(m, lane);
  case IR_UIToFP:
  case IR_SIToFP:
    return term_float_from_signed(type_format(m, lane->to),
                                  whole_of(x, lane->operation == IR_SIToFP));
  case IR_FPTrunc:
  case IR_FPExt: return term_float_convert(type_format(m, lane->to), type_format(m, lane->from), x);
  default: return term_resize(x, lane->width, lane->operation == IR_SExt);
  }
}

static term selecting(struct machine *m, const struct lane *lane) {
  (void)m;
  return term_select(lane->x[0], lane->x[1], lane->x[2]);
}

static term move_member(struct machine *m, const struct instruction *instruction) {
  ir_value value = instruction->value;
  ir_type type = llvm.TypeOf(llvm.GetOperand(value, 0));
  size_t start = 0, offset;
  for (unsigned k = 0; k < llvm.GetNumIndices(value); k++, start += offset)
    type = type_member(m, type, llvm.GetIndices(value)[k], &offset);
  term whole = operand_of(m, value, 0);
  if (instruction->kind == IR_ExtractValue)
    return term_extract(whole, 8 * (int)start, type_bits(m, type));
  return term_with_bits(whole, 8 * (int)start, operand_of(m, value, 1));
}

term compute_instruction(struct machine *m, const struct instruction *instruction) {
  ir_value value = instruction->value;
  unsigned kind = instruction->kind;
  switch (kind) {
  case IR_Add:
  case IR_Sub:
  case IR_Mul: return on_each_lane(m, value, 2, wrapping, kind);
  case IR_UDiv:
  case IR_SDiv:
  case IR_URem:
  case IR_SRem: return on_each_lane(m, value, 2, dividing, kind);
  case IR_Shl:
  case IR_LShr:
  case IR_AShr: return on_each_lane(m, value, 2, shifting, kind);
  case IR_And:
  case IR_Or:
  case IR_Xor: return on_each_lane(m, value, 2, bitwise, kind);
  case IR_ICmp: return on_each_lane(m, value, 2, comparing, kind);
  case IR_FCmp: return on_each_lane(m, value, 2, comparing_floats, kind);
  case IR_FAdd: return on_each_lane(m, value, 2, float_arithmetic, TERM_FLOAT_ADD);
  case IR_FSub: return on_each_lane(m, value, 2, float_arithmetic, TERM_FLOAT_SUBTRACT);
  case IR_FMul: return on_each_lane(m, value, 2, float_arithmetic, TERM_FLOAT_MULTIPLY);
  case IR_FDiv: return on_each_lane(m, value, 2, float_arithmetic, TERM_FLOAT_DIVIDE);
  case IR_FNeg: return on_each_lane(m, value, 1, float_arithmetic, TERM_FLOAT_NEGATE);
  case IR_Trunc:
  case IR_ZExt:
  case IR_SExt:
  case IR_FPToUI:
  case IR_FPToSI:
  case IR_UIToFP:
  case IR_SIToFP:
  case IR_FPTrunc:
  case IR_FPExt:
  case IR_PtrToInt:
  case IR_IntToPtr: return on_each_lane(m, value, 1, converting, kind);
  case IR_Select: return on_each_lane(m, value, 3, selecting, kind);
  case IR_BitCast:
  case IR_Freeze: return operand_of(m, value, 0);
  case IR_GetElementPtr: return element_address(m, value);
  case IR_ExtractValue:
  case IR_InsertValue: return move_member(m, instruction);
  case IR_ExtractElement:
  case IR_InsertElement:
  case IR_ShuffleVector: return move_lanes(m, instruction);
  default: return NULL;
  }
}
