/* A path comes to an element only if nothing stopped it at the earlier ones, so its conditions soon
 * speak of the whole array. Most of them do not bear on what happens next. */
#ifndef RUNNER_LIFT_REACHES_H
#define RUNNER_LIFT_REACHES_H

#include "formula/guard.h"

/* The first and the last element that a term has, by the term's number. */
struct reaches {
  size_t room;
  struct reach {
    bool is_known;
    int first, last;
  } * of_term;
};

/* The condition and the guard together, less those parts of the guard that are of other elements
 * alone. So it holds wherever they do. */
term without_other_elements(struct reaches *reaches, const struct guard *guard, term condition);

#endif
