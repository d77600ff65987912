/* Formulas in SMT-LIB, the language of solvers. */
#ifndef FORMULA_SMTLIB_H
#define FORMULA_SMTLIB_H

#include "formula/walk.h"

/* Writes a script that asks whether a formula can be true. */
void smtlib_write(FILE *out, term formula);
/* Sets the variables that a solver's answer to that script defines. */
void smtlib_read_model(const char *answer, struct model *model);

#endif
