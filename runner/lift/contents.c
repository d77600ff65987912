#include "runner/lift/contents.h"

term term_unknown(int width) {
  static int made;
  return term_variable(ORIGIN_UNKNOWN, ++made, width);
}

/* The highest place between two bytes where a concatenation has its parts meet; or 0. */
static int highest_cut(term x) {
  for (; x->kind == TERM_CONCAT; x = x->operand[1])
    if (x->operand[1]->width % 8 == 0) return x->operand[1]->width;
  return 0;
}

term term_select_parts(term condition, term then, term otherwise) {
  int cut = highest_cut(then) > highest_cut(otherwise) ? highest_cut(then) : highest_cut(otherwise);
  if (!cut || then == otherwise || term_is_constant(condition))
    return term_select(condition, then, otherwise);
  int rest = then->width - cut;
  return term_concat(
      term_select(condition, term_extract(then, cut, rest), term_extract(otherwise, cut, rest)),
      term_select_parts(condition, term_extract(then, 0, cut), term_extract(otherwise, 0, cut)));
}
