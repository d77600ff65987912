#include "runner/lift/counters.h"

#include "runner/util/fail.h"
#include "runner/util/map.h"

/* An index, times the size of an element, fits in so many. */
enum { COUNT_BITS = 28, WORD_BITS = 64 };

/* A vector may have a count in each lane. */
static term with_any_count(term x) {
  bool is_word = x->width > COUNT_BITS && x->width <= WORD_BITS;
  return is_word ? term_with_bits(x, 0, term_unknown(COUNT_BITS)) : term_unknown(x->width);
}

static bool may_give_another(const struct counted *counted, struct use use) {
  for (int k = 0; k < MOST_OPERANDS && use.x[k]; k++)
    if (use.x[k] != counted->first[k]) use.x[k] = with_any_count(use.x[k]);
  use.traps = &(term){NULL};
  return operation_apply(use) != counted->result;
}

static struct counted *add_place(struct counters *counters, uint64_t place, const struct use *use,
                                 term result) {
  numbering_add_word(&counters->places, place, counters->count);
  struct counted *counted = APPEND(counters->counted, counters->count);
  *counted = (struct counted){.result = result};
  memcpy(counted->first, use->x, sizeof counted->first);
  return counted;
}

void counters_note(struct counters *counters, uint64_t place, const struct use *use, term result,
                   bool is_short_call) {
  unsigned origins = 0;
  uint64_t key = place;
  for (int k = 0; k < MOST_OPERANDS && use->x[k]; k++) {
    origins |= use->x[k]->origins;
    key = key_mixed(key, use->x[k]->number);
  }
  size_t number = numbering_find_word(&counters->places, place);
  if (origins & ~(unsigned)ORIGIN_POSITION || (number == NO_NUMBER && !is_short_call)) return;
  struct counted *counted =
      number == NO_NUMBER ? add_place(counters, place, use, result) : &counters->counted[number];
  /* The placements see to what depends on the length. */
  if (origins || result != counted->result) *counted = (struct counted){.is_settled = true};
  if (counted->is_settled || counted->waits ||
      numbering_find_word(&counters->short_uses, key) != NO_NUMBER)
    return;
  if (is_short_call)
    numbering_add_word(&counters->short_uses, key, 0);
  else
    counted->is_settled = !(counted->waits = may_give_another(counted, *use));
}

bool counters_wait(const struct counters *counters) {
  FOR_EACH (counted, counters->counted, counters->count)
    if (counted->waits) return true;
  return false;
}
