/* The work of a run, in a fixed order. A stage is one segment of one check in one rounding mode,
 * cut into units of roughly equal cost. Nothing here depends on the machine, the workers or the
 * shards. */
#ifndef RUNNER_PLAN_PLAN_H
#define RUNNER_PLAN_PLAN_H

#include "runner/result/outcome.h"
#include "runner/shim/checks.h"

struct stage {
  size_t check_index;
  struct segment segment;
  enum mode mode;
  form_mask forms; /* a bit for each form that runs these cases */
  bool singly;     /* each case fills a block of its own */
  rule_set pinned; /* the rules whose failures a baseline would hold */
  uint64_t unit_cases, first_unit, units;
};

static inline bool stage_has_one_form(const struct stage *stage) {
  return !(stage->forms & (stage->forms - 1));
}

struct plan {
  const struct checks *checks;
  struct outcome *outcome; /* one for each check, with nothing tallied yet */
  size_t stages;
  struct stage *stage;
  uint64_t units;
  void *listed;          /* storage for listed cases */
  bool skips_breakdowns; /* a unit goes on past an input that the implementation breaks down on */
};

/* Exits if the level or the listed cases do not suit a suite. */
struct plan plan_make(const struct checks *checks, const struct settings *settings);
void plan_free(struct plan *plan);
/* The stage that holds a unit, which must be below plan->units. */
size_t plan_stage_of(const struct plan *plan, uint64_t unit);
/* How many cases a unit of a stage has, counting units from the stage's first. */
uint64_t stage_unit_cases(const struct stage *stage, uint64_t unit);

/* Reads a case's operands from words. Returns what is wrong with them, for the caller to free; or
 * null. */
char *case_read(const struct suite *suite, const char *text, bits x[3]);
/* A stage of `count` cases given as three operands each, which must outlive it. */
void stage_list(struct stage *stage, const bits *cases, size_t count);

/* What a level covers of a suite's main form, in one rounding mode. */
u128 level_inputs(const struct suite *suite, enum level level, enum coverage *coverage);

#endif
