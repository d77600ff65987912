/* A specification as steps on whole numbers, for its screen and its formulas. The oracle shares
 * none of this. */
#ifndef SUITES_SPECIFICATION_LOWER_H
#define SUITES_SPECIFICATION_LOWER_H

#include "oracle/specification.h"
#include "suites/specification/steps.h"

/* The three results are marked as used. Each means something only where those before it are 0. */
struct step_program {
  struct steps steps;
  step is_unsure; /* only the oracle can answer the case, or it shows an error */
  step is_outside;
  step answer;
  int width; /* of the widest step that is used */
};

enum purpose { FOR_LANES, FOR_FORMULAS, PURPOSES };

/* Null if the steps would be too many or too wide. It lasts as long as the specification. */
const struct step_program *specification_lower(struct specification *specification, enum goal goal,
                                               enum purpose purpose);

#endif
