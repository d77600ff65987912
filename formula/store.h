/* What the files of this folder share. */
#ifndef FORMULA_STORE_H
#define FORMULA_STORE_H

#include "formula/term.h"

/* The one term with this kind, width, detail, precisions and operands. It is not simplified, except
 * that constant operands are worked out. */
term term_intern(struct term shape);
static inline term term_plain(enum term_kind kind, int width, term x, term y) {
  return term_intern((struct term){.kind = kind, .width = width, .operand = {x, y}});
}
static inline int term_arity(term x) { return !!x->operand[0] + !!x->operand[1] + !!x->operand[2]; }

/* What x is, given that a condition holds or does not. */
static inline term term_given(term x, term condition, bool holds) {
  bool is_decided = x->kind == TERM_SELECT && x->operand[0] == condition;
  return is_decided ? x->operand[holds ? 1 : 2] : x;
}

/* Whether it is one of a few constants. */
bool term_selects_constants(term x);

/* The meaning of each kind: sets `result` from the operands' values. It returns false for a NaN
 * that may be any NaN, having chosen one. */
bool term_compute(mpz_t result, term shape, const mpz_srcptr operand[3]);
/* Reads a value of some width as signed. */
void integer_as_signed(mpz_t result, const mpz_t value, int width);
bits integer_bits(const mpz_t value);

static inline struct type float_format(int width, int precision) {
  return (struct type){.kind = TYPE_FLOAT, .width = width, .precision = (int16_t)precision};
}
static inline int int_min(int a, int b) { return a < b ? a : b; }
static inline int int_max(int a, int b) { return a > b ? a : b; }

/* Zeroed memory; it aborts if there is none. */
__attribute__((returns_nonnull)) void *formula_allocate(size_t count, size_t size);

#endif
