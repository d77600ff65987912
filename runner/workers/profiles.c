#include "runner/workers/profiles.h"

#include "runner/util/fail.h"
#include "runner/util/selection.h"

#include <stdlib.h>

/* A glance takes so many blocks from the start of each family. */
enum { GLANCED_BLOCKS = 2 };

/* Level quick of one suite, with the forms and the contract of another. It must not be moved. */
struct trial {
  const struct profile_search *search;
  struct tested_suite tested;
  struct tested_suites suites;
  struct plan plan;
  struct run run;
};

static void trial_open(struct trial *trial, const struct profile_search *search,
                       const struct tested_suite *original, const char *name) {
  const struct run *run = search->run;
  *trial = (struct trial){search, *original, *run->setup.plan->suites, .run.setup = run->setup};
  trial->tested.suite = suite_or_exit(name);
  trial->tested.suite.contract = original->suite.contract;
  trial->suites.count = 1;
  trial->suites.suite = &trial->tested;
  struct plan_settings settings = *search->settings;
  settings.level = LEVEL_QUICK;
  trial->plan = plan_make(&trial->suites, &settings);
  for (size_t i = 0; i < trial->plan.stages; i++) trial->plan.stage[i].pinned = 0;
  trial->run.setup.plan = &trial->plan;
  trial->run.jobs = run->jobs;
  trial->run.shards = 1;
}

/* Most wrong profiles fail at once on the built cases, which come after a whole domain. */
static bool passes_at_a_glance(struct trial *trial) {
  struct worker worker = {0};
  bool passed = true;
  for (size_t i = trial->plan.stages; i-- > 0 && passed;) {
    struct stage *stage = &trial->plan.stage[i];
    struct job job = {.unit = stage->first_unit, .blocks = GLANCED_BLOCKS};
    struct report report = {0};
    struct death death;
    passed = worker_run(&worker, &trial->run.setup, &job, 0, &report, &death) == JOB_DONE &&
             !report.tally.findings;
    tally_free(&report.tally);
  }
  worker_stop(&worker, NULL);
  return passed;
}

static void on_progress(const struct run *run, void *context) {
  const struct trial *trial = context;
  (void)run;
  if (trial->search->on_progress)
    trial->search->on_progress(trial->tested.suite.name, trial->search->context);
}

/* Adds the share of the plan that it took to tell to `*spent`. */
static bool passes_in_full(struct trial *trial, double *spent) {
  trial->run.ends_at_finding = true;
  trial->run.on_progress = on_progress;
  trial->run.context = trial;
  bool is_complete = pool_run(&trial->run);
  *spent += (double)trial->run.next_unit / (double)trial->plan.units;
  const struct tally *tally = &trial->plan.outcome->tally;
  return is_complete && !tally->findings && tally->cases[0];
}

static bool passes(const struct profile_search *search, const struct tested_suite *tested,
                   const char *name, double *spent) {
  struct trial trial;
  trial_open(&trial, search, tested, name);
  bool passed = passes_at_a_glance(&trial) && passes_in_full(&trial, spent);
  plan_free(&trial.plan);
  return passed;
}

static void find_profile(const struct profile_search *search, const struct tested_suite *tested,
                         struct outcome *outcome) {
  static const double most_wasted = 0.75; /* runs of level quick */
  double spent = 0;
  /* If quick's cases pass the profile that was asked for, they can tell no profiles apart. */
  if (search->settings->level != LEVEL_QUICK && passes(search, tested, tested->suite.name, &spent))
    return;
  char names[MOST_PROFILES][SUITE_NAME_SIZE];
  int count = tested->suite.descriptor->profiles->others(&tested->suite, names);
  spent = 0;
  for (int i = 0; i < count && spent < most_wasted && !interrupted; i++) {
    if (!passes(search, tested, names[i], &spent)) continue;
    memcpy(outcome->fits, names[i], sizeof outcome->fits);
    return;
  }
}

void find_profiles(const struct profile_search *search) {
  const struct plan *plan = search->run->setup.plan;
  for (size_t i = 0; i < plan->suites->count; i++) {
    struct outcome *outcome = &plan->outcome[i];
    if (outcome->suite.descriptor->profiles && outcome->tally.findings &&
        !tally_broke(&outcome->tally))
      find_profile(search, &plan->suites->suite[i], outcome);
  }
}
