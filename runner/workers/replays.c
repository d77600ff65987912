#include "runner/workers/replays.h"

#include "runner/util/fail.h"

#include <stdlib.h>

/* For `monotonic`, the neighbour comes first. */
struct replay {
  struct finding *finding;
  bits x[2][3];
};

/* A breakdown's example was found by running it alone. */
static bool needs_trying(const struct finding *finding) {
  return finding->examples && !rule_is_breakdown(finding->rule);
}

static void add_stage(struct plan *plan, size_t suite, struct finding *finding,
                      struct replay *replay) {
  const bits *x = finding->example[0].x;
  size_t count = finding->rule == RULE_MONOTONIC ? 2 : 1;
  *replay = (struct replay){finding, {{x[0], x[1], finding->example[0].earlier_t}}};
  memcpy(replay->x[count - 1], x, sizeof *replay->x);
  struct stage *stage = &plan->stage[plan->stages++];
  *stage = (struct stage){.check_index = suite,
                          .mode = finding->mode,
                          .forms = form_bit(finding->form),
                          .first_unit = plan->units++,
                          .units = 1};
  stage_list(stage, *replay->x, count);
}

/* A crash fails the replay too. */
static bool passes(struct worker *worker, const struct worker_setup *setup, uint64_t unit,
                   enum rule rule) {
  struct job job = {.unit = unit, .blocks = ALL_BLOCKS};
  struct report report = {0};
  struct death death;
  bool keeps_rule = worker_run(worker, setup, &job, 0, &report, &death) == JOB_DONE;
  for (size_t i = 0; i < report.tally.findings; i++)
    keeps_rule &= report.tally.finding[i].rule != rule;
  tally_free(&report.tally);
  return keeps_rule;
}

void try_replays(const struct worker_setup *original) {
  const struct plan *run = original->plan;
  size_t most = 0;
  for (size_t i = 0; i < run->checks->count; i++) most += run->outcome[i].tally.findings;
  struct replay *replays = allocate(most, sizeof *replays);
  struct plan plan = {.checks = run->checks, .stage = allocate(most, sizeof *plan.stage)};
  for (size_t i = 0; i < run->checks->count; i++) {
    const struct tally *tally = &run->outcome[i].tally;
    for (size_t k = 0; k < tally->findings; k++)
      if (needs_trying(&tally->finding[k]))
        add_stage(&plan, i, &tally->finding[k], &replays[plan.stages]);
  }

  struct worker_setup setup = *original;
  struct worker worker = {0};
  setup.plan = &plan;
  for (uint64_t unit = 0; unit < plan.units && !interrupted; unit++) {
    struct finding *finding = replays[unit].finding;
    finding->passes_alone = passes(&worker, &setup, unit, finding->rule);
  }
  worker_stop(&worker, NULL);
  free(plan.stage);
  free(replays);
}
