/* Random formulas in three variables, each with its value for some inputs. The values are worked
 * out in plain C, beside the term, so they owe nothing to the simplifier or to its evaluation. */
#ifndef TESTS_PROVE_RANDOM_TERMS_H
#define TESTS_PROVE_RANDOM_TERMS_H

#include "formula/walk.h"
#include "suites/generate/draw.h"

enum { VARIABLES = 3, INPUTS = 12, POOL = 48 };

struct valued {
  term term;
  bits value[INPUTS];
};

/* The variables come first, and each of the others is built from earlier ones. */
void random_terms(uint64_t seed, struct valued pool[POOL]);

#endif
