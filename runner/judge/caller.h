/* Calls one form of the shim on a block, and makes its output fit to judge. A call that breaks the
 * ABI ends the worker, through its trace. */
#ifndef RUNNER_JUDGE_CALLER_H
#define RUNNER_JUDGE_CALLER_H

#include "runner/judge/filled_block.h"
#include "runner/judge/trace.h"

struct caller;
struct shim_file;

/* For a built shim, which it loads or starts a host program for; and for one in this process.
 * References get a process of their own, so that no state of theirs can hide a fault. */
struct caller *caller_of_file(const struct shim_file *file, bool has_references,
                              struct trace *trace);
struct caller *caller_of_function(shim_function *function, struct trace *trace);
bool caller_is_in_process(const struct caller *caller);

void caller_begin(struct caller *caller, const struct assignment *work);
/* Makes the forms that combine call each block as they called the one that holds case `index` of a
 * stage, until the next caller_begin. */
void caller_repeat_lengths(struct caller *caller, const struct stage *stage, uint64_t index);
/* `results->got` comes in poisoned, and leaves with the answers in its padding. Returns whether it
 * differs from the answers; if so the marks are set. */
bool caller_call(struct caller *caller, const struct filled_block *filled,
                 struct form_results *results);
/* Calls a plain form on an unwatched block, into the block's own output, and looks at no result. */
void caller_call_plainly(struct caller *caller, const struct filled_block *filled, int form);
/* One watched call of any form or of the reference, on `n` elements. */
void caller_call_entry(struct caller *caller, const struct assignment *work,
                       const struct form *form, void *const in[3], size_t n, void *out);
/* After a call in the form `tail`: whether each case raised overflow or invalid. */
const uint8_t *caller_flags(const struct caller *caller);
/* Notes in the tally what the calls since caller_begin did to their surroundings. */
void caller_end(struct caller *caller, struct tally *tally);

#endif
