/* The language leaves open in which order operands and arguments are worked out, and compilers
 * differ in it. Unoptimised IR keeps each expression as a tree of values, so the order matters
 * where one operand of an instruction has written what another has touched. */
#include "runner/translate/machine.h"

#include <stdlib.h>

enum { ARRAYS_BIT = 63 };

static uint64_t bit_of_slot(size_t slot) { return (uint64_t)1 << slot % ARRAYS_BIT; }

static void add_effects(struct effects *to, struct effects more) {
  to->touched |= more.touched;
  to->written |= more.written;
}

void sequence_enter(struct machine *m, struct sequence *sequence, const struct function *function) {
  *sequence = (struct sequence){.caller = m->sequence, .locals = m->state->locals};
  m->sequence = sequence;
  if (!m->build.is_by_other_compiler || m->is_loading) return;
  sequence->of_value = allocate(function->instructions, sizeof(struct effects));
  sequence->of_instruction = allocate(function->instructions, sizeof(struct effects));
}

void sequence_leave(struct machine *m) {
  free(m->sequence->of_value);
  free(m->sequence->of_instruction);
  m->sequence = m->sequence->caller;
}

void sequence_note_access(struct machine *m, const struct object *object, bool writes) {
  bool is_array = object->kind == OBJECT_ARRAY;
  if (!is_array && object->kind != OBJECT_LOCAL) return;
  uint64_t bit = is_array ? (uint64_t)1 << ARRAYS_BIT : bit_of_slot(object->slot);
  for (struct sequence *s = m->sequence; s && (is_array || object->slot < s->locals); s = s->caller)
    add_effects(&s->running, (struct effects){bit, writes ? bit : 0});
}

void sequence_start_instruction(struct machine *m) {
  m->sequence->running = (struct effects){0};
  m->sequence->locals = m->state->locals;
}

/* Null for a constant, a parameter or a block. */
static const struct instruction *operand_at(const struct machine *m, const struct instruction *user,
                                            int k) {
  if (k >= llvm.GetNumOperands(user->value)) return NULL;
  ir_value operand = llvm.GetOperand(user->value, (unsigned)k);
  size_t number = numbering_find(&m->function->numbers, operand);
  bool is_instruction =
      number < m->function->instructions && m->function->instruction[number].value == operand;
  return is_instruction ? &m->function->instruction[number] : NULL;
}

static struct effects *effects_of(const struct machine *m, const struct instruction *instruction) {
  return &m->sequence->of_value[instruction - m->function->instruction];
}

static bool line_has(const struct instruction *instruction, const char *text) {
  return memmem(instruction->text, strcspn(instruction->text, "\n"), text, strlen(text));
}

/* A structure stays in a variable of Clang's own while the rest of its expression is worked out. */
static bool is_temporary(const struct instruction *variable) {
  const char *name = ir_name(variable->value);
  return text_starts(name, "coerce") || (strpbrk(name, ".-") && !strstr(name, ".addr"));
}

/* The temporary that an operand points into, or null. */
static const struct instruction *temporary_at(const struct machine *m,
                                              const struct instruction *user, int k) {
  const struct instruction *address = operand_at(m, user, k);
  while (address && address->kind == IR_GetElementPtr) address = operand_at(m, address, 0);
  if (!address || address->kind != IR_Alloca) return NULL;
  bool is_result = k == 0 && text_starts(ir_name(address->value), "tmp") && line_has(user, "sret(");
  return is_result || is_temporary(address) ? address : NULL;
}

static uint64_t bit_of_variable(const struct machine *m, const struct instruction *variable) {
  term address = m->state->value[variable - m->function->instruction];
  return address ? bit_of_slot(m->object[place_of(address).object].slot) : 0;
}

/* These join values of which one is chosen, or the checks that a sanitiser makes of one value. */
static bool has_ordered_operands(const struct machine *m, const struct instruction *instruction) {
  bool joins_checks = (instruction->kind == IR_And || instruction->kind == IR_Or) &&
                      line_has(instruction, "!nosanitize");
  return instruction->kind == IR_PHI || joins_checks ||
         (instruction->kind == IR_Store && temporary_at(m, instruction, 1));
}

static void note_difference(struct machine *m, const struct instruction *instruction) {
  if (m->program->ambiguity) return;
  struct event event = {
      .text = "it depends on the order in which a compiler works out operands or arguments",
      .place = instruction->value};
  m->program->ambiguity = text_keep(event_text(&event));
}

