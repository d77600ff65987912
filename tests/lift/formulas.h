/* What the prover makes of a trial's code, and whether a processor bears that out. */
#ifndef TESTS_LIFT_FORMULAS_H
#define TESTS_LIFT_FORMULAS_H

#include "formula/walk.h"
#include "runner/lift/executor.h"
#include "tests/lift/trial.h"

struct formulas {
  struct executor *executor;
  struct trial start; /* the code, and the registers and memory that are fixed */
  uint32_t fixed_generals;
  bool has_fixed_memory, has_floats;
  struct paths ends;
  size_t claims;
  struct claim_about_trial {
    const struct path *end;
    size_t offset, bytes; /* in a struct trial */
    term value;
  } * claim;
  struct model model[2]; /* with all zeros for what is undefined, and with all ones */
};

/* False if no choice of addresses lets the prover follow the code. */
bool formulas_make(struct formulas *formulas, struct executor *executor, const struct trial *code);
/* Draws the rest of a trial. */
struct trial formulas_trial(const struct formulas *formulas, uint64_t style);
/* What is wrong, or null. */
const char *formulas_fault(struct formulas *formulas, const struct trial *before,
                           const struct trial *after);
void formulas_free(struct formulas *formulas);

#endif
