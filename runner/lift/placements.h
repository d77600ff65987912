/* The lengths and addresses at which a batch function is proved.
 *
 * A call is run for one *placement* of its arrays, but with variables for their length and their
 * positions, so it shows where the code looks at those: in a branch, an index into a table, or a
 * mask. For each value that such a place has not had yet, the nearest placement that gives it is
 * run as well. */
#ifndef RUNNER_LIFT_PLACEMENTS_H
#define RUNNER_LIFT_PLACEMENTS_H

#include "formula/term.h"
#include "runner/util/numbering.h"

/* The arrays are a, b, t and the output. Each has a slot of memory, and lies some elements past the
 * middle of that. ORDER numbers the ways to share out the slots. Unless CONTACT is 0, it numbers a
 * pair of arrays of which the second starts where the first ends. */
enum { ARRAYS = 4, LENGTH = ARRAYS, ORDER, CONTACT, COORDINATES };
enum { ORDERS = 24, CONTACTS = ARRAYS * ARRAYS, SLOT_BYTES = 1 << 20 };
/* There is a variable for the position of each array, and one for the length. */
enum { PLACEMENT_VARIABLES = LENGTH + 1, PLACEMENT_BITS = 24 };

struct placement {
  uint16_t at[COORDINATES];
  bool is_in_place;
};

struct sighting {
  uint64_t place; /* never 0 */
  term x;
  bool is_branch;
};

/* A value that some place has not had, and a call that may give it. */
struct lead {
  uint64_t value; /* its key */
  struct placement placement;
};

struct placements {
  const size_t *bytes; /* of each array's elements; 0 for one that is not there */
  size_t count;
  struct placement *placement;
  struct numbering values_seen, failures;
  size_t detours, far_values;
  struct lead *detour; /* each changes an earlier branch too, so it may not come to its place */
  struct far_value {   /* only a call that is never made would give it */
    uint64_t key;
    const char *call;
  } * far_value;

  /* Of the call that is being run. */
  struct placement now;
  bool is_watched;
  size_t sightings, room;
  struct sighting *sighting;
  term *settled; /* by a term's number */
};

/* placements.c */
bool placements_hold(const struct placements *placements, struct placement placement);
/* Adds one unless it is there. */
void placements_add(struct placements *placements, struct placement placement);
term placement_variable(int variable);
/* The length, or the position of an array: how many elements it lies past the first slot's start.
 */
uint64_t placement_value(const struct placements *placements, struct placement placement,
                         int variable);
/* Unless `is_watched`, the length and the positions are constants. */
void placements_start_call(struct placements *placements, struct placement placement,
                           bool is_watched);
term placement_term(const struct placements *placements, int variable, int width);
/* With the call's own length and positions in the place of the variables. */
term placement_settled(struct placements *placements, term x);
/* The same, and it notes what of the placement the code looks at there. */
term placement_seen(struct placements *placements, uint64_t place, term x);
uint64_t placement_key(const struct placements *placements, uint64_t place, const mpz_t value);
bool placements_have_seen(const struct placements *placements, uint64_t key);
void placements_mark_seen(struct placements *placements, uint64_t key);

/* search.c */
/* Adds the placements that would show more than the calls so far. */
void placements_end_call(struct placements *placements);
/* Adds a detour to some value that is still unseen. Returns whether there was one. */
bool placements_take_detour(struct placements *placements);
/* The kind of call, never made, that alone would send the code another way; or null. */
const char *placements_shortfall(const struct placements *placements);

#endif
