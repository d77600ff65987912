/* The search for placements that give the sightings of a call other values. */
#include "formula/walk.h"
#include "runner/host/invoke.h"
#include "runner/lift/placements.h"
#include "runner/util/fail.h"
#include "runner/util/map.h"

#include <stdlib.h>

enum { ALL_OFFSETS = COORDINATES, NEAR_OFFSETS = 64, PAGE_BYTES = 4096, MOST_FAILURES = 6 };

/* What makes each branch so far go as it did. */
struct route {
  size_t count;
  term *condition;
};

/* A way to a new value that leaves the route. A loop over the whole length allows no other. */
struct detour {
  struct lead lead;
  bool *leaves; /* at each branch, from the latest back */
};

/* For other values of one sighting. */
struct search {
  struct placements *placements;
  const struct sighting *sighting;
  const struct route *route;
  struct model own, of_route;
  term variable[PLACEMENT_VARIABLES];
  bool has_found, has_other_value; /* the second by any route */
  size_t detours;
  struct detour *detour; /* the best to each value */
};

static void set_variables(const struct search *s, struct model *model, struct placement placement) {
  for (int k = 0; k < PLACEMENT_VARIABLES; k++)
    model_set_bits(model, s->variable[k], placement_value(s->placements, placement, k));
}

static uint64_t evaluated_key(struct search *s) {
  model_evaluate(&s->own);
  return placement_key(s->placements, s->sighting->place, model_value(&s->own, s->sighting->x));
}

/* Null if the placement keeps to the route. */
static bool *branches_left(struct search *s, struct placement placement) {
  size_t count = s->route->count;
  if (!count) return NULL;
  if (!s->of_route.value) s->of_route = model_of(s->route->condition, count);
  set_variables(s, &s->of_route, placement);
  model_evaluate(&s->of_route);
  bool *leaves = allocate(count, sizeof *leaves);
  for (size_t i = 0; i < count; i++)
    leaves[count - 1 - i] = !model_holds(&s->of_route, s->route->condition[i]);
  if (memchr(leaves, true, count)) return leaves;
  free(leaves);
  return NULL;
}

/* The latest branches are those that lead to the place, so the best detour keeps them. */
static void keep_best(struct search *s, struct detour detour) {
  FOR_EACH (known, s->detour, s->detours) {
    if (known->lead.value != detour.lead.value) continue;
    bool is_better = memcmp(detour.leaves, known->leaves, s->route->count) < 0;
    free(is_better ? known->leaves : detour.leaves);
    if (is_better) *known = detour;
    return;
  }
  *APPEND(s->detour, s->detours) = detour;
}

static void consider(struct search *s, struct placement placement) {
  struct placements *p = s->placements;
  set_variables(s, &s->own, placement);
  uint64_t key = evaluated_key(s);
  if (placements_have_seen(p, key)) return;
  s->has_other_value = true;
  bool *leaves = branches_left(s, placement);
  if (!leaves) {
    placements_mark_seen(p, key);
    placements_add(p, placement);
    s->has_found = true;
  } else if (placements_hold(p, placement)) {
    free(leaves);
  } else {
    keep_best(s, (struct detour){{key, placement}, leaves});
  }
}

static bool is_done(const struct search *s) { return s->has_found && s->sighting->x->width == 1; }

/* It gives one coordinate, or all offsets, each value below `end`. */
static void vary(struct search *s, int coordinate, int end) {
  struct placement placement = s->placements->now;
  for (int value = coordinate == LENGTH; value < end && !is_done(s); value++) {
    for (int k = 0; k < COORDINATES; k++)
      if (k == coordinate || (coordinate == ALL_OFFSETS && k < ARRAYS))
        placement.at[k] = (uint16_t)value;
    consider(s, placement);
  }
}

static bool depends_on(const struct search *s, int variable) {
  return walk_place(&s->own.walk, s->variable[variable]) != SIZE_MAX;
}

static int arrays_in(const struct search *s) {
  int arrays = 0;
  for (int k = 0; k < ARRAYS; k++) arrays += depends_on(s, k);
  return arrays;
}

/* A test of one address may be for the end of a page. */
static void vary_all(struct search *s) {
  int arrays = arrays_in(s);
  bool tests_an_address = arrays == 1 && s->sighting->x->width == 1;
  if (depends_on(s, LENGTH)) vary(s, LENGTH, CALL_CASES + 1);
  for (int k = ARRAYS - 1; k >= 0; k--)
    if (depends_on(s, k))
      vary(s, k, tests_an_address ? PAGE_BYTES / (int)s->placements->bytes[k] : NEAR_OFFSETS);
  if (arrays > 1) vary(s, ALL_OFFSETS, NEAR_OFFSETS);
  if (arrays > 1) vary(s, ORDER, ORDERS);
  if (arrays > 1) vary(s, CONTACT, CONTACTS);
}

