#include "runner/workers/profiles.h"
#include "runner/util/selection.h"

/* Whether the suite's first form passes the suite of this name at level quick. */
static bool passes(const struct worker_setup *original, const struct tested_suite *tested,
                   const char *name, uint64_t seed) {
  struct tested_suite other = {.suite = suite_or_exit(name), .forms = 1, .form = tested->form};
  other.suite.contract = tested->suite.contract;
  struct tested_suites suites = {1, &other, .pointer_bits = original->plan->suites->pointer_bits};
  struct plan_settings settings = {.level = LEVEL_QUICK, .seed = seed, .modes = 1u << MODE_NEAREST};
  struct plan plan = plan_make(&suites, &settings);
  struct worker_setup setup = *original;
  setup.plan = &plan;
  struct worker worker = {0};
  bool passed = true, judged = false;
  for (uint64_t unit = 0; unit < plan.units && passed; unit++) {
    struct job job = {.unit = unit, .blocks = ALL_BLOCKS};
    struct report report = {0};
    struct death death;
    passed =
        worker_run(&worker, &setup, &job, 0, &report, &death) == JOB_DONE && !report.tally.findings;
    judged |= report.tally.cases[0] != 0;
    tally_free(&report.tally);
  }
  worker_stop(&worker, NULL);
  plan_free(&plan);
  return passed && judged;
}

static void find_profile(const struct worker_setup *setup, const struct tested_suite *tested,
                         struct outcome *outcome, uint64_t seed) {
  /* If quick's cases pass the profile that was asked for, they can tell no profiles apart. */
  if (passes(setup, tested, tested->suite.name, seed)) return;
  char names[MOST_PROFILES][SUITE_NAME_SIZE];
  int count = tested->suite.descriptor->profiles->others(&tested->suite, names);
  for (int i = 0; i < count; i++) {
    if (!passes(setup, tested, names[i], seed)) continue;
    memcpy(outcome->fits, names[i], sizeof outcome->fits);
    return;
  }
}

void find_profiles(const struct worker_setup *setup, uint64_t seed) {
  const struct plan *plan = setup->plan;
  for (size_t i = 0; i < plan->suites->count; i++) {
    struct outcome *outcome = &plan->outcome[i];
    if (outcome->suite.descriptor->profiles && outcome->tally.findings &&
        !tally_broke(&outcome->tally))
      find_profile(setup, &plan->suites->suite[i], outcome, seed);
  }
}
