#include "runner/workers/estimate.h"
#include "runner/util/fail.h"

#include <stdlib.h>

/* A stage gives up to this share of its cases to the estimate, from up to this many places. */
enum { SHARE = 256, PLACES = 64, MOST_BLOCKS = 256 };

/* Negative if it would be cut short. */
static double stage_seconds(struct worker *worker, const struct worker_setup *setup,
                            const struct stage *stage, double patience) {
  u128 cases = segment_cases(&stage->segment), affordable = cases / SHARE / BLOCK + 1;
  uint64_t places = stage->units / 16 + 1 < PLACES ? stage->units / 16 + 1 : PLACES;
  uint64_t blocks =
      affordable / places < MOST_BLOCKS ? (uint64_t)(affordable / places) + 1 : MOST_BLOCKS;
  double seconds = 0, timed = 0;
  int form = first_form(stage->forms);
  for (uint64_t i = 0; i < places; i++) {
    struct job job = {.unit = stage->first_unit + mix(i) % stage->units, .blocks = blocks};
    struct report report;
    struct death death;
    if (worker_run(worker, setup, &job, patience, &report, &death) != JOB_DONE) return -1;
    seconds += report.seconds;
    timed += (double)(report.tally.cases[form] + report.tally.outside);
    tally_free(&report.tally);
  }
  return timed > 0 ? seconds / timed * (double)cases : seconds;
}

double *plan_stage_seconds(const struct worker_setup *setup, double patience) {
  const struct plan *plan = setup->plan;
  struct worker worker = {0};
  double *seconds = allocate(plan->stages, sizeof *seconds);
  size_t broken_suite = SIZE_MAX;
  for (size_t i = 0; i < plan->stages && !interrupted; i++) {
    if (plan->stage[i].check_index == broken_suite) continue;
    double own = stage_seconds(&worker, setup, &plan->stage[i], patience);
    if (own < 0)
      broken_suite = plan->stage[i].check_index;
    else
      seconds[i] = own;
  }
  worker_stop(&worker, NULL);
  return seconds;
}

double plan_estimate(const struct worker_setup *setup) {
  double *each = plan_stage_seconds(setup, 0), seconds = 0;
  for (size_t i = 0; i < setup->plan->stages; i++) seconds += each[i];
  free(each);
  if (interrupted) die(EXIT_INCOMPLETE, "interrupted while estimating");
  return seconds;
}
