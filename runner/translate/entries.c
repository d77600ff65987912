/* The shim's table, as the IR builds it when it is loaded. */
#include "runner/translate/machine.h"

#include <stdlib.h>

enum { WORD = 4, MOST_ENTRIES = 1 << 16 };

/* Reads the members of one of the ABI's structures in turn. They are laid out for the target, whose
 * pointers may not be as wide as numcert's own. */
struct members {
  struct machine *m;
  term address;
  size_t offset, size; /* what an older shim lacks is zero */
};

static term next_member(struct members *members, size_t bytes) {
  size_t offset = (members->offset + bytes - 1) / bytes * bytes;
  members->offset = offset + bytes;
  if (members->offset > members->size) return term_of_int(8 * (int)bytes, 0);
  return memory_load(
      members->m, term_add(members->address, term_of_bits(members->address->width, offset)), bytes);
}

static term next_pointer(struct members *members) {
  return next_member(members, (size_t)members->address->width / 8);
}

static uint32_t next_word(struct members *members) {
  return (uint32_t)machine_constant(members->m, next_member(members, WORD),
                                    "a member of the table");
}

static struct numcert_type next_type(struct members *members) {
  struct numcert_type type;
  type.kind = next_word(members);
  type.bits = next_word(members);
  type.exponent = (int32_t)next_word(members);
  type.radix = next_word(members);
  return type;
}

static void read_entry(struct members *members, struct ir_entry *entry) {
  struct machine *m = members->m;
  entry->suite = memory_string(m, next_pointer(members));
  entry->batch = next_pointer(members);
  entry->context = next_pointer(members);
  entry->wire.result = next_type(members);
  entry->wire.form = next_word(members);
  entry->wire.constant_operand = next_word(members);
  entry->constants = next_pointer(members);
  entry->wire.constant_count =
      (uint32_t)machine_constant(m, next_pointer(members), "a member of the table");
  entry->variant = memory_string(m, next_pointer(members));
  struct members types = {m, next_pointer(members), 0, SIZE_MAX};
  for (int k = 0; k < ALL_ARRAYS && !term_is_zero(types.address); k++)
    entry->wire.array_types[k] = next_type(&types);
}

static term run(struct machine *m, ir_value value) {
  struct function *function = value ? program_function(m->program, value) : NULL;
  if (!function || function->parameters)
    machine_refuse(m, "the prover does not have the code that builds it");
  vet_function(m, function);
  term result = execute(m, function, NULL);
  if (!m->state) longjmp(*m->path_end, 1);
  return result;
}

/* The list has a priority and a function for each; lower priorities run first. */
static void run_constructors(struct machine *m) {
  ir_value global = llvm.GetNamedGlobal(m->program->module, "llvm.global_ctors");
  if (!global) return;
  ir_value list = llvm.GetInitializer(global);
  for (uint64_t now = 0, next; now != UINT64_MAX; now = next) {
    next = UINT64_MAX;
    for (unsigned i = 0; i < llvm.GetArrayLength(llvm.TypeOf(list)); i++) {
      ir_value constructor = llvm.GetAggregateElement(list, i);
      uint64_t priority = llvm.ConstIntGetZExtValue(llvm.GetAggregateElement(constructor, 0));
      if (priority == now) run(m, llvm.GetAggregateElement(constructor, 1));
      if (priority > now && priority < next) next = priority;
    }
  }
}

static void read_table(struct machine *m, bool runs_constructors, struct ir_table *table) {
  if (runs_constructors) run_constructors(m);
  struct members shim = {m, run(m, llvm.GetNamedFunction(m->program->module, "numcert_shim")), 0,
                         SIZE_MAX};
  next_word(&shim); /* the version */
  next_word(&shim); /* the descriptor's size */
  size_t entry_size = next_word(&shim);
  table->count = next_word(&shim);
  if (table->count > MOST_ENTRIES) machine_refuse(m, "it has more than %d entries", MOST_ENTRIES);
  term entries = next_pointer(&shim);
  table->entry = allocate(table->count + 1, sizeof *table->entry);
  for (size_t i = 0; i < table->count; i++) {
    struct members members = {m, term_add(entries, term_of_bits(entries->width, i * entry_size)), 0,
                              entry_size};
    read_entry(&members, &table->entry[i]);
  }
}

static void start_loading(struct machine *m, jmp_buf *path_end) {
  m->is_loading = true;
  m->path_end = path_end;
  m->translation = (struct translation){0};
  m->state = state_new(m);
}

static void end_loading(struct machine *m) {
  m->is_loading = false;
  m->path_end = NULL;
}

char *machine_read_table(struct machine *m, bool runs_constructors, struct ir_table *table) {
  jmp_buf path_end;
  start_loading(m, &path_end);
  if (!setjmp(path_end)) read_table(m, runs_constructors, table);
  end_loading(m);
  if (!m->translation.events) return NULL;
  return text_format("the prover cannot follow how the shim builds its table: %s",
                     event_text(m->translation.event));
}

term machine_read_constant(struct machine *m, const struct ir_entry *entry, size_t index,
                           size_t bytes) {
  jmp_buf path_end;
  volatile term value = NULL;
  start_loading(m, &path_end);
  if (!setjmp(path_end))
    value = memory_load(
        m, term_add(entry->constants, term_of_bits(entry->constants->width, index * bytes)), bytes);
  end_loading(m);
  return value && term_is_constant(value) ? value : NULL;
}
