/* By induction: if the turn before one stayed within the arrays, so does that one. A loop therefore
 * ends, and its variable then stands for the number of turns that it took. */
#include "runner/translate/tiling.h"
#include "formula/walk.h"

static term last_of(const struct sweep *s) {
  return term_add(s->first, term_of_int(s->first->width, s->lanes - 1));
}

static term stays_within(const struct sweep *s, term length) {
  return term_and(term_less(s->first, length, false), term_less(last_of(s), length, false));
}

static term in_turn(const struct sweep *s, term x, term turn) {
  return term_substitute(x, &s->turn, &turn, 1);
}

static term is_reached(const struct sweep *s, term length) {
  term before = term_add(s->turn, term_of_int(s->turn->width, -1));
  return term_or(term_equals_int(s->turn, 0),
                 in_turn(s, term_and(s->goes_round, stays_within(s, length)), before));
}

static term have_ended(const struct sweep *sweeps, size_t count, term length) {
  term all = term_not(term_equals_int(length, 0));
  for (const struct sweep *s = sweeps; s < sweeps + count; s++)
    all = term_and(
        all, term_implies(s->is_entered, term_and(is_reached(s, length), term_not(s->goes_round))));
  return all;
}

term sweeps_overrun(const struct sweep *sweeps, size_t count, term length) {
  term any = term_truth(false);
  for (size_t i = 0; i < count; i++) {
    const struct sweep *s = &sweeps[i];
    term is_taken =
        term_and(have_ended(sweeps, i, length), term_and(is_reached(s, length), s->goes_round));
    any = term_or(any, term_and(is_taken, term_not(stays_within(s, length))));
  }
  return any;
}

term sweeps_miss(const struct sweep *sweeps, size_t count, term length, term element) {
  term is_met = term_truth(false), is_met_again = is_met;
  for (const struct sweep *s = sweeps; s < sweeps + count; s++) {
    term start = in_turn(s, s->descends ? last_of(s) : s->first, term_of_int(s->turn->width, 0));
    term distance = s->descends ? term_subtract(start, element) : term_subtract(element, start);
    term reach = term_multiply(term_resize(s->turn, length->width, false),
                               term_of_int(length->width, s->lanes));
    term is_in_sweep = term_and(s->is_entered, term_less(distance, reach, false));
    is_met_again = term_or(is_met_again, term_and(is_met, is_in_sweep));
    is_met = term_or(is_met, is_in_sweep);
  }
  term is_element = term_and(have_ended(sweeps, count, length), term_less(element, length, false));
  return term_and(is_element, term_or(term_not(is_met), is_met_again));
}
