/* What is known of a call's loops through its arrays. */
#ifndef RUNNER_TRANSLATE_ARRAYS_H
#define RUNNER_TRANSLATE_ARRAYS_H

#include "runner/translate/linear.h"
#include "runner/translate/machine.h"
#include "runner/translate/tiling.h"

/* A turn's lanes lie in a window around its place in the arrays. The results' window is the first
 * local. */
enum { WINDOW_LANES = 256, MIDDLE_LANE = WINDOW_LANES / 2, OUT_SLOT = 0, MOST_LOOPS = 16 };

struct stride {
  size_t ordinal; /* which entry into a loop it is, counted through the whole call */
  size_t locals;
  struct change {
    enum { UNCHANGED, STEPPED, OVERWRITTEN } kind;
    int64_t step;
  } * change;
};

/* The turn that is being run. */
struct turn {
  term number; /* null if there is none */
  struct linear place;
  int lanes;
  int order[WINDOW_LANES]; /* for each lane, 1 + how many were touched before it; or 0 */
  struct cell *window[OPERAND_ARRAYS];
};

struct array_loops {
  const size_t *bytes;
  jmp_buf start_again;
  size_t strides, entries;
  bool has_strayed; /* it touched an array outside any turn */
  struct stride stride[MOST_LOOPS];
  struct turn turn;
  size_t sweeps;
  struct sweep sweep[MOST_LOOPS];
};

static const char not_plain[] = "it goes through its arrays in a way that the prover cannot follow";

/* Records it if the running path has left a turn before its end. */
void arrays_require_whole_turns(struct machine *m);

#endif
