/* The search tries some addresses only, so a solver is asked about all the others. */
#include "runner/host/invoke.h"
#include "runner/lift/placements.h"
#include "runner/util/map.h"

/* No array lies in the first or the last page, or beyond the bits that systems give addresses. */
enum { USED_ADDRESS_BITS = 48, WELL_APART_BYTES = 512, OUTPUT = ARRAYS - 1 };

static term number(const struct placements *p, uint64_t value) {
  return term_of_bits(p->address_bits, value);
}

static term end_of(const struct placements *p, int array) {
  term length = term_resize(placement_variable(p, LENGTH), p->address_bits, false);
  return term_add(placement_variable(p, array), term_multiply(length, number(p, p->bytes[array])));
}

static term is_in_memory(const struct placements *p, int array) {
  int bits = p->address_bits < USED_ADDRESS_BITS ? p->address_bits : USED_ADDRESS_BITS;
  term start = placement_variable(p, array), top = number(p, ((uint64_t)1 << bits) - PAGE_BYTES);
  term is_aligned = term_equal(term_and(start, number(p, p->bytes[array] - 1)), number(p, 0));
  term is_inside =
      term_and(term_less(start, end_of(p, array), false), term_less(end_of(p, array), top, false));
  return term_and(term_and(is_aligned, term_at_most(number(p, PAGE_BYTES), start, false)),
                  is_inside);
}

static term is_before(const struct placements *p, int first, int second, uint64_t gap) {
  return term_at_most(term_add(end_of(p, first), number(p, gap)), placement_variable(p, second),
                      false);
}

/* Operands may overlap each other, but not the output, unless there must be a gap. */
static term is_a_call(const struct placements *p, bool is_in_place, uint64_t gap) {
  term length = placement_variable(p, LENGTH);
  term holds = term_at_most(length, term_of_int(LENGTH_BITS, CALL_CASES), false);
  int output = is_in_place ? 0 : OUTPUT, arrays = is_in_place ? OUTPUT : ARRAYS;
  for (int k = 0; k < arrays; k++) {
    if (p->bytes[k]) holds = term_and(holds, is_in_memory(p, k));
    for (int other = 0; other < k && p->bytes[k]; other++)
      if (p->bytes[other] && (gap || k == output || other == output))
        holds = term_and(holds, term_or(is_before(p, k, other, gap), is_before(p, other, k, gap)));
  }
  return holds;
}

static bool has_had_the_opposite(const struct placements *p, const struct open_test *test,
                                 uint64_t context) {
  return placements_have_seen(p, placement_key(test->sighting.place, context,
                                               term_truth(term_is_zero(test->value))->value));
}

static term is_new_value(const struct placements *p, const struct open_test *test,
                         uint64_t context) {
  const struct sighting *own = &test->sighting;
  if (sighting_is_test(own))
    return has_had_the_opposite(p, test, context) ? term_truth(false)
                                                  : term_not(term_equal(own->x, test->value));
  term is_new = term_truth(true);
  FOR_EACH (other, p->open_test, p->open_tests)
    if (other->sighting.place == own->place && other->value->width == own->x->width &&
        (context == ANY_CONTEXT || other->sighting.context == context))
      is_new = term_and(is_new, term_not(term_equal(own->x, other->value)));
  return is_new;
}

static term has_new_value(const struct placements *p, bool is_in_place, bool is_by_context) {
  struct numbering asked = {0};
  term any = term_truth(false);
  FOR_EACH (test, p->open_test, p->open_tests) {
    if (test->is_in_place != is_in_place) continue;
    term own = term_and(
        test->route, is_new_value(p, test, is_by_context ? test->sighting.context : ANY_CONTEXT));
    if (numbering_add_if_new(&asked, (uintptr_t)own)) any = term_or(any, own);
  }
  numbering_free(&asked);
  return term_and(is_a_call(p, is_in_place, is_by_context ? WELL_APART_BYTES : 0), any);
}

/* Compilers test for overlap, and arrays that nearly touch can mix the outcomes of those tests in
 * more ways than the search tries. So only arrays that lie well apart are held to each context. */
term placements_left_out(const struct placements *p) {
  term is_left_out = term_truth(false);
  for (int is_in_place = 0; is_in_place < 2; is_in_place++)
    for (int is_by_context = 0; is_by_context < 2; is_by_context++)
      is_left_out = term_or(is_left_out, has_new_value(p, is_in_place, is_by_context));
  return is_left_out;
}
