/* Taking terms apart and putting them together, so that a value survives a trip through memory. */
#include "formula/store.h"

enum { MOST_SELECTIONS = 4, MOST_SUMS = 3 };

static bool selects_constants(term x, int depth) {
  if (x->kind != TERM_SELECT || !depth) return term_is_constant(x);
  return selects_constants(x->operand[1], depth - 1) && selects_constants(x->operand[2], depth - 1);
}

bool term_selects_constants(term x) {
  return x->kind == TERM_SELECT && selects_constants(x, MOST_SELECTIONS);
}

/* Whether a sum has a part above some bit that is a value of its own, as what is left in the high
 * bits of a register is. */
static bool has_part_above(term x, int bit, int depth) {
  if (x->kind == TERM_CONCAT && x->operand[1]->width >= bit)
    return !term_is_constant(x->operand[0]) || has_part_above(x->operand[1], bit, depth);
  if (!depth || (x->kind != TERM_ADD && x->kind != TERM_SUBTRACT)) return false;
  return has_part_above(x->operand[0], bit, depth - 1) ||
         has_part_above(x->operand[1], bit, depth - 1);
}

static term extract_from_sum(term x, int low, int width) {
  term a = term_extract(x->operand[0], 0, low + width),
       b = term_extract(x->operand[1], 0, low + width);
  return term_extract(x->kind == TERM_ADD ? term_add(a, b) : term_subtract(a, b), low, width);
}

static term extract_from_concat(term x, int low, int width) {
  term upper = x->operand[0], lower = x->operand[1];
  int cut = lower->width;
  if (low >= cut) return term_extract(upper, low - cut, width);
  if (low + width <= cut) return term_extract(lower, low, width);
  return term_concat(term_extract(upper, 0, low + width - cut),
                     term_extract(lower, low, cut - low));
}

static term extract_from_extension(term narrow, int low, int width) {
  int from = int_min(low, narrow->width - 1);
  return term_resize(term_extract(narrow, from, int_min(width, narrow->width - from)), width, true);
}

term term_extract(term x, int low, int width) {
  if (width == x->width) return x;
  switch (x->kind) {
  case TERM_EXTRACT: return term_extract(x->operand[0], x->detail + low, width);
  case TERM_CONCAT: return extract_from_concat(x, low, width);
  case TERM_SIGN_EXTEND: return extract_from_extension(x->operand[0], low, width);
  case TERM_NOT: return term_not(term_extract(x->operand[0], low, width));
  case TERM_ADD:
  case TERM_SUBTRACT:
    if (!has_part_above(x, low + width, MOST_SUMS)) break;
    return extract_from_sum(x, low, width);
  case TERM_SELECT:
    if (!term_selects_constants(x)) break;
    return term_select(x->operand[0], term_extract(x->operand[1], low, width),
                       term_extract(x->operand[2], low, width));
  default: break;
  }
  return term_intern(
      (struct term){.kind = TERM_EXTRACT, .width = width, .detail = low, .operand = {x}});
}

static bool is_sign_of(term high, term low) {
  term bit = high->kind == TERM_SIGN_EXTEND ? high->operand[0] : high;
  return bit->width == 1 && !term_is_constant(bit) && bit == term_sign(low);
}

/* The two as one term that is no concatenation, or null. */
static term joined(term high, term low) {
  int width = high->width + low->width;
  if (term_is_constant(high) && term_is_constant(low))
    return term_plain(TERM_CONCAT, width, high, low);
  if (high->kind == TERM_EXTRACT && low->kind == TERM_EXTRACT &&
      high->operand[0] == low->operand[0] && high->detail == low->detail + low->width)
    return term_extract(low->operand[0], low->detail, width);
  return NULL;
}

/* A concatenation's high part is never another. */
term term_concat(term high, term low) {
  if (high->kind == TERM_CONCAT)
    return term_concat(high->operand[0], term_concat(high->operand[1], low));
  bool is_nested = low->kind == TERM_CONCAT;
  term one = joined(high, is_nested ? low->operand[0] : low);
  if (one) return is_nested ? term_concat(one, low->operand[1]) : one;
  if (!is_nested && is_sign_of(high, low)) return term_resize(low, high->width + low->width, true);
  return term_plain(TERM_CONCAT, high->width + low->width, high, low);
}

term term_resize(term x, int width, bool is_signed) {
  if (width <= x->width) return term_extract(x, 0, width);
  if (!is_signed || x->unsigned_bits < x->width)
    return term_concat(term_of_int(width - x->width, 0), x);
  bool lost_nothing =
      x->kind == TERM_EXTRACT && !x->detail && x->operand[0]->signed_bits <= x->width;
  if (x->kind == TERM_SIGN_EXTEND || lost_nothing) return term_resize(x->operand[0], width, true);
  return term_plain(TERM_SIGN_EXTEND, width, x, NULL);
}

term term_with_bits(term x, int low, term part) {
  int above = low + part->width;
  if (low) part = term_concat(part, term_extract(x, 0, low));
  return above < x->width ? term_concat(term_extract(x, above, x->width - above), part) : part;
}

term term_reverse(term x, int part) {
  term result = term_extract(x, 0, part);
  for (int low = part; low < x->width; low += part)
    result = term_concat(result, term_extract(x, low, part));
  return result;
}
