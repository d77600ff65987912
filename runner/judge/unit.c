#include "runner/judge/unit.h"

/* Where a unit lies in its stage. */
struct extent {
  uint64_t first, cases;
  uint64_t block_cases;
};

static struct assignment assignment_of(const struct unit_runner *runner, uint64_t unit) {
  const struct stage *stage = &runner->plan->stage[plan_stage_of(runner->plan, unit)];
  const struct check *check = &runner->plan->checks->check[stage->check_index];
  return (struct assignment){stage, check,
                             judge_for(&check->suite, runner->kernels, stage->mode, runner->exact)};
}

static struct extent extent_of(const struct stage *stage, uint64_t unit) {
  uint64_t in_stage = unit - stage->first_unit;
  return (struct extent){in_stage * stage->unit_cases, stage_unit_cases(stage, in_stage),
                         stage->singly ? 1 : BLOCK};
}

const struct tally *unit_run(const struct unit_runner *runner, uint64_t unit, uint64_t blocks,
                             const struct skips *skips) {
  struct assignment work = assignment_of(runner, unit);
  struct extent extent = extent_of(work.stage, unit);
  struct skips in_segment = *skips;
  for (size_t i = 0; i < skips->count; i++) in_segment.index[i] += extent.first;
  block_judge_begin(runner->judge, &work, &in_segment);

  runner->trace->first_suspect = runner->trace->block = 0;
  if (extent.first && blocks && work.check->suite.descriptor->out_of_order)
    block_judge_uncounted(runner->judge, extent.first - 1);
  bool stepped = segment_is_stepped(&work.stage->segment);
  for (uint64_t block = 0; block < blocks && block * extent.block_cases < extent.cases;
       block += stepped ? GROUP_BLOCKS : 1) {
    uint64_t done = block * extent.block_cases, left = extent.cases - done;
    runner->trace->first_suspect = runner->trace->block = block;
    if (stepped)
      block_judge_group(runner->judge, extent.first + done);
    else
      block_judge_cases(runner->judge, extent.first + done,
                        (size_t)(left < extent.block_cases ? left : extent.block_cases));
  }
  return block_judge_end(runner->judge);
}

static bool is_skipped(const struct skips *skips, uint64_t index) {
  for (size_t i = 0; i < skips->count; i++)
    if (skips->index[i] == index) return true;
  return false;
}

void unit_probe(const struct unit_runner *runner, uint64_t unit, uint64_t first_block,
                uint64_t last_block, int form, const struct skips *skips) {
  struct assignment work = assignment_of(runner, unit);
  const struct stage *stage = work.stage;
  struct extent extent = extent_of(stage, unit);
  bits x[3];
  struct stage one = {.mode = stage->mode, .forms = form_bit(form)};
  stage_list(&one, x, 1);
  work.stage = &one;
  uint64_t end = (last_block + 1) * extent.block_cases;
  for (uint64_t i = first_block * extent.block_cases; i < end && i < extent.cases; i++) {
    if (is_skipped(skips, i)) continue;
    segment_case(&work.check->suite.op, &stage->segment, extent.first + i, x);
    memcpy(runner->trace->x, x, sizeof x);
    runner->trace->index = i;
    block_judge_begin(runner->judge, &work,
                      &(struct skips){.has_advisory_cases = skips->has_advisory_cases});
    if (!stage->singly) caller_repeat_lengths(runner->caller, stage, extent.first + i);
    block_judge_uncounted(runner->judge, 0);
  }
}
