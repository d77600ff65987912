/* Bitwise operations and selection. */
#include "formula/store.h"

enum { MOST_MASK_EDGES = 2 };

static bool are_opposite(term x, term y) {
  return (x->kind == TERM_NOT && x->operand[0] == y) || (y->kind == TERM_NOT && y->operand[0] == x);
}

term term_not(term x) {
  if (x->kind == TERM_NOT) return x->operand[0];
  if (x->kind == TERM_CONCAT) return term_concat(term_not(x->operand[0]), term_not(x->operand[1]));
  if (term_selects_constants(x))
    return term_select(x->operand[0], term_not(x->operand[1]), term_not(x->operand[2]));
  return term_plain(TERM_NOT, x->width, x, NULL);
}

/* The lowest place where a constant's bits change, if they do so seldom; or 0. */
static int mask_edge(term x) {
  if (!term_is_constant(x)) return 0;
  int lowest = 0, edges = 0;
  for (int i = x->width - 1; i > 0; i--) {
    if (mpz_tstbit(x->value, (mp_bitcnt_t)i) == mpz_tstbit(x->value, (mp_bitcnt_t)i - 1)) continue;
    lowest = i;
    edges++;
  }
  return edges <= MOST_MASK_EDGES ? lowest : 0;
}

/* Where the first of two terms that is a concatenation has its parts meet; or 0. */
static int concat_cut(term x, term y) {
  if (x->kind == TERM_CONCAT) return x->operand[1]->width;
  return y->kind == TERM_CONCAT ? y->operand[1]->width : 0;
}

static bool is_mask(term x) {
  return x->kind == TERM_SELECT && ((term_is_ones(x->operand[1]) && term_is_zero(x->operand[2])) ||
                                    (term_is_zero(x->operand[1]) && term_is_ones(x->operand[2])));
}

/* Whether a bitwise operation is simpler inside the selection x. Code that blends two values with a
 * mask so becomes a selection between them. */
static bool goes_inside(term x, term y) {
  if (x->kind != TERM_SELECT || x->width == 1) return false;
  return is_mask(x) || (term_is_constant(y) && term_selects_constants(x)) ||
         (y->kind == TERM_SELECT && y->operand[0] == x->operand[0]);
}

/* A bitwise operation is done part by part, so that masks and shifts end as plain extracts. */
static term bitwise(enum term_kind kind, term (*operate)(term, term), term x, term y) {
  term selection = goes_inside(x, y) ? x : goes_inside(y, x) ? y : NULL;
  if (selection) {
    term condition = selection->operand[0];
    return term_select(condition,
                       operate(term_given(x, condition, true), term_given(y, condition, true)),
                       operate(term_given(x, condition, false), term_given(y, condition, false)));
  }
  int cut = concat_cut(x, y);
  if (!cut && kind == TERM_AND && term_is_constant(x) != term_is_constant(y))
    cut = mask_edge(term_is_constant(x) ? x : y);
  if (!cut)
    return x->number < y->number ? term_plain(kind, x->width, x, y)
                                 : term_plain(kind, x->width, y, x);
  int rest = x->width - cut;
  term high = operate(term_extract(x, cut, rest), term_extract(y, cut, rest));
  return term_concat(high, operate(term_extract(x, 0, cut), term_extract(y, 0, cut)));
}

/* x & y, if y is a conjunction with x in it or the negation of one; or null. These rules let the
 * conditions of two branches cancel where the branches meet. */
static term absorbed(term x, term y) {
  bool is_negated = y->kind == TERM_NOT;
  term inner = is_negated ? y->operand[0] : y;
  for (int k = 0; k < 2 && inner->kind == TERM_AND; k++) {
    term other = inner->operand[!k];
    if (inner->operand[k] == x) return is_negated ? term_and(x, term_not(other)) : y;
    if (are_opposite(inner->operand[k], x)) return is_negated ? x : term_of_int(x->width, 0);
  }
  return NULL;
}

term term_and(term x, term y) {
  if (x == y || term_is_zero(x) || term_is_ones(y)) return x;
  if (term_is_zero(y) || term_is_ones(x)) return y;
  if (are_opposite(x, y)) return term_of_int(x->width, 0);
  term simpler = absorbed(x, y);
  if (!simpler) simpler = absorbed(y, x);
  return simpler ? simpler : bitwise(TERM_AND, term_and, x, y);
}

term term_or(term x, term y) {
  if (x == y || term_is_ones(x) || term_is_zero(y)) return x;
  if (term_is_ones(y) || term_is_zero(x)) return y;
  if (x->width == 1) return term_not(term_and(term_not(x), term_not(y)));
  return bitwise(TERM_OR, term_or, x, y);
}

term term_xor(term x, term y) {
  if (x == y) return term_of_int(x->width, 0);
  if (term_is_zero(x)) return y;
  if (term_is_zero(y)) return x;
  if (term_is_ones(x)) return term_not(y);
  if (term_is_ones(y)) return term_not(x);
  return bitwise(TERM_XOR, term_xor, x, y);
}

/* A selection between two concatenations, with a part that they share taken out; or null. A
 * constant member of a structure so stays a constant. */
static term select_in_parts(term condition, term then, term otherwise) {
  int cut = concat_cut(then, otherwise), rest = then->width - cut;
  if (!cut) return NULL;
  term high[2] = {term_extract(then, cut, rest), term_extract(otherwise, cut, rest)};
  term low[2] = {term_extract(then, 0, cut), term_extract(otherwise, 0, cut)};
  if (high[0] != high[1] && low[0] != low[1]) return NULL;
  return term_concat(term_select(condition, high[0], high[1]),
                     term_select(condition, low[0], low[1]));
}

term term_select(term condition, term then, term otherwise) {
  if (term_is_constant(condition)) return term_is_zero(condition) ? otherwise : then;
  if (condition->kind == TERM_NOT) return term_select(condition->operand[0], otherwise, then);
  then = term_given(then, condition, true);
  otherwise = term_given(otherwise, condition, false);
  if (then == otherwise) return then;
  if (then->width == 1 && (term_is_constant(then) || term_is_constant(otherwise)))
    return term_or(term_and(condition, then), term_and(term_not(condition), otherwise));
  term in_parts = select_in_parts(condition, then, otherwise);
  if (in_parts) return in_parts;
  return term_intern((struct term){
      .kind = TERM_SELECT, .width = then->width, .operand = {condition, then, otherwise}});
}
