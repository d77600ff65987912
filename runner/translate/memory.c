/* Loads and stores, at addresses that may depend on the operands. */
#include "runner/translate/machine.h"

#include <stdlib.h>

enum { MOST_CANDIDATES = 1 << 13, MOST_ALTERNATIVES = 256, LONGEST_STRING = 4096 };

/* One load or store, which takes place if `condition` holds. */
struct access {
  term condition;
  size_t bytes;
  term value; /* null for a load */
  int *alternatives;
};

static term unknown_value(struct machine *m, const struct access *access) {
  return machine_variable(m, ORIGIN_UNKNOWN, 8 * (int)access->bytes);
}

static term give_up(struct machine *m, const struct access *access, const char *text) {
  if (term_is_ones(access->condition)) machine_stop(m, EVENT_UNKNOWN, text);
  machine_event(m, EVENT_UNKNOWN, access->condition, text);
  return unknown_value(m, access);
}

static const char *refusal_of_global(struct machine *m, struct object *object, bool writes) {
  if (!global_cells(m, object))
    return text_format("it uses %s, which is defined elsewhere", ir_title(object->value));
  if (m->is_loading) return NULL;
  /* What is written to can then not be read, so no result depends on it. */
  if (writes) return global_is_never_written(m, object) ? "it writes to a constant" : NULL;
  return global_is_never_written(m, object)
             ? NULL
             : text_format("it reads %s, which may change between calls", ir_title(object->value));
}

/* Why an object cannot be used so, or null. */
static const char *refusal_of(struct machine *m, size_t number, bool writes) {
  struct object *object = &m->object[number];
  if (breaks_purity(m, object, writes))
    return "a function that is declared const or pure uses memory that it must not";
  switch (object->kind) {
  case OBJECT_LOCAL:
    if (object->slot < m->state->locals && m->state->local[object->slot]->object == number)
      return NULL;
    return "it uses a variable of a function that has returned";
  case OBJECT_GLOBAL: return refusal_of_global(m, object, writes);
  case OBJECT_HEAP:
    return m->is_loading ? NULL : "it uses allocated memory, which may change between calls";
  case OBJECT_ARRAY:
    return writes && object->slot != OUT_ARRAY ? "it writes to an operand's array" : NULL;
  default: return "it uses a function as data";
  }
}

static struct cell *cells_of(struct machine *m, const struct object *object, bool writes) {
  if (object->kind != OBJECT_LOCAL) return object->cells;
  return writes ? state_cells_to_write(m->state, object->slot)
                : m->state->local[object->slot]->cell;
}

static term access_cells(struct machine *m, const struct access *access, struct cell *cells,
                         term condition) {
  if (!access->value) return cells_read(m, cells, access->bytes);
  cells_write(cells, term_is_ones(condition) ? access->value
                                             : term_select(condition, access->value,
                                                           cells_read(m, cells, access->bytes)));
  return access->value;
}

/* The offsets that a term can be: `first`, and every `step` from there that leaves room. */
struct candidates {
  term offset;
  size_t first, step, count;
};

static struct candidates candidates_for(term offset, size_t last) {
  bool adds_constant = offset->kind == TERM_ADD && term_is_constant(offset->operand[1]);
  term varying = adds_constant ? offset->operand[0] : offset;
  struct candidates c = {offset, 0, 1, 0};
  for (int i = 0; i < varying->low_zeros && c.step <= last; i++) c.step *= 2;
  if (adds_constant) c.first = (size_t)term_int(offset->operand[1]) % c.step;
  c.count = c.first <= last ? (last - c.first) / c.step + 1 : 0;
  return c;
}

/* A tree of selections on the offset's bits, over `span` candidates, which is a power of two. */
static term look_up(struct machine *m, const struct access *access, const struct cell *cells,
                    const struct candidates *c, size_t from, size_t span) {
  if (span == 1) return cells_read(m, cells + c->first + from * c->step, access->bytes);
  size_t half = span / 2;
  term lower = look_up(m, access, cells, c, from, half);
  if (from + half >= c->count) return lower;
  term bit = term_extract(c->offset, __builtin_ctzll(half * c->step), 1);
  return term_select(bit, look_up(m, access, cells, c, from + half, half), lower);
}

