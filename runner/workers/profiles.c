/* Which profile a failing Q function does follow. */
#include "runner/util/selection.h"
#include "runner/workers/pool.h"

#include <stdlib.h>

static bool passes(const struct run *run, const struct tested_suite *tested, const char *name,
                   uint64_t seed) {
  struct tested_suite other = {.suite = suite_or_exit(name), .forms = 1, .form = tested->form};
  struct tested_suites suites = {1, &other, .pointer_bits = run->setup.plan->suites->pointer_bits};
  struct plan plan = plan_make(
      &suites,
      &(struct plan_settings){.level = LEVEL_QUICK, .seed = seed, .modes = 1u << MODE_NEAREST});
  struct worker_setup setup = run->setup;
  setup.plan = &plan;
  struct worker worker = {0};
  bool passed = true, judged = false;
  for (uint64_t unit = 0; unit < plan.units && passed; unit++) {
    struct report report = {0};
    struct death death;
    passed = worker_run(&worker, &setup, &(struct job){.unit = unit, .blocks = ALL_BLOCKS}, 0,
                        &report, &death) == JOB_DONE &&
             !report.tally.findings;
    judged |= report.tally.cases[0] != 0;
    tally_free(&report.tally);
  }
  worker_stop(&worker, NULL);
  plan_free(&plan);
  return passed && judged;
}

/* Tries the asked overflow first, and `faithful` last. A function that was promised no overflow is
 * never given any. The asked profile goes first of all: if quick's cases pass it, they show
 * nothing. */
static void find_profile(const struct run *run, const struct tested_suite *tested,
                         struct outcome *outcome, uint64_t seed) {
  const struct operation *op = &tested->suite.op;
  const char *name = tested->suite.name;
  int stem = (int)(strlen(name) - strlen(rounding_names[op->rounding]) -
                   strlen(overflow_names[op->overflow]) - 1);
  const enum overflow overflows[] = {
      op->overflow, op->overflow == OVERFLOW_SAT ? OVERFLOW_WRAP : OVERFLOW_SAT, OVERFLOW_UNDEF};
  if (passes(run, tested, name, seed)) return;
  for (int faithful = 0; faithful < 2; faithful++)
    for (int i = 0; i < (op->overflow == OVERFLOW_UNDEF ? 1 : 3); i++)
      for (int turn = 0; turn < (faithful ? 1 : ROUND_FAITHFUL); turn++) {
        int rounding = faithful ? ROUND_FAITHFUL : ((int)op->rounding + turn) % ROUND_FAITHFUL;
        snprintf(outcome->fits, sizeof outcome->fits, "%.*s%s.%s", stem, name,
                 rounding_names[rounding], overflow_names[overflows[i]]);
        if (strcmp(outcome->fits, name) != 0 && passes(run, tested, outcome->fits, seed)) return;
      }
  *outcome->fits = 0;
}

void find_q_profiles(const struct run *run, uint64_t seed) {
  const struct plan *plan = run->setup.plan;
  for (size_t i = 0; i < plan->suites->count; i++) {
    struct outcome *outcome = &plan->outcome[i];
    if (outcome->suite.op.is_q && outcome->tally.findings && !tally_broke(&outcome->tally))
      find_profile(run, &plan->suites->suite[i], outcome, seed);
  }
}