static bool clash(const struct machine *m, struct effects a, struct effects b) {
  return ((a.written & b.touched) | (a.touched & b.written)) & ~m->sequence->temporaries;
}

static struct effects effects_of_operands(struct machine *m, const struct instruction *user) {
  struct effects all = {0};
  for (int k = 0; k < llvm.GetNumOperands(user->value); k++) {
    const struct instruction *operand = operand_at(m, user, k);
    if (!operand) continue;
    struct effects own = *effects_of(m, operand);
    if (clash(m, own, all) && !has_ordered_operands(m, user)) note_difference(m, user);
    add_effects(&all, own);
  }
  return all;
}

/* 0 for an instruction that has no place in the source. */
static uint64_t place_in_source(const struct instruction *instruction) {
  return (uint64_t)llvm.GetDebugLocLine(instruction->value) << 32 |
         llvm.GetDebugLocColumn(instruction->value);
}

static const struct instruction *first_of_tree(const struct machine *m,
                                               const struct instruction *root) {
  const struct instruction *first = root;
  for (int k = 0; k < llvm.GetNumOperands(root->value); k++) {
    const struct instruction *operand = operand_at(m, root, k);
    if (!operand || operand >= root || operand->kind == IR_Alloca) continue;
    operand = first_of_tree(m, operand);
    if (operand < first) first = operand;
  }
  return first;
}

/* An argument may also act in a comma or a statement expression, which its value does not show. So
 * all counts that runs before a call and stands after it in the source. A macro's code has one
 * place, so there the arguments' values show where they start. */
static void check_arguments(struct machine *m, const struct instruction *call) {
  if (llvm.GetNumArgOperands(call->value) < 2 || line_has(call, "@llvm.")) return;
  uint64_t start = place_in_source(call);
  const struct instruction *first = first_of_tree(m, call);
  struct effects later = {0};
  for (size_t i = (size_t)(call - m->function->instruction); start && i--;) {
    uint64_t place = place_in_source(&m->function->instruction[i]);
    if (!place) continue;
    if (place < start || (place == start && &m->function->instruction[i] < first)) return;
    if (clash(m, m->sequence->of_instruction[i], later)) note_difference(m, call);
    add_effects(&later, m->sequence->of_instruction[i]);
  }
}

/* An assignment, or ++ or --, has the value that it stores or the one that it loaded. */
static void take_store(struct machine *m, const struct instruction *store) {
  const struct instruction *value = operand_at(m, store, 0), *load = value;
  if (value) add_effects(effects_of(m, value), m->sequence->running);
  while (load && load->kind != IR_Load && load->kind != IR_PHI) load = operand_at(m, load, 0);
  if (load && load->kind == IR_Load &&
      llvm.GetOperand(load->value, 0) == llvm.GetOperand(store->value, 1)) {
    add_effects(effects_of(m, load), m->sequence->running);
    m->sequence->of_instruction[load - m->function->instruction] = (struct effects){0};
  }
  m->sequence->conditions = (struct effects){0};
}

static void fill_temporaries(struct machine *m, const struct instruction *user) {
  for (int k = 0; k < llvm.GetNumOperands(user->value); k++) {
    const struct instruction *temporary = temporary_at(m, user, k);
    if (!temporary) continue;
    m->sequence->temporaries |= bit_of_variable(m, temporary);
    add_effects(effects_of(m, temporary), *effects_of(m, user));
  }
}

void sequence_end_instruction(struct machine *m, const struct instruction *instruction) {
  struct sequence *sequence = m->sequence;
  if (!sequence->of_value) return;
  struct effects effects = effects_of_operands(m, instruction);
  bool is_call = instruction->kind == IR_Call || instruction->kind == IR_Invoke;
  add_effects(&effects, instruction->kind == IR_PHI ? sequence->conditions : sequence->running);
  *effects_of(m, instruction) = effects;
  sequence->of_instruction[instruction - m->function->instruction] = sequence->running;
  if (is_call) check_arguments(m, instruction);
  if (instruction->kind == IR_Br && !line_has(instruction, "!nosanitize"))
    add_effects(&sequence->conditions, effects);
  if (m->state && (is_call || instruction->kind == IR_Store)) fill_temporaries(m, instruction);
  if (instruction->kind == IR_Store && !temporary_at(m, instruction, 1)) take_store(m, instruction);
}
