/* The IR's types, its constants and its global variables. */
#include "runner/translate/machine.h"

#include <stdlib.h>

enum { X87_BITS = 80, LARGEST_GLOBAL = 1 << 22, LARGEST_VALUE = 1 << 12 };

static bool is_vector(ir_type type) { return llvm.GetTypeKind(type) == IR_VectorTypeKind; }
unsigned type_lanes(ir_type type) { return is_vector(type) ? llvm.GetVectorSize(type) : 1; }
ir_type type_lane(ir_type type) { return is_vector(type) ? llvm.GetElementType(type) : type; }

size_t type_bytes(const struct machine *m, ir_type type) {
  return (size_t)llvm.ABISizeOfType(m->program->layout, type);
}

static bool find_format(ir_type type, struct type *format) {
  static const char *const names[] = {[IR_HalfTypeKind] = "f16",
                                      [IR_BFloatTypeKind] = "bf16",
                                      [IR_FloatTypeKind] = "f32",
                                      [IR_DoubleTypeKind] = "f64",
                                      [IR_FP128TypeKind] = "f128"};
  unsigned kind = llvm.GetTypeKind(type);
  return kind < sizeof names / sizeof *names && names[kind] && type_parse(names[kind], format);
}

struct type type_format(struct machine *m, ir_type type) {
  struct type format;
  if (llvm.GetTypeKind(type) == IR_X86_FP80TypeKind)
    machine_refuse(m, "it uses x87 arithmetic, which the IR does not describe");
  if (!find_format(type, &format))
    machine_refuse(m, "it uses a float format that the prover does not know");
  if (m->build.float_refusal) machine_refuse(m, "%s", m->build.float_refusal);
  if (!m->function || m->function->has_odd_floats)
    machine_refuse(m, "its float arithmetic is compiled with flags that depart from IEEE 754");
  return format;
}

static bool is_aggregate(ir_type type) {
  return llvm.GetTypeKind(type) == IR_StructTypeKind || llvm.GetTypeKind(type) == IR_ArrayTypeKind;
}

int type_bits(struct machine *m, ir_type type) {
  struct type format;
  switch (llvm.GetTypeKind(type)) {
  case IR_IntegerTypeKind: return (int)llvm.GetIntTypeWidth(type);
  case IR_PointerTypeKind: return m->program->pointer_bits;
  case IR_X86_FP80TypeKind: return X87_BITS;
  case IR_VectorTypeKind: return (int)type_lanes(type) * type_bits(m, type_lane(type));
  default: break;
  }
  if (find_format(type, &format)) return format.width;
  size_t bytes = is_aggregate(type) ? type_bytes(m, type) : 0;
  if (!bytes || bytes > LARGEST_VALUE)
    machine_refuse(m, "it has a value of a type that the prover does not know");
  return 8 * (int)bytes;
}

static unsigned count_members(ir_type type) {
  return llvm.GetTypeKind(type) == IR_StructTypeKind ? llvm.CountStructElementTypes(type)
                                                     : llvm.GetArrayLength(type);
}

ir_type type_member(const struct machine *m, ir_type type, unsigned index, size_t *offset) {
  if (llvm.GetTypeKind(type) == IR_StructTypeKind) {
    *offset = (size_t)llvm.OffsetOfElement(m->program->layout, type, index);
    return llvm.StructGetTypeAtIndex(type, index);
  }
  ir_type element = llvm.GetElementType(type);
  *offset = index * type_bytes(m, element);
  return element;
}

/* The interface gives only 64 bits of an integer; its text is "i128 -5". */
static term integer_constant(ir_value value, int width) {
  if (width <= 64) return term_of_bits(width, llvm.ConstIntGetZExtValue(value));
  INTEGER(number);
  char *text = llvm.PrintValueToString(value);
  const char *digits = strrchr(text, ' ');
  if (!digits || mpz_set_str(number, digits, 10) != 0) abort();
  llvm.DisposeMessage(text);
  return term_of_integer(width, number);
}

