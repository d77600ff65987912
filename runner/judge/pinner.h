/* Adds a block's failures to their findings' pins. Most are pinned one by one. A sweep may have
 * billions, so there a run of neighbouring cases is pinned as one. */
#ifndef RUNNER_JUDGE_PINNER_H
#define RUNNER_JUDGE_PINNER_H

#include "runner/judge/filled_block.h"

struct pinner;
struct pinner *pinner_new(struct tally *tally);
/* Pins the marked cases of the rules that bind, whose findings the tally has already. It may hold
 * them until pinner_flush, since the next form may well have the same. */
void pinner_add(struct pinner *pinner, const struct filled_block *filled,
                const struct form_results *results);
void pinner_flush(struct pinner *pinner, const struct filled_block *filled);

#endif
