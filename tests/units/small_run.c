#include "tests/units/small_run.h"
#include "runner/util/selection.h"

static struct numcert_entry entry = {.suite = "any", .form = NUMCERT_LOOP};

static const struct numcert_descriptor *describe(void) {
  static const struct numcert_descriptor shim = {.abi_version = NUMCERT_ABI_VERSION,
                                                 .size = sizeof shim,
                                                 .entry_size = sizeof entry,
                                                 .entry_count = 1,
                                                 .entries = &entry};
  return &shim;
}

void small_run_plan(struct small_run *run, const char *suite, struct settings settings) {
  run->check = (struct check){
      .name = suite, .suite = suite_or_exit(suite), .forms = SMALL_RUN_FORMS, .form = run->form};
  struct type result = run->check.suite.op.result;
  run->form[LOOP] = (struct form){.name = "loop", .pattern = PATTERN_LOOP, .result = result};
  run->form[TAIL] = (struct form){.name = "tail", .pattern = PATTERN_TAIL, .result = result};
  run->checks = (struct checks){.count = 1, .check = &run->check};
  settings.has_level = true;
  settings.cases_version = CASES_VERSION;
  if (!settings.modes) settings.modes = 1u << MODE_NEAREST;
  run->settings = settings;
  run->plan = plan_make(&run->checks, &settings);
}

const struct tally *small_run_unit(const struct small_run *run, numcert_batch *batch, uint64_t unit,
                                   struct skips skips) {
  static struct trace trace;
  static struct unit_runner runner = {.trace = &trace};
  entry.batch = batch;
  if (!runner.caller) {
    runner.kernels = kernels_select();
    runner.caller = caller_of_function(describe, &trace);
    runner.judge = block_judge_new(runner.caller, &trace);
  }
  runner.plan = &run->plan;
  return unit_run(&runner, unit, ALL_BLOCKS, &skips);
}

void small_run_free(struct small_run *run) { plan_free(&run->plan); }
