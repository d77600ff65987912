/* Adds failures and errors to a unit's tally. Every failure is counted and pinned. Examples come
 * from all of quick's cases, and beyond those from a fixed share of each unit, so that a billion
 * failures cost little more than a billion passes. */
#ifndef RUNNER_JUDGE_RECORDER_H
#define RUNNER_JUDGE_RECORDER_H

#include "runner/judge/filled_block.h"

struct recorder;
struct recorder *recorder_new(void);
struct tally *recorder_tally(struct recorder *recorder);

/* Adds the marked cases of one form. */
void recorder_add(struct recorder *recorder, const struct filled_block *filled,
                  const struct form_results *results);
/* Adds how far each result is from the correctly rounded one; `differs` is false if none is. */
void recorder_measure(struct recorder *recorder, const struct filled_block *filled, const void *got,
                      bool differs);
/* After a block's last form. */
void recorder_end_block(struct recorder *recorder, const struct filled_block *filled);

#endif