/* What is undefined is left unwritten. */
static void write_constant(struct machine *m, struct cell *cells, ir_value value) {
  ir_type type = llvm.TypeOf(value);
  if (llvm.IsUndef(value)) return;
  if (!is_aggregate(type)) {
    term bits = term_of(m, value);
    cells_write(cells, term_resize(bits, (bits->width + 7) / 8 * 8, false));
    return;
  }
  for (unsigned i = 0; i < count_members(type); i++) {
    size_t offset;
    type_member(m, type, i, &offset);
    write_constant(m, cells + offset, llvm.GetAggregateElement(value, i));
  }
}

static term aggregate_constant(struct machine *m, ir_value value, int width) {
  struct cell *cells = allocate((size_t)width / 8, sizeof *cells);
  write_constant(m, cells, value);
  term whole = cells_read(m, cells, (size_t)width / 8);
  free(cells);
  return whole;
}

static term vector_constant(struct machine *m, ir_value value) {
  term vector = term_of(m, llvm.GetAggregateElement(value, 0));
  for (unsigned i = 1; i < type_lanes(llvm.TypeOf(value)); i++)
    vector = term_concat(term_of(m, llvm.GetAggregateElement(value, i)), vector);
  return vector;
}

term element_address(struct machine *m, ir_value value) {
  if (is_vector(llvm.TypeOf(value))) machine_refuse(m, "it uses a vector of pointers");
  term address = operand_of(m, value, 0);
  ir_type type = llvm.GetGEPSourceElementType(value);
  for (unsigned k = 1; k < (unsigned)llvm.GetNumOperands(value); k++) {
    term index = term_resize(operand_of(m, value, k), address->width, true);
    if (k > 1 && llvm.GetTypeKind(type) == IR_StructTypeKind) {
      size_t offset;
      type = type_member(m, type, (unsigned)term_int(index), &offset);
      address = term_add(address, term_of_bits(address->width, offset));
      continue;
    }
    if (k > 1) type = llvm.GetElementType(type);
    address =
        term_add(address, term_multiply(index, term_of_bits(address->width, type_bytes(m, type))));
  }
  return address;
}

/* Clang leaves only arithmetic on addresses unfolded. */
static term constant_expression(struct machine *m, ir_value value, int width) {
  switch (llvm.GetConstOpcode(value)) {
  case IR_GetElementPtr: return element_address(m, value);
  case IR_BitCast:
  case IR_Trunc:
  case IR_PtrToInt:
  case IR_IntToPtr: return term_resize(operand_of(m, value, 0), width, false);
  case IR_Sub: return difference_of(operand_of(m, value, 0), operand_of(m, value, 1));
  case IR_SDiv: return term_quotient(operand_of(m, value, 0), operand_of(m, value, 1), true);
  default: machine_refuse(m, "it has a constant expression that the prover does not know");
  }
}

/* The linker gathers the globals of one section, and names its two ends. Null for any other name.
 */
static term section_end(struct machine *m, ir_value end) {
  const char *name = ir_name(end);
  bool is_start = text_starts(name, "__start_");
  if (!m->is_loading || !llvm.IsDeclaration(end) || (!is_start && !text_starts(name, "__stop_")))
    return NULL;
  const char *section = name + strlen(is_start ? "__start_" : "__stop_");
  char *start_name = text_format("__start_%s", section);
  size_t number = numbering_find(&m->globals, llvm.GetNamedGlobal(m->program->module, start_name));
  free(start_name);
  if (number == NO_NUMBER) return NULL;
  struct object *object = &m->object[number];
  bool is_gathered = object->cells;
  for (ir_value g = llvm.GetFirstGlobal(m->program->module); g && !is_gathered;
       g = llvm.GetNextGlobal(g)) {
    if (!llvm.GetSection(g) || strcmp(llvm.GetSection(g), section) != 0 || !llvm.GetInitializer(g))
      continue;
    size_t bytes = type_bytes(m, llvm.GlobalGetValueType(g));
    object->cells = reallocate(object->cells, object->size + bytes, sizeof(struct cell));
    write_constant(m, memset(object->cells + object->size, 0, bytes * sizeof(struct cell)),
                   llvm.GetInitializer(g));
    object->size += bytes;
  }
  return term_add(machine_address(m, number),
                  term_of_bits(m->program->pointer_bits, is_start ? 0 : object->size));
}

