/* Control flow. Paths wait at blocks, and the earliest block goes first, so that paths are joined
 * as soon as they meet. Any order would be right; this one keeps the formulas small. */
#include "runner/translate/machine.h"

#include <stdlib.h>
#include <sys/resource.h>

enum {
  MOST_STEPS = 20000000,
  MOST_TERMS = 2000000,
  MOST_KILOBYTES = 2 << 20,
  MOST_DEPTH = 256,
  MOST_TURNS = 300,
  LARGEST_LOCAL = 1 << 16
};

struct path {
  size_t block;
  bool jumps_back;
  struct state *state;
};

/* One call. */
struct frame {
  struct function *function;
  size_t values, paths;
  struct path *path;
  struct loop *loop; /* for each block */
  struct sequence sequence;
  struct state *returned;
  term result;
};

static void join_values(const struct frame *frame, term is_first, struct state *state,
                        const struct state *other) {
  for (size_t i = 0; i < frame->function->instructions; i++) {
    term *own = &state->value[i];
    if (*own == other->value[i]) continue;
    bool is_needed = *own && other->value[i] && frame->function->instruction[i].outlives_block;
    *own = is_needed ? term_select(is_first, *own, other->value[i]) : NULL;
  }
}

static void add_path(struct machine *m, struct frame *frame, struct path path) {
  for (size_t i = 0; i < frame->paths; i++) {
    struct path *waiting = &frame->path[i];
    if (waiting->block != path.block || waiting->jumps_back != path.jumps_back) continue;
    join_values(frame, state_join(m, waiting->state, path.state), waiting->state, path.state);
    state_free(path.state);
    return;
  }
  frame->path[frame->paths++] = path;
}

/* A jump back waits for the rest of its loop, and an inner loop goes before an outer one. */
static bool goes_before(const struct function *f, const struct path *a, const struct path *b) {
  size_t first = a->jumps_back ? 2 * f->block[a->block].loop_end + 1 : 2 * a->block;
  size_t second = b->jumps_back ? 2 * f->block[b->block].loop_end + 1 : 2 * b->block;
  return first != second ? first < second : a->block > b->block;
}

static struct path take_path(struct frame *frame) {
  struct path *first = frame->path;
  for (size_t i = 1; i < frame->paths; i++)
    if (goes_before(frame->function, &frame->path[i], first)) first = &frame->path[i];
  struct path path = *first;
  *first = frame->path[--frame->paths];
  return path;
}

/* All of a block's phis read their values before any is set. */
static void set_phis(struct machine *m, const struct basic_block *from,
                     const struct basic_block *to, struct state *next) {
  const struct instruction *phi = &m->function->instruction[to->first];
  size_t count = 0;
  while (phi[count].kind == IR_PHI) count++;
  term *incoming = allocate(count + 1, sizeof(term));
  for (size_t i = 0; i < count; i++)
    for (unsigned k = 0; k < llvm.CountIncoming(phi[i].value); k++)
      if (llvm.GetIncomingBlock(phi[i].value, k) == from->value)
        incoming[i] = term_of(m, llvm.GetIncomingValue(phi[i].value, k));
  memcpy(next->value + to->first, incoming, count * sizeof(term));
  free(incoming);
}

/* Sends the running path on, if a condition holds. A jump that is sure takes the state with it. */
static void jump(struct machine *m, struct frame *frame, size_t from, unsigned successor,
                 term condition) {
  if (term_is_zero(condition) || !m->state) return;
  if (m->is_loading) machine_constant(m, condition, "a condition");
  m->position_branches += (condition->origins & ORIGIN_POSITION) != 0;
  const struct function *f = frame->function;
  size_t to = numbering_find(&f->numbers, llvm.GetSuccessor(m->instruction->value, successor));
  struct state *next = term_is_ones(condition) ? m->state : state_copy(m, m->state, frame->values);
  set_phis(m, &f->block[from], &f->block[to], next);
  next->guard = guard_with(next->guard, condition);
  if (next == m->state) m->state = NULL;
  add_path(m, frame, (struct path){to, to <= from, next});
}

static void jump_by_value(struct machine *m, struct frame *frame, size_t from) {
  ir_value value = m->instruction->value;
  term selector = operand_of(m, value, 0), is_other = term_truth(true);
  for (unsigned k = 1; k < llvm.GetNumSuccessors(value) && m->state; k++) {
    ir_value label =
        llvm.GetSwitchCaseValue ? llvm.GetSwitchCaseValue(value, k) : llvm.GetOperand(value, 2 * k);
    term matches = term_equal(selector, term_of(m, label));
    is_other = term_and(is_other, term_not(matches));
    jump(m, frame, from, k, matches);
  }
  jump(m, frame, from, 0, is_other);
}

