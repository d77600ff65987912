/* A formula as a list of steps that a screen runs on many cases at once, each case in a lane. */
#ifndef SUITES_CONDITION_LANE_PROGRAM_H
#define SUITES_CONDITION_LANE_PROGRAM_H

#include "formula/walk.h"

enum { MOST_LANE_STEPS = 512 };

struct lane_step {
  term shape;        /* its kind and its widths */
  size_t operand[3]; /* earlier steps */
  bits constant;
};

/* The last step gives the truth value. */
struct lane_program {
  int lane_bits;          /* 32, 64 or 128 */
  size_t element_size[3]; /* of each operand's array */
  size_t steps;
  struct lane_step step[];
};

/* Null if a step has no equal in machine arithmetic, or there are too many. */
struct lane_program *lane_program_of(const struct walk *walk, const struct operation *op);

#endif