static term constant_of(struct machine *m, ir_value value) {
  size_t object = numbering_find(&m->globals, value);
  if (object != NO_NUMBER) {
    term end = section_end(m, value);
    return end ? end : machine_address(m, object);
  }
  ir_type type = llvm.TypeOf(value);
  int width = type_bits(m, type);
  if (llvm.IsAGlobalAlias(value) && llvm.GetLinkage(value) != IR_WeakAnyLinkage)
    return term_of(m, llvm.AliasGetAliasee(value));
  if (llvm.IsUndef(value)) return machine_variable(m, ORIGIN_UNKNOWN, width);
  if (llvm.IsNull(value)) return term_of_int(width, 0);
  if (llvm.IsAConstantExpr(value)) return constant_expression(m, value, width);
  if (is_vector(type)) return vector_constant(m, value);
  if (is_aggregate(type)) return aggregate_constant(m, value, width);
  if (llvm.IsAConstantFP(value))
    value = llvm.ConstBitCast(value, llvm.IntTypeInContext(m->program->context, (unsigned)width));
  if (!llvm.IsAConstantInt(value))
    machine_refuse(m, "it uses %s, which is chosen when the program is loaded", ir_name(value));
  return integer_constant(value, width);
}

term term_of(struct machine *m, ir_value value) {
  if (llvm.IsAConstant(value)) return constant_of(m, value);
  size_t number = numbering_find(&m->function->numbers, value);
  if (number == NO_NUMBER || !m->state->value[number])
    machine_refuse(m, "it has an operand that the prover does not know");
  return m->state->value[number];
}

term operand_of(struct machine *m, ir_value user, unsigned index) {
  return term_of(m, llvm.GetOperand(user, index));
}

/* Another file's definition would win over a weak one. */
struct cell *global_cells(struct machine *m, struct object *object) {
  if (object->cells) return object->cells;
  ir_value initial = llvm.GetInitializer(object->value);
  if (!initial || llvm.GetLinkage(object->value) == IR_WeakAnyLinkage) return NULL;
  size_t size = type_bytes(m, llvm.TypeOf(initial));
  if (size > LARGEST_GLOBAL)
    machine_refuse(m, "it uses %s, which is too large for the prover: over %d bytes",
                   ir_name(object->value), LARGEST_GLOBAL);
  struct cell *cells = allocate(size + 1, sizeof *cells);
  write_constant(m, cells, initial);
  object->size = size;
  return object->cells = cells;
}

static bool is_only_read(ir_value address) {
  for (ir_use use = llvm.GetFirstUse(address); use; use = llvm.GetNextUse(use)) {
    ir_value user = llvm.GetUser(use);
    unsigned kind = llvm.IsAInstruction(user)    ? llvm.GetInstructionOpcode(user)
                    : llvm.IsAConstantExpr(user) ? llvm.GetConstOpcode(user)
                                                 : 0;
    bool is_copied = llvm.IsAMemCpyInst(user) && llvm.GetOperand(user, 0) != address;
    bool is_read = kind == IR_Load && !llvm.GetVolatile(user);
    if (!is_copied && !is_read && !(kind == IR_GetElementPtr && is_only_read(user))) return false;
  }
  return true;
}

bool global_is_never_written(const struct machine *m, struct object *object) {
  bool is_shared = m->build.has_other_code && llvm.GetLinkage(object->value) != IR_InternalLinkage;
  if (object->constancy == UNCHECKED)
    object->constancy =
        llvm.IsGlobalConstant(object->value) || (!is_shared && is_only_read(object->value))
            ? NEVER_WRITTEN
            : MAY_BE_WRITTEN;
  return object->constancy == NEVER_WRITTEN;
}
