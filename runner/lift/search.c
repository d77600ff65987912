/* The search for placements that give the sightings of a call other values. */
#include "formula/walk.h"
#include "runner/host/invoke.h"
#include "runner/lift/placements.h"
#include "runner/util/fail.h"
#include "runner/util/map.h"

#include <stdlib.h>

enum { ALL_OFFSETS = COORDINATES, NEAR_OFFSETS = 64, MOST_FAILURES = 3 };

/* What makes each sighting that steers the call go as it did. */
struct route {
  size_t count;
  term *condition;
  struct model model;
  bool *(*leaves)[PAGE_BYTES]; /* for each coordinate and value that was tried: where it leaves */
  /* Up to the sighting in hand: */
  size_t taken, before_loops; /* conditions; the second is SIZE_MAX if there was no loop */
  term whole;
};

/* A way to a new value that leaves the route. A loop over the whole length allows no other. */
struct detour {
  struct lead lead;
  const bool *leaves;
};

/* For other values of one sighting. */
struct search {
  struct placements *placements;
  const struct sighting *sighting;
  struct route *route;
  struct model own;
  term variable[PLACEMENT_VARIABLES];
  bool has_found, has_other_value; /* the second by any route */
  size_t detours;
  struct detour *detour; /* the best to each value */
};

static void evaluate(const struct search *s, struct model *model, struct placement placement) {
  for (int k = 0; k < PLACEMENT_VARIABLES; k++)
    model_set_bits(model, s->variable[k], placement_value(s->placements, placement, k));
  model_evaluate(model);
}

static uint64_t key_in(const struct search *s, uint64_t context) {
  return placement_key(s->sighting->place, context, model_value(&s->own, s->sighting->x));
}

/* The call's own placement, with another value for one coordinate or for all offsets. */
static struct placement varied(const struct search *s, int coordinate, int value) {
  struct placement placement = s->placements->now;
  for (int k = 0; k < COORDINATES; k++)
    if (k == coordinate || (coordinate == ALL_OFFSETS && k < ARRAYS))
      placement.at[k] = (uint16_t)value;
  return placement;
}

static const bool *where_it_leaves(const struct search *s, int coordinate, int value) {
  struct route *route = s->route;
  if (!route->leaves) {
    route->leaves = allocate(ALL_OFFSETS + 1, sizeof *route->leaves);
    route->model = model_of(route->condition, route->count);
  }
  bool **leaves = &route->leaves[coordinate][value];
  if (*leaves) return *leaves;
  evaluate(s, &route->model, varied(s, coordinate, value));
  *leaves = allocate(route->count + 1, sizeof(bool));
  for (size_t i = 0; i < route->count; i++)
    (*leaves)[i] = !model_holds(&route->model, route->condition[i]);
  return *leaves;
}

/* The latest branches are those that lead to the place, so the best detour keeps them. */
static void keep_best(struct search *s, struct detour detour) {
  FOR_EACH (known, s->detour, s->detours) {
    if (known->lead.value != detour.lead.value) continue;
    size_t i = s->route->taken - 1;
    while (i && known->leaves[i] == detour.leaves[i]) i--;
    if (known->leaves[i] > detour.leaves[i] &&
        !placements_hold(s->placements, detour.lead.placement))
      *known = detour;
    return;
  }
  if (!placements_hold(s->placements, detour.lead.placement))
    *APPEND(s->detour, s->detours) = detour;
}

/* Only another count of some loop's turns can leave the route and keep the context. A contact also
 * changes the arrays' order, so it is tried for a value that no context has had. */
static void consider(struct search *s, int coordinate, int value) {
  struct placements *p = s->placements;
  struct placement placement = varied(s, coordinate, value);
  evaluate(s, &s->own, placement);
  uint64_t key = key_in(s, s->sighting->context);
  if (placements_have_seen(p, key)) return;
  s->has_other_value = true;
  const bool *leaves = where_it_leaves(s, coordinate, value),
             *first = memchr(leaves, true, s->route->taken);
  if (!first) {
    placements_mark_seen(p, key);
    placements_add(p, placement);
    s->has_found = true;
  } else if ((size_t)(first - leaves) >= s->route->before_loops) {
    keep_best(s, (struct detour){{key, placement}, leaves});
  } else if (coordinate == CONTACT && !placements_have_seen(p, key_in(s, ANY_CONTEXT))) {
    keep_best(s, (struct detour){{key_in(s, ANY_CONTEXT), placement}, leaves});
  }
}

static void vary(struct search *s, int coordinate, int end) {
  for (int value = coordinate == LENGTH;
       value < end && !(s->has_found && sighting_is_test(s->sighting)); value++)
    consider(s, coordinate, value);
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
  bool tests_an_address = arrays == 1 && sighting_is_test(s->sighting);
  if (depends_on(s, LENGTH)) vary(s, LENGTH, CALL_CASES + 1);
  for (int k = ARRAYS - 1; k >= 0; k--)
    if (depends_on(s, k))
      vary(s, k, tests_an_address ? PAGE_BYTES / (int)s->placements->bytes[k] : NEAR_OFFSETS);
  if (arrays > 1) vary(s, ALL_OFFSETS, NEAR_OFFSETS);
  if (arrays > 1) vary(s, ORDER, ORDERS);
  if (arrays > 1) vary(s, CONTACT, CONTACTS);
}

