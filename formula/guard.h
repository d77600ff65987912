/* The conditions under which a path through some code is taken, latest first. Null stands for a
 * path that is always taken. */
#ifndef FORMULA_GUARD_H
#define FORMULA_GUARD_H

#include "formula/term.h"

struct guard {
  const struct guard *before;
  size_t depth;
  term last, all;
};

static inline term guard_condition(const struct guard *guard) {
  return guard ? guard->all : term_truth(true);
}
static inline size_t guard_depth(const struct guard *guard) { return guard ? guard->depth : 0; }
const struct guard *guard_with(const struct guard *guard, term condition);
/* Makes `guard` stand for both paths, and returns the condition that tells its own from the other.
 */
term guard_join(const struct guard **guard, const struct guard *other);

#endif