static void consider_far(struct search *s, int variable, uint64_t value, const char *call) {
  struct placements *p = s->placements;
  set_variables(s, &s->own, p->now);
  model_set_bits(&s->own, s->variable[variable], value);
  uint64_t key = evaluated_key(s);
  if (!placements_have_seen(p, key))
    *APPEND(p->far_value, p->far_values) = (struct far_value){key, call};
}

static void consider_longer(struct search *s, uint64_t length) {
  if (length > CALL_CASES && !(length >> PLACEMENT_BITS))
    consider_far(s, LENGTH, length, KEPT("arrays of more than %d elements", CALL_CASES));
}

/* A test of the length alone changes its outcome beside a power of two or a constant that it has,
 * which may count bytes or vectors. */
static void look_beyond_the_longest(struct search *s) {
  enum { MOST_SHIFT = 6 };
  for (int power = 0; power < PLACEMENT_BITS; power++) consider_longer(s, (uint64_t)1 << power);
  FOR_EACH (part, s->own.walk.term, s->own.walk.count) {
    if (!term_is_constant(*part)) continue;
    const uint64_t sizes[] = {term_word(*part), -(uint64_t)term_int(*part)};
    FOR_EACH (size, &sizes[0], sizeof sizes / sizeof *sizes)
      for (int shift = 0; shift <= MOST_SHIFT; shift++)
        for (uint64_t near = *size - 1; near != *size + 2; near++) {
          consider_longer(s, near << shift);
          consider_longer(s, near >> shift);
        }
  }
}

static void look_at_other_addresses(struct search *s, int array) {
  uint64_t position = placement_value(s->placements, s->placements->now, array);
  for (uint64_t bit = 1; bit * s->placements->bytes[array] < (uint64_t)ARRAYS * SLOT_BYTES;
       bit *= 2)
    consider_far(s, array, position ^ bit, "arrays at other addresses");
}

/* In place, a is the output too, and the output is never another operand. */
static void look_at_one_array_twice(struct search *s, int array) {
  const struct placements *p = s->placements;
  for (int other = p->now.is_in_place; other < array && array < ARRAYS - 1; other++)
    if (depends_on(s, other) && p->bytes[other] == p->bytes[array])
      consider_far(s, array, placement_value(p, p->now, other), "one array as two operands");
}

static void look_far(struct search *s) {
  int arrays = arrays_in(s);
  if (!arrays) look_beyond_the_longest(s);
  for (int k = 0; k < ARRAYS; k++) {
    if (depends_on(s, k) && arrays == 1) look_at_other_addresses(s, k);
    if (depends_on(s, k) && arrays > 1) look_at_one_array_twice(s, k);
  }
}

/* Counts in a numbering, whose keys cannot change their numbers. */
static int count_of(struct numbering *counts, uint64_t key, bool adds) {
  uint64_t count = 0;
  while (numbering_find_word(counts, key_mixed(key, count)) != NO_NUMBER) count++;
  if (adds) numbering_add_word(counts, key_mixed(key, count), 0);
  return (int)count;
}

static bool has_both_values(const struct placements *p, const struct sighting *sighting) {
  return sighting->x->width == 1 &&
         placements_have_seen(p, placement_key(p, sighting->place, term_truth(false)->value)) &&
         placements_have_seen(p, placement_key(p, sighting->place, term_truth(true)->value));
}

/* Many places can have one value only, such as the test whether two arrays overlap. So each is
 * given up after a few searches that found nothing. */
static void search_beyond(struct placements *p, const struct sighting *sighting,
                          const struct route *route) {
  uint64_t key = key_mixed(sighting->place, p->now.is_in_place);
  int failures = count_of(&p->failures, key, false);
  if (has_both_values(p, sighting) || failures >= (sighting->is_branch ? MOST_FAILURES : 1)) return;
  struct search s = {p, sighting, route, .own = model_of(&sighting->x, 1)};
  for (int k = 0; k < PLACEMENT_VARIABLES; k++) s.variable[k] = placement_variable(k);
  vary_all(&s);
  if (!s.has_other_value && !failures) look_far(&s);
  if (!s.has_found) count_of(&p->failures, key, true);
  FOR_EACH (detour, s.detour, s.detours) {
    *APPEND(p->detour, p->detours) = detour->lead;
    free(detour->leaves);
  }
  free(s.detour);
  model_free(&s.own);
  model_free(&s.of_route);
}

void placements_end_call(struct placements *p) {
  struct route route = {0};
  FOR_EACH (sighting, p->sighting, p->sightings) {
    search_beyond(p, sighting, &route);
    if (sighting->is_branch)
      *APPEND(route.condition, route.count) =
          term_equal(sighting->x, placement_settled(p, sighting->x));
  }
  free(route.condition);
}

bool placements_take_detour(struct placements *p) {
  FOR_EACH (lead, p->detour, p->detours) {
    if (placements_have_seen(p, lead->value) || placements_hold(p, lead->placement)) continue;
    placements_add(p, lead->placement);
    return true;
  }
  return false;
}

const char *placements_shortfall(const struct placements *p) {
  FOR_EACH (far, p->far_value, p->far_values)
    if (!placements_have_seen(p, far->key)) return far->call;
  return NULL;
}
