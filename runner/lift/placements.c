#include "runner/lift/placements.h"

#include "formula/walk.h"
#include "runner/util/fail.h"
#include "runner/util/map.h"

#include <stdlib.h>

bool placements_hold(const struct placements *p, struct placement placement) {
  FOR_EACH (known, p->placement, p->count)
    if (known->is_in_place == placement.is_in_place &&
        memcmp(known->at, placement.at, sizeof known->at) == 0)
      return true;
  return false;
}

void placements_add(struct placements *p, struct placement placement) {
  if (!placements_hold(p, placement)) *APPEND(p->placement, p->count) = placement;
}

term placement_variable(const struct placements *p, int variable) {
  return term_variable(ORIGIN_POSITION, variable,
                       variable == LENGTH ? LENGTH_BITS : p->address_bits);
}

/* Each digit of `order`, in the factorial system, says which two arrays change their slots. */
static uint64_t slot_of(unsigned order, int array) {
  uint64_t slot[ARRAYS] = {0, 1, 2, 3};
  for (unsigned k = 0; k <= (unsigned)array; order /= ARRAYS - k++) {
    unsigned other = k + order % (ARRAYS - k);
    uint64_t taken = slot[other];
    slot[other] = slot[k];
    slot[k] = taken;
  }
  return slot[array];
}

static uint64_t address_in_slot(const struct placements *p, struct placement placement, int k) {
  uint64_t slot = p->first_slot + slot_of(placement.at[ORDER], k) * p->slot_bytes;
  return slot + p->slot_bytes / 2 + placement.at[k] * p->bytes[k];
}

uint64_t placement_value(const struct placements *p, struct placement placement, int variable) {
  if (variable == LENGTH) return placement.at[LENGTH];
  int first = placement.at[CONTACT] / ARRAYS, second = placement.at[CONTACT] % ARRAYS;
  if (variable != second || first == second || !p->bytes[first] || !p->bytes[second])
    return address_in_slot(p, placement, variable);
  uint64_t end = address_in_slot(p, placement, first) + placement.at[LENGTH] * p->bytes[first];
  return (end + p->bytes[second] - 1) / p->bytes[second] * p->bytes[second];
}

void placements_start_call(struct placements *p, struct placement placement, bool is_watched) {
  free(p->settled);
  free(p->sighting);
  numbering_free(&p->values_now);
  numbering_free(&p->places_now);
  p->context = 1;
  p->of_tests = 0;
  p->now = placement;
  p->is_watched = is_watched;
  p->settled = NULL;
  p->sighting = NULL;
  p->room = p->sightings = 0;
}

term placement_term(const struct placements *p, int variable, int width) {
  return p->is_watched ? term_resize(placement_variable(p, variable), width, false)
                       : term_of_bits(width, placement_value(p, p->now, variable));
}

term placement_settled(struct placements *p, term x) {
  if (!(x->origins & ORIGIN_POSITION)) return x;
  if (x->number >= p->room) {
    size_t room = 2 * terms_made();
    p->settled = reallocate(p->settled, room, sizeof(term));
    memset(p->settled + p->room, 0, (room - p->room) * sizeof(term));
    p->room = room;
  }
  if (p->settled[x->number]) return p->settled[x->number];
  term operand[3] = {0};
  for (int k = 0; k < 3 && x->operand[k]; k++) operand[k] = placement_settled(p, x->operand[k]);
  term settled = x->kind == TERM_VARIABLE
                     ? term_of_bits(x->width, placement_value(p, p->now, x->detail))
                     : term_rebuild(x, operand);
  return p->settled[x->number] = settled;
}

uint64_t placement_key(uint64_t place, uint64_t context, const mpz_t value) {
  uint64_t key = key_mixed(place, context);
  for (size_t i = 0; i < mpz_size(value); i++)
    key = key_mixed(key, mpz_getlimbn(value, (mp_size_t)i));
  return key;
}

bool placements_have_seen(const struct placements *p, uint64_t key) {
  return numbering_find_word(&p->values_seen, key) != NO_NUMBER;
}

void placements_mark_seen(struct placements *p, uint64_t key) {
  numbering_add_if_new(&p->values_seen, key);
}

enum role { BRANCH, TEST, PART_OF_FORMULA };

/* Calls in place are explored apart from the others. */
static void add_sighting(struct placements *p, uint64_t place, term x, enum role role) {
  struct sighting sighting = {key_mixed(place, p->now.is_in_place), p->context + p->of_tests, x,
                              .steers = role != PART_OF_FORMULA};
  mpz_srcptr value = placement_settled(p, x)->value;
  uint64_t key = placement_key(sighting.place, ANY_CONTEXT, value);
  placements_mark_seen(p, key);
  placements_mark_seen(p, placement_key(sighting.place, sighting.context, value));
  if (role == BRANCH) p->of_tests = 0;
  if (sighting.steers && numbering_add_if_new(&p->values_now, key)) {
    *(role == BRANCH ? &p->context : &p->of_tests) += key << 1;
    sighting.repeats = !numbering_add_if_new(&p->places_now, sighting.place);
  }
  *APPEND(p->sighting, p->sightings) = sighting;
}

void placement_tested(struct placements *p, uint64_t place, term x) {
  add_sighting(p, place, x, TEST);
}

/* Where the placement is mixed with operands, each part that is of the placement alone is a place.
 */
term placement_seen(struct placements *p, uint64_t place, term x) {
  if (x->origins == ORIGIN_POSITION) add_sighting(p, place, x, BRANCH);
  if (x->origins == ORIGIN_POSITION || !(x->origins & ORIGIN_POSITION))
    return placement_settled(p, x);
  struct walk walk = walk_of(&x, 1);
  FOR_EACH (user, walk.term, walk.count)
    for (int k = 0; k < 3 && (*user)->operand[k] && (*user)->origins != ORIGIN_POSITION; k++) {
      term part = (*user)->operand[k];
      if (part->origins == ORIGIN_POSITION)
        add_sighting(p, ~(uint64_t)part->number, part, PART_OF_FORMULA);
    }
  walk_free(&walk);
  return placement_settled(p, x);
}
