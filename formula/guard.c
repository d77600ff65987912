#include "formula/guard.h"
#include "formula/store.h"

const struct guard *guard_with(const struct guard *guard, term condition) {
  if (term_is_ones(condition)) return guard;
  struct guard *longer = formula_allocate(1, sizeof *longer);
  *longer = (struct guard){guard, guard_depth(guard) + 1, condition,
                           term_and(guard_condition(guard), condition)};
  return longer;
}

/* Two paths parted at some branch, so the conditions since then tell them apart. */
term guard_join(const struct guard **guard, const struct guard *other) {
  const struct guard *own = *guard;
  term first = term_truth(true), second = first;
  while (own != other) {
    bool is_own_deeper = !other || (own && own->depth >= other->depth);
    const struct guard **deeper = is_own_deeper ? &own : &other;
    term *since = is_own_deeper ? &first : &second;
    *since = term_and((*deeper)->last, *since);
    *deeper = (*deeper)->before;
  }
  *guard = guard_with(own, term_or(first, second));
  return first;
}
