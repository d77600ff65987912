/* Going through a formula: to rewrite it, and to work out its value. */
#ifndef FORMULA_WALK_H
#define FORMULA_WALK_H

#include "formula/term.h"

/* All the terms in some formulas, each after its operands. */
struct walk {
  size_t count;
  term *term;
  size_t (*operand)[3]; /* the places of each one's operands */
};
struct walk walk_of(const term *roots, size_t count);
/* SIZE_MAX if the term is not among them. */
size_t walk_place(const struct walk *walk, term x);
void walk_free(struct walk *walk);

/* The same operation on other operands. */
term term_rebuild(term x, const term operand[3]);
/* Rebuilds each of the roots in place, from its variables up. A rewriter gets each term with its
 * operands as rewritten, and returns what takes its place, or null to keep the operation. */
typedef term term_rewriter(term x, const term operand[3], void *context);
void terms_rewrite(term *roots, size_t count, term_rewriter *rewrite, void *context);
term term_substitute(term x, const term *from, const term *to, size_t count);

/* A value for each term of a walk. Variables start as 0. */
struct model {
  struct walk walk;
  mpz_t *value;
};
struct model model_of(const term *roots, size_t count);
/* Each does nothing for a variable that the model lacks. */
void model_set(struct model *model, term variable, const mpz_t value);
void model_set_bits(struct model *model, term variable, bits value);
void model_take_variables(struct model *model, const struct model *from);
/* Works the other terms out from the variables. */
void model_evaluate(struct model *model);
/* 0 for a term that the model lacks. */
mpz_srcptr model_value(const struct model *model, term x);
bits model_bits(const struct model *model, term x);
static inline bool model_holds(const struct model *model, term x) {
  return mpz_sgn(model_value(model, x)) != 0;
}
void model_free(struct model *model);

#endif
