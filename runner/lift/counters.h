/* What a function would do with longer arrays than it is proved for.
 *
 * A loop's counter is a plain number to the executor, so `i == 5000` is simply false. Such an
 * operation shows itself in a long call: it gets operands that no short call gave it, and its
 * result stays the same though some other count would change it. */
#ifndef RUNNER_LIFT_COUNTERS_H
#define RUNNER_LIFT_COUNTERS_H

#include "runner/lift/operations.h"
#include "runner/util/numbering.h"

struct counters {
  struct numbering places, short_uses;
  size_t count;
  struct counted {
    term first[MOST_OPERANDS], result;
    bool is_settled; /* nothing more can be learnt of it */
    bool waits;      /* for a count that no call has reached */
  } * counted;
};

/* `place` tells one operation of the code from the others, and is never 0. */
void counters_note(struct counters *counters, uint64_t place, const struct use *use, term result,
                   bool is_short_call);
bool counters_wait(const struct counters *counters);

#endif
