/* The lengths and alignments at which a batch function is proved.
 *
 * A call is run for one *placement* of its arrays, but with variables for the length and the
 * offsets, so it shows where the code looks at those: in a branch, an index into a table, or a
 * mask. For each value that such a place has not had yet, the nearest placement that gives it is
 * run as well. */
#ifndef RUNNER_LIFT_PLACEMENTS_H
#define RUNNER_LIFT_PLACEMENTS_H

#include "formula/term.h"
#include "runner/util/numbering.h"

/* An offset is in elements, from an aligned address. The arrays are a, b, t and the output. */
enum { ARRAYS = 4, LENGTH = ARRAYS, COORDINATES, MOST_OFFSET = 63 };

struct placement {
  uint16_t at[COORDINATES];
  bool is_in_place;
};

struct sighting {
  uint64_t place; /* never 0 */
  term x;
  bool is_branch;
};

struct placements {
  size_t count;
  struct placement *placement;
  struct numbering values_seen, failures;
  size_t far_values;
  uint64_t *far_value; /* the keys of some that lengths beyond any call's would give */

  /* Of the call that is being run. */
  struct placement now;
  bool is_watched;
  size_t sightings, room;
  struct sighting *sighting;
  term *settled; /* by a term's number */
};

/* Adds one unless it is there. */
void placements_add(struct placements *placements, struct placement placement);
/* Unless `is_watched`, the coordinates are constants. */
void placements_start_call(struct placements *placements, struct placement placement,
                           bool is_watched);
term placement_coordinate(const struct placements *placements, int coordinate, int width);
/* With the call's own length and offsets in the place of the variables. */
term placement_settled(struct placements *placements, term x);
/* The same, and it notes what of the placement the code looks at there. */
term placement_seen(struct placements *placements, uint64_t place, term x);
/* Adds the placements that would show more than the calls so far. */
void placements_end_call(struct placements *placements);
/* Whether some test of the length goes another way only for longer arrays than a call can have. */
bool placements_fall_short(const struct placements *placements);

#endif
