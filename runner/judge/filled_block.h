/* What the parts of the judge hand to each other. */
#ifndef RUNNER_JUDGE_FILLED_BLOCK_H
#define RUNNER_JUDGE_FILLED_BLOCK_H

#include "runner/plan/plan.h"
#include "suites/block_group.h"

/* What all the blocks of a unit share. */
struct assignment {
  const struct stage *stage;
  const struct check *check;
  struct judge judge;
};

/* One block of cases on its way through the forms. */
struct filled_block {
  const struct assignment *work;
  const struct block *generated;
  const struct block *block; /* the same, with stand-ins for any cases outside the domain */
  uint64_t first;            /* the index of its first case in the segment */
  size_t n;
  const uint8_t *outside; /* null if every case is in the domain */
  bool unwatched; /* its operands and guards are kept from block to block, and checked later */
  bool sampled;   /* some case of it is compared with the oracle */
  const void *returned; /* what its one form gave, if that was called before it was answered */
};

static inline const struct operation *filled_operation(const struct filled_block *filled) {
  return &filled->work->check->suite.op;
}

/* The last case of the block before, for the rule `monotonic`. */
struct last_case {
  bool valid;
  bits x[3], got;
};

/* What one form gave for a block. */
struct form_results {
  int form;
  void *got;       /* as values of the suite's result type */
  void *raw;       /* as the shim gave them, if their type is another */
  uint16_t *marks; /* the rules that each breaks; they mean nothing while `broken` is empty */
  rule_set broken;
  const struct last_case *before;
};

#endif
