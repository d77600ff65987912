/* The call of a batch function, on arrays of any length. */
#include "runner/translate/arrays.h"

static term array_length(const struct machine *m) {
  return term_resize(term_variable(ORIGIN_POSITION, 0, POSITION_BITS), m->program->pointer_bits,
                     false);
}

static void require_tiling(struct machine *m) {
  const struct array_loops *loops = m->loops;
  term length = array_length(m),
       element = term_variable(ORIGIN_POSITION, 1 + MOST_LOOPS, length->width);
  machine_event(m, EVENT_UNKNOWN, sweeps_overrun(loops->sweep, loops->sweeps, length),
                "it may go beyond its arrays");
  machine_event(m, EVENT_UNKNOWN, sweeps_miss(loops->sweep, loops->sweeps, length, element),
                "it may leave out an element of its arrays, or come to one twice");
}

static void call_batch(struct machine *m, const struct ir_entry *entry) {
  enum { OUT, FIRST_OPERAND, COUNT = 4, CONTEXT, PARAMETERS };
  int bits = m->program->pointer_bits;
  const size_t *bytes = m->loops->bytes;
  struct place batch = place_of(entry->batch);
  struct function *function = batch.object == NO_NUMBER
                                  ? NULL
                                  : program_function(m->program, m->object[batch.object].value);
  if (!function || function->parameters != PARAMETERS)
    machine_refuse(m, "the prover does not have the code of its batch function");
  vet_function(m, function);
  term arguments[PARAMETERS];
  for (size_t array = 0; array < ALL_ARRAYS; array++) {
    term address = machine_address(
        m, machine_add_object(m, (struct object){.kind = OBJECT_ARRAY, .slot = array}));
    arguments[array == OUT_ARRAY ? OUT : FIRST_OPERAND + array] =
        bytes[array] ? address : term_of_int(bits, 0);
  }
  arguments[COUNT] = array_length(m);
  arguments[CONTEXT] = entry->context;
  for (unsigned k = 0; k < PARAMETERS; k++)
    if (type_bits(m, llvm.TypeOf(llvm.GetParam(function->value, k))) != bits)
      machine_refuse(m, "its batch function has the wrong type");
  state_add_local(m, WINDOW_LANES * bytes[OUT_ARRAY]);
  execute(m, function, arguments);
  if (m->state) arrays_require_whole_turns(m);
}

/* Numbers start afresh, so that two entries with the same code get the same terms. */
static void reset(struct machine *m, size_t objects) {
  m->objects = objects;
  m->variables = 0;
  m->steps = m->depth = m->position_branches = m->loops->entries = m->loops->sweeps = 0;
  m->function = NULL;
  m->sequence = NULL;
  m->purity = (struct purity){0};
  m->instruction = NULL;
  m->translation = (struct translation){0};
  m->loops->turn.number = NULL;
  m->loops->has_strayed = false;
  m->state = state_new(m);
}

/* A loop is not learnt if its first try is refused, and then that refusal is the cause. */
static void refuse_all(struct machine *m) {
  size_t i = m->translation.events;
  while (i && m->translation.event[i - 1].kind != EVENT_UNKNOWN) i--;
  if (i)
    m->translation.event[i - 1].condition = term_truth(true);
  else
    machine_event(m, EVENT_UNKNOWN, term_truth(true), not_plain);
}

struct translation machine_translate(struct machine *m, const struct ir_entry *entry,
                                     const size_t bytes[4]) {
  const size_t objects = m->objects;
  jmp_buf path_end;
  m->loops = allocate(1, sizeof *m->loops);
  m->loops->bytes = bytes;
  setjmp(m->loops->start_again);
  reset(m, objects);
  m->path_end = &path_end;
  if (!setjmp(path_end)) call_batch(m, entry);
  m->path_end = NULL;
  m->state = state_new(m);
  if (!m->translation.results || m->loops->has_strayed) refuse_all(m);
  require_tiling(m);
  m->objects = objects;
  m->loops = NULL;
  return m->translation;
}
