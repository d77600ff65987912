#include "runner/lift/placements.h"

#include "formula/walk.h"
#include "runner/host/invoke.h"
#include "runner/util/fail.h"
#include "runner/util/map.h"

#include <stdlib.h>

enum { LENGTH_BITS = 24, OFFSET_BITS = 6, ALL_OFFSETS = COORDINATES, MOST_FAILURES = 6 };

static term variable_for(int coordinate) {
  return term_variable(ORIGIN_POSITION, coordinate,
                       coordinate == LENGTH ? LENGTH_BITS : OFFSET_BITS);
}

void placements_add(struct placements *p, struct placement placement) {
  FOR_EACH (known, p->placement, p->count)
    if (known->is_in_place == placement.is_in_place &&
        memcmp(known->at, placement.at, sizeof known->at) == 0)
      return;
  *APPEND(p->placement, p->count) = placement;
}

void placements_start_call(struct placements *p, struct placement placement, bool is_watched) {
  free(p->settled);
  free(p->sighting);
  p->now = placement;
  p->is_watched = is_watched;
  p->settled = NULL;
  p->sighting = NULL;
  p->room = p->sightings = 0;
}

term placement_coordinate(const struct placements *p, int coordinate, int width) {
  return p->is_watched ? term_resize(variable_for(coordinate), width, false)
                       : term_of_int(width, p->now.at[coordinate]);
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
  term settled = x->kind == TERM_VARIABLE ? term_of_int(x->width, p->now.at[x->detail])
                                          : term_rebuild(x, operand);
  return p->settled[x->number] = settled;
}

static uint64_t key_of(const struct placements *p, uint64_t place, const mpz_t value) {
  uint64_t key = key_mixed(place, p->now.is_in_place);
  for (size_t i = 0; i < mpz_size(value); i++)
    key = key_mixed(key, mpz_getlimbn(value, (mp_size_t)i));
  return key;
}

/* Returns whether the value is new there. */
static bool mark_seen(struct placements *p, uint64_t place, const mpz_t value, bool marks) {
  uint64_t key = key_of(p, place, value);
  bool is_new = numbering_find_word(&p->values_seen, key) == NO_NUMBER;
  if (is_new && marks) numbering_add_word(&p->values_seen, key, 0);
  return is_new;
}

static void add_sighting(struct placements *p, struct sighting sighting) {
  *APPEND(p->sighting, p->sightings) = sighting;
  mark_seen(p, sighting.place, placement_settled(p, sighting.x)->value, true);
}

/* Where the placement is mixed with operands, each part that is of the placement alone is a place.
 */
term placement_seen(struct placements *p, uint64_t place, term x) {
  if (x->origins == ORIGIN_POSITION) add_sighting(p, (struct sighting){place, x, x->width == 1});
  if (x->origins == ORIGIN_POSITION || !(x->origins & ORIGIN_POSITION))
    return placement_settled(p, x);
  struct walk walk = walk_of(&x, 1);
  FOR_EACH (user, walk.term, walk.count)
    for (int k = 0; k < 3 && (*user)->operand[k] && (*user)->origins != ORIGIN_POSITION; k++) {
      term part = (*user)->operand[k];
      if (part->origins == ORIGIN_POSITION)
        add_sighting(p, (struct sighting){~(uint64_t)part->number, part, false});
    }
  walk_free(&walk);
  return placement_settled(p, x);
}

/* A search for other values of one sighting. */
struct search {
  struct placements *placements;
  const struct sighting *sighting;
  term route; /* the branches before it go as they did */
  struct model own, of_route;
  term variable[COORDINATES];
  bool has_found, has_other_value; /* the second by any route */
  struct placement detour;         /* a longer one that gives another value, by another route */
};

static void evaluate(const struct search *s, struct model *model, struct placement placement) {
  for (int k = 0; k < COORDINATES; k++) model_set_bits(model, s->variable[k], placement.at[k]);
  model_evaluate(model);
}

static void consider(struct search *s, struct placement placement) {
  struct placements *p = s->placements;
  evaluate(s, &s->own, placement);
  mpz_srcptr value = model_value(&s->own, s->sighting->x);
  if (!mark_seen(p, s->sighting->place, value, false)) return;
  s->has_other_value = true;
  if (!s->of_route.value) s->of_route = model_of(&s->route, 1);
  evaluate(s, &s->of_route, placement);
  if (!model_holds(&s->of_route, s->route)) {
    if (!s->detour.at[LENGTH] && placement.at[LENGTH] > p->now.at[LENGTH]) s->detour = placement;
    return;
  }
  mark_seen(p, s->sighting->place, value, true);
  placements_add(p, placement);
  s->has_found = true;
}

