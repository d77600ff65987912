#include "runner/lift/reaches.h"

#include "runner/lift/executor.h"
#include "runner/util/fail.h"

#include <limits.h>

static bool has_elements(term x) { return x->origins & ORIGIN_ELEMENT; }

static struct reach reach_of(struct reaches *reaches, term x) {
  struct reach reach = {true, INT_MAX, -1};
  if (!has_elements(x)) return reach;
  if (reaches->of_term[x->number].is_known) return reaches->of_term[x->number];
  if (x->kind == TERM_VARIABLE) reach.first = reach.last = x->detail / OPERAND_SPANS;
  for (int k = 0; k < 3 && x->operand[k]; k++) {
    struct reach part = reach_of(reaches, x->operand[k]);
    if (part.first < reach.first) reach.first = part.first;
    if (part.last > reach.last) reach.last = part.last;
  }
  return reaches->of_term[x->number] = reach;
}

static void make_room(struct reaches *reaches) {
  if (terms_made() < reaches->room) return;
  size_t room = 2 * terms_made();
  reaches->of_term = reallocate(reaches->of_term, room, sizeof *reaches->of_term);
  memset(reaches->of_term + reaches->room, 0, (room - reaches->room) * sizeof *reaches->of_term);
  reaches->room = room;
}

term without_other_elements(struct reaches *reaches, const struct guard *guard, term condition) {
  make_room(reaches);
  struct reach own = reach_of(reaches, condition);
  for (; guard; guard = guard->before) {
    struct reach part = reach_of(reaches, guard->last);
    if (own.last < 0) own = part;
    if (part.last < 0 || (part.first <= own.last && own.first <= part.last))
      condition = term_and(guard->last, condition);
  }
  return condition;
}
