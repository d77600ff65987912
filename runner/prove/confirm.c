#include "runner/prove/confirm.h"
#include "runner/workers/pool.h"

#include <stdlib.h>

static rule_set rules_in(const struct tally *tally) {
  rule_set rules = 0;
  for (size_t i = 0; i < tally->findings; i++)
    if (tally->finding[i].mode == MODE_NEAREST) rules |= BROKE(tally->finding[i].rule);
  return rules;
}

rule_set rules_refuted(const struct outcome *outcome) {
  return (rules_in(&outcome->tally) | rules_in(&outcome->counterexamples)) &
         outcome->suite.required;
}

static const struct example *example_in(const struct tally *tally, enum rule rule) {
  FOR_EACH (finding, tally->finding, tally->findings)
    if (finding->mode == MODE_NEAREST && finding->rule == rule && finding->examples)
      return finding->example;
  return NULL;
}

const struct example *refuting_example(const struct outcome *outcome, enum rule rule) {
  if (!(outcome->suite.required & BROKE(rule))) return NULL;
  const struct example *example = example_in(&outcome->tally, rule);
  return example ? example : example_in(&outcome->counterexamples, rule);
}

static bool read_case(const struct suite *suite, const char *text, bits x[3]) {
  char *fault = case_read(suite, text, x);
  bool is_sound = !fault;
  free(fault);
  return is_sound;
}

void confirm_case(const struct worker_setup *setup, const struct settings *settings, size_t check,
                  const char *operands, rule_set wanted) {
  struct outcome *outcome = &setup->plan->outcome[check];
  bits x[3];
  if (!read_case(&outcome->suite, operands, x)) return;
  struct checks one = *setup->plan->checks;
  one.count = 1;
  one.check += check;
  struct settings one_case = *settings;
  one_case.modes = 1u << MODE_NEAREST;
  one_case.cases = (struct words){1, (char *[]){(char *)operands}};
  struct plan plan = plan_make(&one, &one_case);
  struct run trial = {.setup = *setup, .jobs = 1, .shards = 1};
  trial.setup.plan = &plan;
  trial.setup.exact = true;
  bool is_complete = pool_run(&trial);
  const struct tally *found = &plan.outcome->tally;
  for (size_t i = 0; is_complete && i < found->findings; i++)
    if (wanted & BROKE(found->finding[i].rule))
      tally_add(&outcome->counterexamples,
                &(struct tally){.findings = 1, .finding = &found->finding[i]}, &outcome->suite.op);
  plan_free(&plan);
}

void confirm_undefined(struct outcome *outcome, const char *operands, const char *text) {
  const struct suite *suite = &outcome->suite;
  struct example example = {0};
  if (!read_case(suite, operands, example.x) ||
      !suite_answer(suite, example.x, MODE_NEAREST, &example.answer))
    return;
  struct finding *finding =
      tally_finding(&outcome->counterexamples, RULE_UNDEFINED, MODE_NEAREST, 0, suite->op.result);
  finding->count[0] = finding->print.count[0] = 1;
  finding->pins.partial = true;
  snprintf(finding->detail, DETAIL_SIZE, "%s", text);
  finding_add_example(finding, &suite->op, &example);
}
