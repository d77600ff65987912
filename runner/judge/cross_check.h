/* The oracle has the last word on the screens. Where they differ, the worker ends: that is
 * numcert's own fault, unless the shim has changed the operands. */
#ifndef RUNNER_JUDGE_CROSS_CHECK_H
#define RUNNER_JUDGE_CROSS_CHECK_H

#include "runner/judge/filled_block.h"
#include "runner/judge/trace.h"

/* Generates the block's operands again, and blames the shim if they have changed. */
void cross_check_operands(struct trace *trace, const struct filled_block *filled);
/* These three ask about one case of the block. */
void cross_check_ramp(struct trace *trace, const struct filled_block *filled,
                      const struct ramp *ramp);
void cross_check_answer(struct trace *trace, const struct filled_block *filled);
void cross_check_marks(struct trace *trace, const struct filled_block *filled,
                       const struct form_results *results);
/* Asks about every example that a report could show. */
void cross_check_examples(struct trace *trace, const struct judge *judge,
                          const struct tally *tally);

#endif