static void branch(struct machine *m, struct frame *frame, size_t from) {
  ir_value value = m->instruction->value;
  term condition =
      llvm.GetNumSuccessors(value) == 2 ? term_of(m, llvm.GetCondition(value)) : term_truth(true);
  jump(m, frame, from, 0, condition);
  jump(m, frame, from, 1, term_not(condition));
}

static void give_back(struct machine *m, struct frame *frame) {
  ir_value value = m->instruction->value;
  term result = llvm.GetNumOperands(value) ? operand_of(m, value, 0) : NULL;
  if (frame->returned) {
    term is_earlier = state_join(m, frame->returned, m->state);
    if (result) frame->result = term_select(is_earlier, frame->result, result);
    return;
  }
  frame->result = result;
  frame->returned = m->state;
  m->state = NULL;
}

static term call(struct machine *m, const struct instruction *instruction) {
  ir_value value = instruction->value, callee = llvm.GetCalledValue(value);
  if (llvm.IsAInlineAsm(callee)) {
    if (!text_starts(instruction->text, "call void asm sideeffect \"\", ") ||
        llvm.GetNumArgOperands(value))
      machine_refuse(m, "it has assembly code, which the IR does not describe");
    return NULL;
  }
  struct place place = place_of(term_of(m, callee));
  if (place.object == NO_NUMBER || m->object[place.object].kind != OBJECT_FUNCTION ||
      !term_is_zero(place.offset))
    machine_refuse(m, "it calls through a pointer that the prover cannot follow");
  callee = m->object[place.object].value;
  if (llvm.GetCalledFunctionType(value) != llvm.GlobalGetValueType(callee))
    machine_refuse(m, "it calls %s as a function of another type", ir_name(callee));
  struct function *function = program_function(m->program, callee);
  if (!function) return call_library(m, ir_name(callee), value);
  if (m->depth == MOST_DEPTH) machine_refuse(m, "its calls nest more than %d deep", MOST_DEPTH);
  vet_function(m, function);
  term *arguments = allocate(function->parameters + 1, sizeof(term));
  for (unsigned k = 0; k < function->parameters; k++) arguments[k] = operand_of(m, value, k);
  struct purity purity = m->purity;
  take_promises(m, value, function, arguments);
  term result = execute(m, function, arguments);
  m->purity = purity;
  free(arguments);
  return result;
}

static term new_local(struct machine *m, size_t size) {
  if (size > LARGEST_LOCAL)
    machine_refuse(m, "it has a variable that is too large for the prover: over %d bytes",
                   LARGEST_LOCAL);
  return machine_address(m, state_add_local(m, size));
}

/* Paths can be joined only if they have the same variables, so all are made in the first block. */
static term make_variable(struct machine *m, ir_value value, size_t block) {
  term count = operand_of(m, value, 0);
  if (block || !term_is_constant(count) || term_int(count) != 1)
    machine_refuse(m, "it has an array whose length varies");
  return new_local(m, type_bytes(m, llvm.GetAllocatedType(value)));
}

static term load(struct machine *m, ir_value value) {
  int width = type_bits(m, llvm.TypeOf(value));
  return term_extract(memory_load(m, operand_of(m, value, 0), (size_t)(width + 7) / 8), 0, width);
}

static void store(struct machine *m, ir_value value) {
  term x = operand_of(m, value, 0);
  memory_store(m, operand_of(m, value, 1), term_resize(x, (x->width + 7) / 8 * 8, false));
}

/* Returns the instruction's value, if it has one. */
static term step(struct machine *m, struct frame *frame, size_t block,
                 const struct instruction *instruction) {
  term result = NULL;
  switch (instruction->kind) {
  case IR_PHI: return m->state->value[instruction - frame->function->instruction];
  case IR_Alloca: return make_variable(m, instruction->value, block);
  case IR_Load: return load(m, instruction->value);
  case IR_Store: store(m, instruction->value); return NULL;
  case IR_Call:
  case IR_Invoke: return call(m, instruction);
  case IR_Br: branch(m, frame, block); return NULL;
  case IR_Switch: jump_by_value(m, frame, block); return NULL;
  case IR_Ret: give_back(m, frame); return NULL;
  case IR_Unreachable:
    machine_event(m, EVENT_UNDEFINED, term_truth(true),
                  "it reaches code that is said to be unreachable");
    machine_stop(m, EVENT_ABORT, "it reaches code that is said to be unreachable");
  default: result = compute_instruction(m, instruction);
  }
  if (!result)
    machine_refuse(m, "it has the instruction '%.*s', which the prover does not know",
                   (int)strcspn(instruction->text, " \n"), instruction->text);
  return result;
}

/* False if the path needs no further turn. Only turns that depend on the operands count to the
 * limit. */
