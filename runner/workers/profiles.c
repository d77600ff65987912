#include "runner/workers/profiles.h"

#include "runner/util/fail.h"
#include "runner/util/selection.h"

#include <stdlib.h>

/* A glance takes so many blocks from the start of each family. */
enum { GLANCED_BLOCKS = 2 };

/* Level quick of some suites, with the forms and the contract of another. It must not be moved. */
struct trial {
  const struct profile_search *search;
  struct check check[MOST_PROFILES];
  struct checks checks;
  struct plan plan;
  struct run run;
};

static void trial_open(struct trial *trial, const struct profile_search *search,
                       const struct check *original, char (*names)[SUITE_NAME_SIZE], int count) {
  const struct run *run = search->run;
  *trial = (struct trial){search, .checks = *run->setup.plan->checks, .run.setup = run->setup};
  for (int i = 0; i < count; i++) {
    trial->check[i] = *original;
    trial->check[i].suite = suite_or_exit(names[i]);
    trial->check[i].suite.contract = original->suite.contract;
    trial->check[i].suite.contract.flag = NULL;
  }
  trial->checks.count = (size_t)count;
  trial->checks.check = trial->check;
  struct settings settings = *search->settings;
  settings.level = LEVEL_QUICK;
  trial->plan = plan_make(&trial->checks, &settings);
  FOR_EACH (stage, trial->plan.stage, trial->plan.stages) {
    stage->pinned = 0;
    for (int i = 0; i < original->forms; i++)
      if (pattern_tries_flag(original->form[i].pattern)) stage->forms &= ~form_bit(i);
  }
  trial->run.setup.plan = &trial->plan;
  trial->run.jobs = run->jobs;
  trial->run.shards = 1;
}

/* Most wrong profiles fail at once on the built cases, which come after a whole domain. Marks those
 * that do. */
static void glance(struct trial *trial, bool *fails) {
  struct worker worker = {0};
  for (size_t i = trial->plan.stages; i-- > 0 && !interrupted;) {
    struct stage *stage = &trial->plan.stage[i];
    if (fails[stage->check_index]) continue;
    struct job job = {.unit = stage->first_unit, .blocks = GLANCED_BLOCKS};
    struct report report = {0};
    struct death death;
    fails[stage->check_index] =
        worker_run(&worker, &trial->run.setup, &job, 0, &report, &death) != JOB_DONE ||
        report.tally.findings;
    tally_free(&report.tally);
  }
  worker_stop(&worker, NULL);
}

static void on_progress(const struct run *run, void *context) {
  const struct trial *trial = context;
  (void)run;
  if (trial->search->on_progress)
    trial->search->on_progress(trial->check->suite.name, trial->search->context);
}

/* Adds the share of the plan that it took to tell to `*spent`. */
static bool passes(const struct profile_search *search, const struct check *check,
                   char (*name)[SUITE_NAME_SIZE], double *spent) {
  struct trial trial;
  trial_open(&trial, search, check, name, 1);
  trial.run.ends_at_finding = true;
  trial.run.on_progress = on_progress;
  trial.run.context = &trial;
  bool is_complete = pool_run(&trial.run);
  *spent += (double)trial.run.next_unit / (double)trial.plan.units;
  const struct tally *tally = &trial.plan.outcome->tally;
  bool passed = is_complete && !tally->findings && tally->cases[0];
  plan_free(&trial.plan);
  return passed;
}

static void find_profile(const struct profile_search *search, const struct check *check,
                         struct outcome *outcome) {
  static const double most_wasted = 0.75; /* runs of level quick */
  double spent = 0;
  /* If quick's cases pass the profile that was asked for, they can tell no profiles apart. */
  if (search->settings->level != LEVEL_QUICK && passes(search, check, &outcome->suite.name, &spent))
    return;
  char names[MOST_PROFILES][SUITE_NAME_SIZE];
  int count = check->suite.descriptor->profiles->others(&check->suite, names);
  bool fails[MOST_PROFILES] = {false};
  struct trial all;
  trial_open(&all, search, check, names, count);
  glance(&all, fails);
  plan_free(&all.plan);
  spent = 0;
  for (int i = 0; i < count && spent < most_wasted && !interrupted; i++) {
    if (fails[i] || !passes(search, check, &names[i], &spent)) continue;
    outcome->fits = text_kept(names[i]);
    return;
  }
}

void find_profiles(const struct profile_search *search) {
  const struct plan *plan = search->run->setup.plan;
  for (size_t i = 0; i < plan->checks->count; i++) {
    struct outcome *outcome = &plan->outcome[i];
    if (outcome->suite.descriptor->profiles &&
        tally_find(&outcome->tally, RULE_VALUE, MODE_NEAREST) && !tally_broke(&outcome->tally))
      find_profile(search, &plan->checks->check[i], outcome);
  }
}
