/* From the formulas of whole calls to those of one case. Most elements of an array get the same
 * formula but for the names of its variables, and that is then kept once. */
#ifndef RUNNER_LIFT_LANES_H
#define RUNNER_LIFT_LANES_H

#include "runner/lift/executor.h"

struct lanes {
  struct executor *executor;
  const size_t *bytes; /* of the elements of each operand */
  unsigned shared;     /* a bit for each operand that is the same in all elements of a call */
  term constant, has_constant; /* of the call at hand, if it is of a constant form; or null */
  size_t formulas;             /* of results that are not a constant form's */
  struct translation translation;
};

void lanes_add_result(struct lanes *lanes, size_t element, term result);
void lanes_add_event(struct lanes *lanes, struct event event);

#endif
