#include "runner/lift/lanes.h"

#include "formula/walk.h"

#include <stdlib.h>

enum { MOST_FORMULAS = 256, MOST_NEIGHBOURS = 128 };

struct renaming {
  struct lanes *lanes;
  size_t own; /* the element that becomes the case; SIZE_MAX for the first that is met */
  size_t neighbours, neighbour[MOST_NEIGHBOURS];
  int unknowns;
  bool is_too_much;
};

static term operand_variable(const struct lanes *l, size_t neighbour, int k) {
  int width = 8 * (int)l->bytes[k];
  if (!width) return NULL;
  return neighbour && !(l->shared >> k & 1) ? element_variable(neighbour, k, width)
                                            : term_variable(ORIGIN_OPERAND, k, width);
}

/* Counted from 1; 0 for the case itself. */
static size_t neighbour_for(struct renaming *r, size_t element) {
  if (r->own == SIZE_MAX) r->own = element;
  if (element == r->own) return 0;
  for (size_t i = 0; i < r->neighbours; i++)
    if (r->neighbour[i] == element) return i + 1;
  r->is_too_much |= r->neighbours == MOST_NEIGHBOURS;
  if (!r->is_too_much) r->neighbour[r->neighbours++] = element;
  return r->neighbours;
}

static void note_state(struct lanes *l, term unknown) {
  size_t address = numbering_find(&l->executor->state_addresses, unknown);
  if (address == NO_NUMBER || l->translation.state) return;
  struct words names = {0}; /* small variables share a word, also with the C runtime's flag */
  for (size_t i = 0; i < (size_t)unknown->width / 8; i++) {
    const char *name = code_name(l->executor->code, address + i);
    if (*name && !text_starts(name, "completed.")) words_add_once(&names, name);
  }
  l->translation.state = KEPT("it reads %s, which may change between calls",
                              names.count ? words_listed(&names, " or ") : "a variable");
  words_free(&names);
}

static term rename_variable(term x, const term operand[3], void *renaming) {
  (void)operand;
  struct renaming *r = renaming;
  if (x->kind != TERM_VARIABLE || x->origins == ORIGIN_OPERAND) return NULL;
  if (x->origins == ORIGIN_ELEMENT)
    return operand_variable(r->lanes, neighbour_for(r, (size_t)x->detail / OPERAND_SPANS),
                            x->detail % OPERAND_SPANS);
  note_state(r->lanes, x);
  return term_variable(ORIGIN_UNKNOWN, -++r->unknowns, x->width);
}

static void give_up(struct lanes *l) {
  lanes_add_event(
      l, (struct event){EVENT_UNKNOWN, term_truth(true),
                        l->translation.state
                            ? l->translation.state
                            : "its elements depend on each other in too many ways for the prover",
                        NULL});
}

/* Null if it has too many neighbours. */
static term as_case(struct lanes *l, size_t element, term x) {
  struct renaming r = {.lanes = l, .own = element};
  terms_rewrite(&x, 1, rename_variable, &r);
  struct translation *t = &l->translation;
  while (t->neighbours < r.neighbours) {
    term *operands = *APPEND(t->neighbour, t->neighbours);
    for (int k = 0; k < OPERAND_SPANS; k++) operands[k] = operand_variable(l, t->neighbours, k);
  }
  if (r.is_too_much) give_up(l);
  return r.is_too_much ? NULL : x;
}

void lanes_add_result(struct lanes *l, size_t element, term result) {
  struct translation *t = &l->translation;
  if (l->formulas > MOST_FORMULAS || !(result = as_case(l, element, result))) return;
  FOR_EACH (known, t->result, t->results)
    if (known->value == result && known->constant == l->constant) return;
  *APPEND(t->result, t->results) = (struct lane_result){result, l->constant};
  l->formulas += !l->constant;
  if (l->formulas > MOST_FORMULAS) give_up(l);
}

void lanes_add_event(struct lanes *l, struct event event) {
  struct translation *t = &l->translation;
  if (!(event.condition = as_case(l, SIZE_MAX, event.condition))) return;
  if (l->constant) event.condition = term_and(event.condition, l->has_constant);
  FOR_EACH (known, t->event, t->events)
    if (known->kind == event.kind && known->condition == event.condition) return;
  *APPEND(t->event, t->events) = event;
}
