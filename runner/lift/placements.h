/* The lengths and addresses at which a batch function is proved.
 *
 * A call is run for one *placement* of its arrays, but with variables for their length and their
 * addresses, so it shows where the code looks at those: in a branch, an index into a table, or a
 * mask. Each such *sighting* has a *context*, which is the set of the values that the call has had
 * at such places so far. For each value that a place has not had in a context, the nearest
 * placement that gives it is run as well. So every combination of tests is met, with each loop
 * taken once and more than once. A solver must then show that no other addresses would send the
 * code elsewhere. */
#ifndef RUNNER_LIFT_PLACEMENTS_H
#define RUNNER_LIFT_PLACEMENTS_H

#include "formula/term.h"
#include "runner/util/numbering.h"

/* The arrays are a, b, t and the output. Each has a slot of memory, and lies some elements past the
 * middle of that. ORDER numbers the ways to share out the slots. Unless CONTACT is 0, it numbers a
 * pair of arrays of which the second starts where the first ends. */
enum { ARRAYS = 4, LENGTH = ARRAYS, ORDER, CONTACT, COORDINATES };
enum { ORDERS = 24, CONTACTS = ARRAYS * ARRAYS, PAGE_BYTES = 4096 };
/* There is a variable for the address of each array, and one for the length. */
enum { PLACEMENT_VARIABLES = LENGTH + 1, LENGTH_BITS = 24 };

struct placement {
  uint16_t at[COORDINATES];
  bool is_in_place;
};

struct sighting {
  uint64_t place, context; /* the first is never 0 */
  term x;
  bool steers;  /* it is part of the contexts that follow, and not just of some formula */
  bool repeats; /* its place has had another value in this call */
};

/* Its value is 0 or 1. */
static inline bool sighting_is_test(const struct sighting *sighting) {
  return sighting->x->unsigned_bits <= 1;
}

/* A value that some place has not had, and a call that may give it. */
struct lead {
  uint64_t value; /* its key */
  struct placement placement;
};

struct placements {
  const size_t *bytes; /* of each array's elements; 0 for one that is not there */
  int address_bits;
  uint64_t first_slot, slot_bytes;
  size_t count;
  struct placement *placement;
  struct numbering values_seen, failures;
  size_t detours, far_values, open_tests;
  struct lead *detour; /* each changes an earlier branch too, so it may not come to its place */
  uint64_t *far_value; /* the keys of some that lengths beyond any call's would give */
  struct open_test {   /* a sighting of addresses, and how its call came there */
    struct sighting sighting;
    term route, value;
    bool is_in_place;
  } * open_test;

  /* Of the call that is being run. */
  struct placement now;
  bool is_watched;
  uint64_t context, of_tests; /* the second is of those tests since the last branch that are none */
  struct numbering values_now, places_now;
  size_t sightings, room;
  struct sighting *sighting;
  term *settled; /* by a term's number */
};

/* placements.c */
bool placements_hold(const struct placements *placements, struct placement placement);
/* Adds one unless it is there. */
void placements_add(struct placements *placements, struct placement placement);
term placement_variable(const struct placements *placements, int variable);
/* The length, or the address of an array. */
uint64_t placement_value(const struct placements *placements, struct placement placement,
                         int variable);
/* Unless `is_watched`, the length and the addresses are constants. */
void placements_start_call(struct placements *placements, struct placement placement,
                           bool is_watched);
term placement_term(const struct placements *placements, int variable, int width);
/* With the call's own length and addresses in the place of the variables. */
term placement_settled(struct placements *placements, term x);
/* The same, and it notes what of the placement the code looks at there. */
term placement_seen(struct placements *placements, uint64_t place, term x);
/* Notes a test that is no branch. Its result goes to a branch or a formula, which is seen too. */
void placement_tested(struct placements *placements, uint64_t place, term x);
/* For a value at a place, in a sighting's context or in ANY_CONTEXT. */
enum { ANY_CONTEXT = 0 };
uint64_t placement_key(uint64_t place, uint64_t context, const mpz_t value);
bool placements_have_seen(const struct placements *placements, uint64_t key);
void placements_mark_seen(struct placements *placements, uint64_t key);

/* search.c */
/* Adds the placements that would show more than the calls so far. */
void placements_end_call(struct placements *placements);
/* Adds a detour to some value that is still unseen. Returns whether there was one. */
bool placements_take_detour(struct placements *placements);
/* Whether some test of the length goes another way only for longer arrays than a call can have. */
bool placements_fall_short(const struct placements *placements);

/* elsewhere.c: holds for any addresses and length that a call may have, and that would give some
 * sighting of addresses a value that it has not had. */
term placements_left_out(const struct placements *placements);

#endif