static term access_anywhere(struct machine *m, const struct access *access, struct cell *cells,
                            const struct candidates *c) {
  size_t span = 1;
  while (span < c->count) span *= 2;
  if (!access->value) return look_up(m, access, cells, c, 0, span);
  for (size_t i = 0; i < c->count; i++) {
    size_t offset = c->first + i * c->step;
    access_cells(m, access, cells + offset,
                 term_and(access->condition, term_equals_int(c->offset, (int64_t)offset)));
  }
  return access->value;
}

static term access_object(struct machine *m, const struct access *access,
                          const struct object *object, term offset) {
  size_t last = object->size - access->bytes;
  term is_inside = access->bytes > object->size
                       ? term_truth(false)
                       : term_at_most(offset, term_of_bits(offset->width, last), false);
  machine_event(m, EVENT_UNDEFINED, term_and(access->condition, term_not(is_inside)),
                access->value ? "it writes outside an array" : "it reads outside an array");
  if (term_is_zero(is_inside)) return unknown_value(m, access);
  struct cell *cells = cells_of(m, object, access->value != NULL);
  if (term_is_constant(offset))
    return access_cells(m, access, cells + term_int(offset), access->condition);
  struct candidates candidates = candidates_for(offset, last);
  if (candidates.count > MOST_CANDIDATES)
    return give_up(m, access, "it uses a table that is too large for the prover");
  if (!candidates.count) return unknown_value(m, access);
  term value = access_anywhere(m, access, cells, &candidates);
  return access->value ? value : term_select(is_inside, value, unknown_value(m, access));
}

static term access_at(struct machine *m, struct access access, term address);

static term access_either(struct machine *m, const struct access *access, struct place place) {
  term value[2];
  for (int k = 0; k < 2; k++) {
    struct access arm = *access;
    arm.condition =
        term_and(access->condition, k ? term_not(place.base->operand[0]) : place.base->operand[0]);
    value[k] = access_at(m, arm, term_add(place.base->operand[1 + k], place.offset));
  }
  return term_select(place.base->operand[0], value[0], value[1]);
}

static term access_at(struct machine *m, struct access access, term address) {
  struct place place = place_of(address);
  if (place.base->kind == TERM_SELECT && ++*access.alternatives < MOST_ALTERNATIVES)
    return access_either(m, &access, place);
  if (place.object == NO_NUMBER)
    return give_up(m, &access, "it uses an address that the prover cannot follow");
  const char *refusal = refusal_of(m, place.object, access.value != NULL);
  if (refusal) return give_up(m, &access, refusal);
  const struct object *object = &m->object[place.object];
  sequence_note_access(m, object, access.value != NULL);
  if (object->kind != OBJECT_ARRAY) return access_object(m, &access, object, place.offset);
  return access_cells(m, &access, arrays_cells(m, object->slot, place.offset, access.bytes),
                      access.condition);
}

term memory_load(struct machine *m, term address, size_t bytes) {
  return access_at(m, (struct access){term_truth(true), bytes, NULL, &(int){0}}, address);
}

void memory_store(struct machine *m, term address, term value) {
  access_at(m, (struct access){term_truth(true), (size_t)value->width / 8, value, &(int){0}},
            address);
}

/* Null unless they lie at a constant place within an object that is no array of the batch. */
static struct cell *plain_cells(struct machine *m, term address, size_t bytes, bool writes) {
  struct place place = place_of(address);
  if (place.object == NO_NUMBER || !term_is_constant(place.offset) ||
      refusal_of(m, place.object, writes))
    return NULL;
  const struct object *object = &m->object[place.object];
  size_t offset = (size_t)term_int(place.offset);
  if (object->kind == OBJECT_ARRAY || offset > object->size || bytes > object->size - offset)
    return NULL;
  sequence_note_access(m, object, writes);
  return cells_of(m, object, writes) + offset;
}

/* Cells are copied as they are where that can be done, so that each member stays a value of its
 * own. */
void memory_copy(struct machine *m, term to, term from, size_t bytes) {
  if (!bytes) return;
  struct cell *target = plain_cells(m, to, bytes, true);
  const struct cell *source = plain_cells(m, from, bytes, false);
  if (target && source)
    memmove(target, source, bytes * sizeof *source);
  else
    memory_store(m, to, memory_load(m, from, bytes));
}

char *memory_string(struct machine *m, term address) {
  if (term_is_zero(address)) return NULL;
  char text[LONGEST_STRING] = "";
  for (int i = 0; i < LONGEST_STRING - 1 && (!i || text[i - 1]); i++)
    text[i] = (char)machine_constant(
        m, memory_load(m, term_add(address, term_of_int(address->width, i)), 1), "a string");
  return text_format("%s", text);
}
