/* Groups of blocks in which the inner operand counts through its bit patterns.
 *
 * Most such blocks are ramps: a cast is level or rises by ones, and a tiny t leaves lerp at a.
 * Where the course of the answers is known, those at a block's two ends settle all the others.
 *
 * In a sweep or a whole domain, one operand counts through its bit patterns while the others
 * stay as they are. The answers of most such blocks are level, or rise or fall evenly, and such
 * a block is a *ramp*. A screen states the *course* of its answers, such as "monotonic" or "at
 * most one step a case". Given the course, the answers at a block's two ends show whether it is
 * a ramp.
 *
 * Every case of a ramp is still called and compared, but no answer is stored. One pass compares
 * the results, and writes the operand and the wrong values that the next block starts with. If
 * any result differs, the pass is undone, and those same results go through steps 3 and 5. The
 * oracle spot-checks ramps as it does screens, and a wrong ramp spoils a digest. Ramps are not
 * used under `--where`, through `--exec`, or where several variants get the same cases. */
#ifndef SUITES_BLOCK_GROUP_H
#define SUITES_BLOCK_GROUP_H

#include "suites/block.h"

/* Each block of a group is the one before, with BLOCK added to the inner operand. */
enum { GROUP_BLOCKS = 32, GROUP_CASES = GROUP_BLOCKS * BLOCK };

static inline bool segment_is_stepped(const struct segment *segment) {
  if (segment->inner == NO_INNER || segment->stride) return false;
  const struct axis *axis = &segment->axis[segment->inner];
  return !axis->values && axis->count >= GROUP_CASES;
}

/* The blocks of a group that are ramps. All their cases are in the domain, and no answer is NaN.
 */
struct ramps {
  uint32_t members; /* a bit for each block */
  struct ramp of[GROUP_BLOCKS];
};

/* `in` holds the operands of the group's first block. */
void ramps_find(const struct judge *judge, void *const in[3], int inner, struct ramps *ramps);

/* Null if that block is no ramp, or lies beyond the group. */
static inline const struct ramp *ramp_of(const struct ramps *ramps, uint64_t block) {
  return block < GROUP_BLOCKS && ramps->members >> block & 1 ? &ramps->of[block] : NULL;
}

/* The ramp that a block's check prepares for: the next block's if it has the same stride, else
 * itself.
 */
static inline const struct ramp *ramp_after(const struct ramps *ramps, uint64_t block) {
  const struct ramp *now = ramp_of(ramps, block), *next = ramp_of(ramps, block + 1);
  return now && next && next->stride == now->stride ? next : now;
}

bits ramp_answer(const struct ramp *ramp, struct type type, size_t i);

#endif
