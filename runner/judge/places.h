/* The forms of places. A function on arrays has a vector body, its lanes, and loops for what is
 * left over, and any of them may be wrong for just a few cases. So each case is put at every place
 * of a call, among other cases.
 *
 * A few cases form a ring. A window repeats the ring, and there is one that starts at each case. */
#ifndef RUNNER_JUDGE_PLACES_H
#define RUNNER_JUDGE_PLACES_H

#include "runner/judge/filled_block.h"

enum { MOST_WINDOWS = 15 };

/* The windows of one call of the host. */
struct windows {
  void *in[3], *out;
  size_t count;
  size_t member[MOST_WINDOWS]; /* the case of the block that each starts with */
};

struct windows windows_new(void);
/* Lays out the next cases of a block that are in the domain, from `*next` on. The output starts as
 * `out` has it for each case. False if no case is left. */
bool windows_fill(struct windows *windows, const struct filled_block *filled,
                  const struct form *form, const void *out, size_t *next);
/* After the call: writes each of those cases' gravest result to `out`. */
void windows_gather(const struct windows *windows, const struct filled_block *filled,
                    const struct form *form, void *out);

#endif
