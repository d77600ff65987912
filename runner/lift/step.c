/* One instruction. */
#include "runner/lift/executor.h"
#include "runner/util/fail.h"

#include <stdlib.h>

enum { FLAG_WORDS = 4 };

struct stepper {
  struct executor *executor;
  struct paths *next;
  term *temporary;
};

/* Each of these functions returns whether the path goes on. */
static bool refuse(struct executor *e, term condition) {
  const struct lifted *instruction = e->instruction;
  executor_event(e, EVENT_UNKNOWN, condition,
                 *instruction->text
                     ? KEPT("the prover does not know the instruction '%s'%s%s", instruction->text,
                            *instruction->advice ? ". " : "", instruction->advice)
                     : "it comes to bytes that are no instruction, or no code of the program");
  return !term_is_ones(condition);
}

static bool trap(struct executor *e, term condition) {
  if (!term_is_zero(condition))
    executor_event(e, EVENT_ABORT, condition,
                   KEPT("the instruction '%s' traps", e->instruction->text));
  return !term_is_ones(condition);
}

static term seen(struct executor *e, term x) {
  return placement_seen(&e->placements, e->instruction->address, x);
}

static void go_to(const struct stepper *s, uint64_t target, term condition, bool is_last) {
  struct executor *e = s->executor;
  struct path path = {target, e->instruction, guard_with(e->path->guard, condition),
                      e->path->store};
  if (is_last)
    e->path->store = (struct store){0};
  else
    path.store = store_copy(&e->path->store);
  *APPEND(s->next->path, s->next->count) = path;
}

/* Several values of an index may lead to one place. */
static size_t join_alternatives(struct alternatives targets) {
  size_t count = 0;
  FOR_EACH (target, targets.alternative, targets.count) {
    struct alternative *same = targets.alternative;
    while (same < targets.alternative + count && same->value != target->value) same++;
    if (same == targets.alternative + count)
      targets.alternative[count++] = *target;
    else
      same->condition = term_or(same->condition, target->condition);
  }
  return count;
}

/* Where the path's own conditions decide a branch, it is none. */
static term decided(const struct path *path, term condition) {
  if (term_is_constant(condition)) return condition;
  for (const struct guard *guard = path->guard; guard; guard = guard->before)
    if (guard->last == condition || guard->last == term_not(condition))
      return term_truth(guard->last == condition);
  return condition;
}

static bool jump(const struct stepper *s, bool returns, term condition, term target) {
  struct executor *e = s->executor;
  condition = decided(e->path, seen(e, condition));
  if (term_is_zero(condition)) return true;
  struct alternatives targets = alternatives_of(e, seen(e, target), condition);
  targets.count = join_alternatives(targets);
  for (size_t i = 0; i < targets.count; i++) {
    struct alternative to = targets.alternative[i];
    if (!returns && e->instruction->role != ROLE_CALL)
      code_add_target(e->code, e->instruction, to.value);
    go_to(s, to.value, term_and(condition, to.condition),
          term_is_ones(condition) && i + 1 == targets.count);
  }
  free(targets.alternative);
  if (!term_is_ones(condition)) e->path->guard = guard_with(e->path->guard, term_not(condition));
  return !term_is_ones(condition);
}

static bool operate(const struct stepper *s, const struct statement *statement, const term *x) {
  struct executor *e = s->executor;
  if (e->code->float_refusal && operation_is_on_floats(&statement->operation)) {
    executor_event(e, EVENT_UNKNOWN, term_truth(true), e->code->float_refusal);
    return false;
  }
  term traps = NULL;
  struct use use = {&statement->operation, e->code->architecture->family, e->instruction->mnemonic,
                    statement->width, .traps = &traps};
  memcpy(use.x, x, sizeof use.x);
  term result = s->temporary[statement->result] = operation_apply(use);
  if (!result) return refuse(e, term_truth(true));
  counters_note(&e->counters, (uintptr_t)statement, &use, result, e->placements.is_watched);
  if (result->origins == ORIGIN_POSITION && result->width > 1 && result->unsigned_bits == 1)
    placement_tested(&e->placements, (uintptr_t)statement, result);
  return !traps || trap(e, seen(e, traps));
}

