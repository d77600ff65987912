/* The machine's objects, and what it records. */
#include "runner/translate/machine.h"

term machine_variable(struct machine *m, enum origin origin, int width) {
  return term_variable(origin, m->variables++, width);
}

/* Undefined behaviour is charged to the operands in question, so it must be their doing alone. The
 * places in the arrays that a translation considers include some that no call reaches. */
static bool is_operands_doing(const struct state *state, term condition) {
  unsigned origins =
      condition->origins | (guard_condition(state->guard)->origins & ~(unsigned)ORIGIN_POSITION);
  for (const struct guard *guard = state->guard; guard && guard->depth > state->depth_at_element;
       guard = guard->before)
    origins |= guard->last->origins;
  return term_is_ones(state->is_amid_element) &&
         !(origins & (ORIGIN_POSITION | ORIGIN_ELEMENT | ORIGIN_ADDRESS));
}

void machine_event(struct machine *m, enum event_kind kind, term condition, const char *text) {
  if (term_is_zero(condition)) return;
  if (kind == EVENT_UNDEFINED && !is_operands_doing(m->state, condition)) {
    kind = EVENT_UNKNOWN;
    text = text_format("it may be that %s", text);
  }
  condition = term_and(guard_condition(m->state->guard), condition);
  if (term_is_zero(condition)) return;
  struct translation *t = &m->translation;
  if (!(t->events & (t->events - 1)))
    t->event = reallocate(t->event, 2 * t->events + 1, sizeof *t->event);
  t->event[t->events++] =
      (struct event){kind, condition, text, m->instruction ? m->instruction->value : NULL};
}

void machine_stop(struct machine *m, enum event_kind kind, const char *text) {
  machine_event(m, kind, term_truth(true), text);
  longjmp(*m->path_end, 1);
}

int64_t machine_constant(struct machine *m, term x, const char *what) {
  if (!term_is_constant(x)) machine_refuse(m, "%s is not a constant", what);
  return term_int(x);
}

char *event_text(const struct event *event) {
  if (!event->place) return text_format("%s", event->text);
  unsigned length = 0, line = llvm.GetDebugLocLine(event->place);
  const char *file = line ? llvm.GetDebugLocFilename(event->place, &length) : NULL;
  if (!length)
    return text_format("%s, in %s", event->text,
                       ir_title(llvm.GetBasicBlockParent(llvm.GetInstructionParent(event->place))));
  if (text_starts(file, "--bind ")) return text_format("%s, in the binding", event->text);
  const char *slash = memrchr(file, '/', length);
  const char *name = slash ? slash + 1 : file;
  return text_format("%s, at %.*s:%u", event->text, (int)(file + length - name), name, line);
}

size_t machine_add_object(struct machine *m, struct object object) {
  if (!(m->objects & (m->objects - 1)))
    m->object = reallocate(m->object, 2 * m->objects + 1, sizeof object);
  m->object[m->objects] = object;
  return m->objects++;
}

term machine_address(const struct machine *m, size_t object) {
  return term_variable(ORIGIN_ADDRESS, (int)object, m->program->pointer_bits);
}

struct place place_of(term address) {
  struct place place = {NO_NUMBER, address, term_of_int(address->width, 0)};
  while (place.base->kind == TERM_ADD) {
    int side = !(place.base->operand[0]->origins & ORIGIN_ADDRESS);
    place.offset = term_add(place.offset, place.base->operand[!side]);
    place.base = place.base->operand[side];
  }
  bool is_address = place.base->kind == TERM_VARIABLE && place.base->origins == ORIGIN_ADDRESS;
  if (is_address) place.object = (size_t)place.base->detail;
  return place;
}

term difference_of(term a, term b) {
  struct place first = place_of(a), second = place_of(b);
  bool is_distance = first.object != NO_NUMBER && first.object == second.object;
  return is_distance ? term_subtract(first.offset, second.offset) : term_subtract(a, b);
}

static struct machine *machine_new(struct program *program, struct build_facts build) {
  struct machine *m = allocate(1, sizeof *m);
  m->program = program;
  m->build = build;
  for (ir_value f = llvm.GetFirstFunction(program->module); f; f = llvm.GetNextFunction(f))
    numbering_add(&m->globals, f,
                  machine_add_object(m, (struct object){.kind = OBJECT_FUNCTION, .value = f}));
  for (ir_value g = llvm.GetFirstGlobal(program->module); g; g = llvm.GetNextGlobal(g))
    numbering_add(&m->globals, g,
                  machine_add_object(m, (struct object){.kind = OBJECT_GLOBAL, .value = g}));
  return m;
}

const char *machine_open(struct machine **machine, const struct clang *clang,
                         const struct bitcode *bitcode) {
  if (bitcode->refusal) return bitcode->refusal;
  const char *refusal = llvm_load(clang->library_folder, clang->version);
  if (refusal) return text_format("the IR of %s cannot be read: %s", clang->name, refusal);
  struct program *program = allocate(1, sizeof *program);
  refusal = program_read(program, &bitcode->paths);
  if (!refusal) *machine = machine_new(program, bitcode->build);
  return refusal;
}

const char *machine_ambiguity(const struct machine *m) { return m->program->ambiguity; }
