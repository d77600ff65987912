#include "runner/lift/order.h"

#include <stdlib.h>

/* Places are counted from the function's end, from 1. */
struct rank {
  size_t visit; /* 0 before it, and SIZE_MAX once it has its place */
  size_t place;
  size_t after_loop; /* of the head of a loop: the place of what follows the loop */
};

struct order {
  struct code *code;
  size_t found_targets, visits, places, ranks;
  struct rank *rank; /* by an instruction's number */
  struct list stack;
};

static struct rank *rank_of(struct order *o, const struct lifted *instruction) {
  while (o->ranks <= instruction->number) *APPEND(o->rank, o->ranks) = (struct rank){0};
  return &o->rank[instruction->number];
}

static size_t visit(struct order *o, const struct lifted *instruction);

/* Returns the earliest visit that they lead back to. */
static size_t visit_targets(struct order *o, const struct lifted *instruction) {
  size_t earliest = SIZE_MAX;
  FOR_EACH (target, instruction->target, instruction->targets) {
    const struct lifted *next = code_instruction(o->code, *target);
    size_t reached = rank_of(o, next)->visit ? rank_of(o, next)->visit : visit(o, next);
    if (reached < earliest) earliest = reached;
  }
  return earliest;
}

static size_t visit(struct order *o, const struct lifted *instruction) {
  size_t own = rank_of(o, instruction)->visit = ++o->visits, depth = o->stack.count;
  list_add(&o->stack, instruction);
  size_t earliest = visit_targets(o, instruction);
  if (earliest < own) return earliest;
  while (o->stack.count > depth) rank_of(o, o->stack.item[--o->stack.count])->visit = 0;
  *rank_of(o, instruction) = (struct rank){.visit = SIZE_MAX, .after_loop = o->places};
  if (earliest == own) visit_targets(o, instruction);
  rank_of(o, instruction)->place = ++o->places;
  return SIZE_MAX;
}

static struct order *order_for(struct executor *e, uint64_t entry) {
  struct order *o = map_make(&e->orders, KEPT("%jx", (uintmax_t)entry), sizeof *o);
  if (o->code && o->found_targets == e->code->found_targets) return o;
  free(o->rank);
  list_free(&o->stack);
  *o = (struct order){.code = e->code, .found_targets = e->code->found_targets};
  visit(o, code_instruction(e->code, entry));
  return o;
}

static bool stops_soon(struct code *code, uint64_t address) {
  enum { MOST_STEPS = 8 };
  for (int i = 0; i < MOST_STEPS; i++) {
    const struct lifted *instruction = code_instruction(code, address);
    if (instruction->has_stopped) return true;
    if (instruction->targets != 1) return false;
    address = instruction->target[0];
  }
  return false;
}

/* The greater runs first. A path that is about to stop waits for nothing, or it would be joined
 * with that of every other element. One that has gone back to the head of a loop waits for the rest
 * of the loop, and an inner loop's for less long. */
static u128 urgency(struct order *o, const struct path *path) {
  if (stops_soon(o->code, path->address)) return ~(u128)0;
  struct rank own = *rank_of(o, code_instruction(o->code, path->address));
  bool has_gone_back =
      path->from && rank_of(o, path->from)->place && rank_of(o, path->from)->place <= own.place;
  return has_gone_back ? ((u128)own.after_loop << 64) + (SIZE_MAX - own.place)
                       : (u128)own.place << 64;
}

size_t first_in_order(struct executor *e, uint64_t entry, const struct paths *waiting) {
  size_t first = 0;
  struct order *o = waiting->count > 1 ? order_for(e, entry) : NULL;
  for (size_t i = 1; i < waiting->count; i++)
    if (urgency(o, &waiting->path[i]) > urgency(o, &waiting->path[first])) first = i;
  return first;
}