/* For a source of 0, bsfl and bsrl may keep the high half of their register, which VEX clears. VEX
 * has set the flags by then. */
static void put(struct executor *e, size_t offset, term value) {
  enum { HALF = 32, ZERO_FLAG = 6 };
  size_t flags = e->code->lifter.places.flags;
  const char *mnemonic = e->instruction->mnemonic;
  if (offset < flags && (text_equal(mnemonic, "bsfl") || text_equal(mnemonic, "bsrl"))) {
    term is_zero = term_extract(register_read(e, flags + sizeof(uint64_t), 1), ZERO_FLAG, 1);
    term kept = term_and(register_read(e, offset + HALF / 8, HALF / 8), term_unknown(HALF));
    value = term_with_bits(value, HALF, term_select(is_zero, kept, term_of_int(HALF, 0)));
  }
  register_write(e, offset, value);
}

static bool run_statement(const struct stepper *s, const struct statement *statement) {
  struct executor *e = s->executor;
  term x[MOST_OPERANDS] = {0}, *result = &s->temporary[statement->result];
  for (int k = 0; k < statement->operands; k++)
    x[k] = statement->constant[k] ? statement->constant[k] : s->temporary[statement->temporary[k]];
  if (!x[0]) return refuse(e, term_truth(true));
  size_t bytes = (size_t)statement->width / 8;
  switch (statement->kind) {
  case STATEMENT_GET: *result = register_read(e, term_word(x[0]), bytes); break;
  case STATEMENT_PUT: put(e, term_word(x[0]), x[1]); return true;
  case STATEMENT_LOAD: *result = memory_read(e, x[0], bytes, seen(e, x[1])); break;
  case STATEMENT_STORE: return memory_write(e, x[0], x[2], seen(e, x[1]));
  case STATEMENT_COPY: *result = x[0]; break;
  case STATEMENT_SELECT: *result = term_select_parts(x[0], x[1], x[2]); break;
  case STATEMENT_JUMP:
  case STATEMENT_RETURN: return jump(s, statement->kind == STATEMENT_RETURN, x[0], x[1]);
  case STATEMENT_TRAP: return trap(e, seen(e, x[0]));
  case STATEMENT_UNKNOWN: return term_is_zero(x[0]) || refuse(e, seen(e, x[0]));
  default: return operate(s, statement, x);
  }
  return *result;
}

static void forget_undefined_flags(struct executor *e) {
  term record[FLAG_WORDS];
  size_t place = e->code->lifter.places.flags;
  for (size_t i = 0; i < FLAG_WORDS; i++)
    record[i] = register_read(e, place + i * sizeof(uint64_t), sizeof(uint64_t));
  flags_forget(e->instruction->undefined_flags, record);
  for (size_t i = 0; i < FLAG_WORDS; i++)
    register_write(e, place + i * sizeof(uint64_t), record[i]);
}

void step(struct executor *e, struct path path, struct paths *next) {
  e->path = &path;
  struct lifted *instruction = e->instruction = code_instruction(e->code, path.address);
  struct stepper s = {e, next, allocate((size_t)instruction->temporaries + 1, sizeof(term))};
  size_t successors = next->count;
  bool goes_on = instruction->role == ROLE_REFUSED
                     ? refuse(e, term_truth(true))
                     : trap(e, term_truth(instruction->role == ROLE_TRAP));
  for (size_t i = 0; goes_on && i < instruction->statements; i++) {
    if (i + 1 == instruction->statements && instruction->undefined_flags) forget_undefined_flags(e);
    goes_on = run_statement(&s, &instruction->statement[i]);
  }
  instruction->has_stopped = next->count == successors;
  free(s.temporary);
  store_free(&path.store);
  e->steps++;
  e->path = NULL;
  e->instruction = NULL;
}