static bool start_turn(struct machine *m, struct loop *loop, bool jumps_back) {
  if (!jumps_back) {
    state_free(loop->start);
    *loop = (struct loop){.guard = m->state->guard};
    if (m->loops) arrays_enter_loop(m, loop);
    return true;
  }
  if (loop->start && arrays_end_turn(m, loop)) return false;
  loop->turns += loop->guard != m->state->guard;
  loop->guard = m->state->guard;
  if (loop->turns > MOST_TURNS) machine_refuse(m, "a loop may take more than %d turns", MOST_TURNS);
  return true;
}

/* Asking for the memory in use is slow, so that is done only for some blocks. */
static void limit_size(struct machine *m) {
  enum { MEMORY_PERIOD = 64 };
  struct rusage usage;
  if (++m->blocks % MEMORY_PERIOD == 0 && getrusage(RUSAGE_SELF, &usage) == 0 &&
      usage.ru_maxrss > MOST_KILOBYTES)
    m->steps = MOST_STEPS;
  if (m->steps >= MOST_STEPS || terms_made() > MOST_TERMS)
    machine_refuse(m, "it runs too long for the prover: over %d steps, %d terms or %d kB",
                   MOST_STEPS, MOST_TERMS, MOST_KILOBYTES);
}

static void run_block(struct machine *m, struct frame *frame, const struct path *path) {
  const struct basic_block *block = &frame->function->block[path->block];
  m->instruction = &frame->function->instruction[block->first];
  if (block->loop_end && !start_turn(m, &frame->loop[path->block], path->jumps_back)) return;
  limit_size(m);
  for (size_t i = block->first; i < block->end && m->state; i++, m->steps++) {
    struct instruction *instruction = m->instruction = &frame->function->instruction[i];
    vet_instruction(m, instruction);
    sequence_start_instruction(m);
    term result = step(m, frame, path->block, instruction);
    if (m->state) m->state->value[i] = result;
    sequence_end_instruction(m, instruction);
    if (instruction->kind == IR_Invoke) jump(m, frame, path->block, 0, term_truth(true));
  }
}

/* A parameter that is passed by value points to the function's own copy. */
static void take_arguments(struct machine *m, const struct function *f, const term *arguments) {
  unsigned by_value = llvm.GetEnumAttributeKindForName("byval", strlen("byval"));
  for (unsigned k = 0; k < f->parameters; k++) {
    term *parameter = &m->state->value[f->instructions + k];
    ir_attribute attribute = llvm.GetEnumAttributeAtIndex(f->value, k + 1, by_value);
    size_t size = attribute ? type_bytes(m, llvm.GetTypeAttributeValue(attribute)) : 0;
    *parameter = attribute ? new_local(m, size) : arguments[k];
    memory_copy(m, *parameter, arguments[k], size);
  }
}

/* `arguments` is null but for the first block. */
static void run_path(struct machine *m, struct frame *frame, const struct path *path,
                     const term *arguments) {
  jmp_buf path_end;
  m->state = path->state;
  m->path_end = &path_end;
  if (!setjmp(path_end)) {
    if (arguments) take_arguments(m, frame->function, arguments);
    run_block(m, frame, path);
  }
  state_free(m->state);
  m->path_end = NULL;
}

static void drop_locals(struct state *state, size_t kept) {
  for (; state->locals > kept; state->locals--)
    if (state->local[state->locals - 1]->owner == state->owner)
      free(state->local[state->locals - 1]);
}

/* Each path that stopped within the call is on record, so the caller's guard serves again after it.
 */
term execute(struct machine *m, struct function *function, const term *arguments) {
  struct frame frame = {.function = function,
                        .values = function->instructions + function->parameters,
                        .path = allocate(2 * function->blocks, sizeof *frame.path),
                        .loop = allocate(function->blocks, sizeof *frame.loop)};
  const struct state caller = *m->state;
  struct function *calling_function = m->function;
  struct instruction *calling_instruction = m->instruction;
  jmp_buf *path_end = m->path_end;
  m->state->value = allocate(frame.values, sizeof(term));
  m->function = function;
  m->depth++;
  sequence_enter(m, &frame.sequence, function);
  run_path(m, &frame, &(struct path){.state = m->state}, arguments);
  while (frame.paths) {
    struct path path = take_path(&frame);
    run_path(m, &frame, &path, NULL);
  }
  sequence_leave(m);
  m->depth--;
  m->function = calling_function;
  m->instruction = calling_instruction;
  m->path_end = path_end;
  m->state = frame.returned;
  if (m->state) {
    free(m->state->value);
    m->state->value = caller.value;
    m->state->guard = caller.guard;
    drop_locals(m->state, caller.locals);
  }
  for (size_t i = 0; i < function->blocks; i++) state_free(frame.loop[i].start);
  free(frame.path);
  free(frame.loop);
  return frame.result;
}
