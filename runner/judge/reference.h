/* The answers of a suite of agreement, which another function of the target gives. */
#ifndef RUNNER_JUDGE_REFERENCE_H
#define RUNNER_JUDGE_REFERENCE_H

#include "runner/judge/caller.h"

/* Writes the block's answers and its poisoned output. Every case must be in the domain. An answer
 * that does not fit ends the worker. */
void reference_answer(struct caller *caller, struct trace *trace,
                      const struct filled_block *filled);

#endif