static bool is_done(const struct search *s) { return s->has_found && s->sighting->x->width == 1; }

/* It changes the length, one offset, or all offsets. */
static void vary(struct search *s, int coordinate) {
  struct placement placement = s->placements->now;
  for (uint16_t value = coordinate == LENGTH;
       value <= (coordinate == LENGTH ? CALL_CASES : MOST_OFFSET) && !is_done(s); value++) {
    for (int k = 0; k < COORDINATES; k++)
      if (k == coordinate || (coordinate == ALL_OFFSETS && k != LENGTH)) placement.at[k] = value;
    consider(s, placement);
  }
}

static void consider_far(struct search *s, uint64_t length) {
  if (length <= CALL_CASES || length >> LENGTH_BITS) return;
  model_set_bits(&s->own, s->variable[LENGTH], length);
  model_evaluate(&s->own);
  uint64_t key = key_of(s->placements, s->sighting->place, model_value(&s->own, s->sighting->x));
  if (numbering_find_word(&s->placements->values_seen, key) == NO_NUMBER)
    *APPEND(s->placements->far_value, s->placements->far_values) = key;
}

/* A test of the length alone changes its outcome beside a power of two or a constant that it has,
 * which may count bytes or vectors. */
static void look_beyond_the_longest(struct search *s) {
  enum { MOST_SHIFT = 6 };
  for (int power = 0; power < LENGTH_BITS; power++) consider_far(s, (uint64_t)1 << power);
  FOR_EACH (part, s->own.walk.term, s->own.walk.count) {
    if (!term_is_constant(*part)) continue;
    const uint64_t sizes[] = {term_word(*part), -(uint64_t)term_int(*part)};
    FOR_EACH (size, &sizes[0], sizeof sizes / sizeof *sizes)
      for (int shift = 0; shift <= MOST_SHIFT; shift++)
        for (uint64_t near = *size - 1; near != *size + 2; near++) {
          consider_far(s, near << shift);
          consider_far(s, near >> shift);
        }
  }
}

/* Counts in a numbering, whose keys cannot change their numbers. */
static int count_of(struct numbering *counts, uint64_t key, bool adds) {
  uint64_t count = 0;
  while (numbering_find_word(counts, key_mixed(key, count)) != NO_NUMBER) count++;
  if (adds) numbering_add_word(counts, key_mixed(key, count), 0);
  return (int)count;
}

static bool has_both_values(struct placements *p, const struct sighting *sighting) {
  return sighting->x->width == 1 &&
         !mark_seen(p, sighting->place, term_truth(false)->value, false) &&
         !mark_seen(p, sighting->place, term_truth(true)->value, false);
}

/* Many places can have one value only, such as the test whether two arrays overlap. So each is
 * given up after a few searches that found nothing. */
static void search_beyond(struct placements *p, const struct sighting *sighting, term route) {
  uint64_t key = key_mixed(sighting->place, p->now.is_in_place);
  int failures = count_of(&p->failures, key, false);
  if (has_both_values(p, sighting) || failures >= (sighting->is_branch ? MOST_FAILURES : 1)) return;
  struct search s = {p, sighting, route, .own = model_of(&sighting->x, 1)};
  int offsets = 0;
  for (int k = 0; k < COORDINATES; k++) s.variable[k] = variable_for(k);
  for (int k = LENGTH; k >= 0; k--) {
    if (walk_place(&s.own.walk, s.variable[k]) == SIZE_MAX) continue;
    offsets += k != LENGTH;
    vary(&s, k);
  }
  if (offsets > 1) vary(&s, ALL_OFFSETS);
  if (!s.has_other_value && !offsets && !failures) look_beyond_the_longest(&s);
  if (!s.has_found) count_of(&p->failures, key, true);
  if (!s.has_found && sighting->is_branch && s.detour.at[LENGTH] && failures == MOST_FAILURES - 1)
    placements_add(p, s.detour);
  model_free(&s.own);
  model_free(&s.of_route);
}

bool placements_fall_short(const struct placements *p) {
  FOR_EACH (key, p->far_value, p->far_values)
    if (numbering_find_word(&p->values_seen, *key) == NO_NUMBER) return true;
  return false;
}

void placements_end_call(struct placements *p) {
  term route = term_truth(true);
  FOR_EACH (sighting, p->sighting, p->sightings) {
    search_beyond(p, sighting, route);
    if (sighting->is_branch)
      route = term_and(route, term_equal(sighting->x, placement_settled(p, sighting->x)));
  }
}
