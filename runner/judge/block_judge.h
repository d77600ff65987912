/* Judges blocks of cases in every form of their stage: it fills and answers a block, has it called,
 * finds the rules that the results break, and has those recorded. */
#ifndef RUNNER_JUDGE_BLOCK_JUDGE_H
#define RUNNER_JUDGE_BLOCK_JUDGE_H

#include "runner/judge/caller.h"

/* Cases that the implementation is known to break down on, by their index. */
enum { MOST_SKIPS = 7 };
struct skips {
  size_t count;
  uint64_t index[MOST_SKIPS];
  bool has_advisory_cases; /* all that only advisory rules bind count as outside the domain */
};

struct block_judge;
struct block_judge *block_judge_new(struct caller *caller, struct trace *trace);

/* Starts an empty tally. The skips count from the start of the segment. */
void block_judge_begin(struct block_judge *judge, const struct assignment *work,
                       const struct skips *skips);
/* Judges `n` cases of the segment, at most a block of them. */
void block_judge_cases(struct block_judge *judge, uint64_t first, size_t n);
/* Calls one case without counting it: the one that the next block's order starts from, or a
 * suspect. */
void block_judge_uncounted(struct block_judge *judge, uint64_t index);
/* Judges a whole group of a stepped segment. */
void block_judge_group(struct block_judge *judge, uint64_t first);
/* The tally, with its examples confirmed by the oracle. It lasts until the next block_judge_begin.
 */
const struct tally *block_judge_end(struct block_judge *judge);

#endif
