/* Whether the turns of a call's loops, taken together, touch each element once and nothing beyond.
 */
#ifndef RUNNER_TRANSLATE_TILING_H
#define RUNNER_TRANSLATE_TILING_H

#include "formula/term.h"

/* One loop through the arrays. Its turns have adjacent lanes, and move on by as many. */
struct sweep {
  term turn;       /* the variable that numbers its turns */
  term is_entered; /* whether the call comes to the loop */
  term goes_round; /* whether a turn that is reached is also completed */
  term first;      /* the lowest element of that turn */
  int lanes;
  bool descends;
};

/* Each is false for all values of its variables if that cannot happen. The sweeps are in the order
 * in which they run. `element` is a variable that nothing else uses. */
term sweeps_overrun(const struct sweep *sweeps, size_t count, term length);
term sweeps_miss(const struct sweep *sweeps, size_t count, term length, term element);

#endif
