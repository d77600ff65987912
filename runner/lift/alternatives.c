/* An address that depends on the operands is a selection among a few, or follows from an index. */
#include "formula/walk.h"
#include "runner/lift/executor.h"

/* An index of more bits than these is tried for so many values from 0, which the path's conditions
 * usually confine it to. */
enum { MOST_INDEX_BITS = 12, WIDE_INDEX_VALUES = 1024, MOST_ALTERNATIVES = 1 << 13 };

static const char not_followed[] = "it uses an address that the prover cannot follow";

/* Which operand is the only one that is no constant; or -1. */
static int varying_operand(term x) {
  int varying = -1;
  for (int k = 0; k < 3 && x->operand[k]; k++) {
    if (term_is_constant(x->operand[k])) continue;
    if (varying >= 0) return -1;
    varying = k;
  }
  return x->kind == TERM_SELECT ? -1 : varying;
}

static int free_bits(term x) {
  return x->kind == TERM_SELECT ? 0 : x->unsigned_bits - x->low_zeros;
}

/* The part with the fewest values, among those from which all of x follows. */
static term index_in(term x) {
  int k = varying_operand(x);
  term inner = k < 0 ? x : index_in(x->operand[k]);
  return free_bits(inner) <= free_bits(x) ? inner : x;
}

static term with_index(term x, term index, term value) {
  if (x == index) return value;
  term operand[3] = {x->operand[0], x->operand[1], x->operand[2]};
  for (int k = 0; k < 3 && operand[k]; k++)
    if (!term_is_constant(operand[k])) operand[k] = with_index(operand[k], index, value);
  return term_rebuild(x, operand);
}

struct listing_of_values {
  struct executor *executor;
  term happens; /* the access does */
  struct alternatives found;
};

static void give_up(const struct listing_of_values *l, term condition) {
  executor_event(l->executor, EVENT_UNKNOWN, term_and(l->happens, condition), not_followed);
}

static void add_values(struct listing_of_values *l, term x, term condition);

static void add_indexed(struct listing_of_values *l, term x, term index, term condition) {
  bool is_wide = free_bits(index) > MOST_INDEX_BITS;
  term guard = guard_condition(l->executor->path->guard), last = NULL;
  /* Where the path's conditions say nothing of a wide index, it is a pointer. */
  if (is_wide &&
      term_substitute(guard, &index, (term[]){term_of_int(index->width, 0)}, 1) == guard) {
    give_up(l, condition);
    return;
  }
  for (int i = 0; i < (is_wide ? WIDE_INDEX_VALUES : 1 << free_bits(index)); i++) {
    last = term_of_bits(index->width, (bits)i << index->low_zeros);
    if (!term_is_zero(term_substitute(guard, &index, &last, 1)))
      add_values(l, with_index(x, index, last), term_and(condition, term_equal(index, last)));
  }
  if (is_wide && last) give_up(l, term_and(condition, term_less(last, index, false)));
}

static void add_values(struct listing_of_values *l, term x, term condition) {
  if (term_is_zero(condition)) return;
  term index = index_in(x);
  if (l->found.count == MOST_ALTERNATIVES) {
    give_up(l, condition);
  } else if (term_is_constant(x)) {
    *APPEND(l->found.alternative, l->found.count) = (struct alternative){condition, term_word(x)};
  } else if (index->kind == TERM_SELECT) {
    add_values(l, with_index(x, index, index->operand[1]), term_and(condition, index->operand[0]));
    add_values(l, with_index(x, index, index->operand[2]),
               term_and(condition, term_not(index->operand[0])));
  } else {
    add_indexed(l, x, index, condition);
  }
}

struct alternatives alternatives_of(struct executor *e, term address, term condition) {
  struct listing_of_values listing = {e, condition, {0}};
  if (!term_is_zero(condition)) add_values(&listing, address, term_truth(true));
  return listing.found;
}
