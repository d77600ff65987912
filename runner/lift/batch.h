/* From the machine code of a batch function to formulas for what it computes. */
#ifndef RUNNER_LIFT_BATCH_H
#define RUNNER_LIFT_BATCH_H

#include "runner/lift/code.h"
#include "runner/translate/translation.h"

struct batch {
  uint64_t function, context;
  const size_t
      *bytes; /* of the elements of a, b, t and the result; 0 for an operand that is not there */
  unsigned
      scalars;  /* a bit for each operand of which the function takes one value for all elements */
  bool is_loop; /* it may treat the elements of an array differently */
  bool may_be_in_place;
  int constant_operand;
  size_t constants; /* none unless it is of a constant form */
  const term *constant;
};

/* It sets `lengths[n]` for each length n of the arrays that the formulas hold for. */
struct translation batch_translate(struct code *code, const struct batch *batch,
                                   bool lengths[CALL_CASES + 1]);

#endif