static void consider_longer(struct search *s, uint64_t length) {
  struct placements *p = s->placements;
  if (length <= CALL_CASES || length >> LENGTH_BITS) return;
  model_set_bits(&s->own, s->variable[LENGTH], length);
  model_evaluate(&s->own);
  uint64_t key = key_in(s, ANY_CONTEXT);
  if (!placements_have_seen(p, key)) *APPEND(p->far_value, p->far_values) = key;
}

/* A test of the length alone changes its outcome beside a power of two or a constant that it has,
 * which may count bytes or vectors. */
static void look_beyond_the_longest(struct search *s) {
  enum { MOST_SHIFT = 6 };
  for (int power = 0; power < LENGTH_BITS; power++) consider_longer(s, (uint64_t)1 << power);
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

/* Counts in a numbering, whose keys cannot change their numbers. */
static int count_of(struct numbering *counts, uint64_t key, bool adds) {
  uint64_t count = 0;
  while (numbering_find_word(counts, key_mixed(key, count)) != NO_NUMBER) count++;
  if (adds) numbering_add_word(counts, key_mixed(key, count), 0);
  return (int)count;
}

static bool has_both_values(const struct placements *p, const struct sighting *sighting) {
  for (int value = 0; value < 2; value++)
    if (!placements_have_seen(
            p, placement_key(sighting->place, sighting->context, term_truth(value)->value)))
      return false;
  return sighting_is_test(sighting);
}

static void search_from(struct search *s, uint64_t key, int failures) {
  struct placements *p = s->placements;
  vary_all(s);
  if (!s->has_other_value && !failures && !arrays_in(s)) look_beyond_the_longest(s);
  if (!s->has_found) count_of(&p->failures, key, true);
  FOR_EACH (detour, s->detour, s->detours) *APPEND(p->detour, p->detours) = detour->lead;
  free(s->detour);
}

/* Many places can have one value only, such as the test whether two arrays overlap. So each is
 * given up after a few searches that found nothing. */
static void take_sighting(struct placements *p, const struct sighting *sighting,
                          struct route *route) {
  if (has_both_values(p, sighting)) return;
  struct search s = {p, sighting, route, .own = model_of(&sighting->x, 1)};
  for (int k = 0; k < PLACEMENT_VARIABLES; k++) s.variable[k] = placement_variable(p, k);
  uint64_t key = key_mixed(sighting->place, sighting->context);
  int failures = count_of(&p->failures, key, false);
  if (failures < (sighting->steers ? MOST_FAILURES : 1)) search_from(&s, key, failures);
  if (arrays_in(&s))
    *APPEND(p->open_test, p->open_tests) = (struct open_test){
        *sighting, route->whole, placement_settled(p, sighting->x), p->now.is_in_place};
  model_free(&s.own);
}

/* The place of a loop's branch has had one value in each turn but the last. */
static void note_loop(const struct placements *p, const struct sighting *last,
                      struct route *route) {
  size_t start = 0;
  for (const struct sighting *s = p->sighting; s->place != last->place; s++) start += s->steers;
  if (start < route->before_loops) route->before_loops = start;
}

static void route_free(struct route *route) {
  for (int k = 0; route->leaves && k <= ALL_OFFSETS; k++)
    for (int value = 0; value < PAGE_BYTES; value++) free(route->leaves[k][value]);
  free(route->leaves);
  free(route->condition);
  model_free(&route->model);
}

void placements_end_call(struct placements *p) {
  struct route route = {.condition = allocate(p->sightings + 1, sizeof(term)),
                        .before_loops = SIZE_MAX,
                        .whole = term_truth(true)};
  FOR_EACH (sighting, p->sighting, p->sightings)
    if (sighting->steers)
      route.condition[route.count++] = term_equal(sighting->x, placement_settled(p, sighting->x));
  FOR_EACH (sighting, p->sighting, p->sightings) {
    take_sighting(p, sighting, &route);
    if (sighting->repeats) note_loop(p, sighting, &route);
    if (sighting->steers) route.whole = term_and(route.whole, route.condition[route.taken++]);
  }
  route_free(&route);
}

bool placements_take_detour(struct placements *p) {
  FOR_EACH (lead, p->detour, p->detours) {
    if (placements_have_seen(p, lead->value) || placements_hold(p, lead->placement)) continue;
    placements_add(p, lead->placement);
    return true;
  }
  return false;
}

bool placements_fall_short(const struct placements *p) {
  FOR_EACH (key, p->far_value, p->far_values)
    if (!placements_have_seen(p, *key)) return true;
  return false;
}
