/* Runs the rows of faults.tsv that have one level. A fault must be caught under its rule by its own
 * family of cases alone, and at level quick the oracle alone must give the same result, where
 * the cases are few enough. A control
 * must pass every case. */
#include "runner/cli/request.h"
#include "runner/result/result_file.h"
#include "runner/util/files.h"
#include "tests/unit.h"

#include <stdlib.h>

enum column { FUNCTION, SUITE, LEVEL, RULE, FAMILY, KIND, COLUMNS };

#define MOST_EXACT_CASES (RUNS_ALL ? 1u << 22 : 1u << 17)

static const char *level;
static rule_set rules_seen;

/* A needle's family is the last sweep of a whole operand, of which one row must do. */
static void keep_family(struct plan *plan, const char *family) {
  size_t kept = 0;
  for (size_t i = 0; i < plan->stages; i++) {
    struct stage stage = plan->stage[i];
    bool sweep = stage.segment.beyond_quick && stage.segment.inner != NO_INNER;
    if (strcmp(family, "needle") == 0 && sweep) {
      if (stage.segment.sample) stage.units /= (uint64_t)stage.segment.rows;
      kept = 0;
    } else if (strcmp(stage.segment.name, family) != 0) {
      continue;
    }
    stage.first_unit = kept ? plan->units : 0;
    plan->units = stage.first_unit + stage.units;
    plan->stage[kept++] = stage;
  }
  assert_true(kept > 0);
  plan->stages = kept;
}

/* Leaves the outcome in the request's result, and returns that as its file would have it. */
static const char *judge(struct request *request, bool exact) {
  struct run run = {.setup = request->setup, .jobs = exact ? 1 : 2, .shards = 1};
  struct text text;
  run.setup.exact = exact;
  tally_free(&request->plan.outcome->tally);
  result_drop_outcomes(&request->result);
  assert_true(pool_run(&run));
  request_add_outcomes(request, &request->result);
  result_print(text_open(&text), &request->result);
  return text_keep(text_close(&text));
}

static void check_row(char *const row[COLUMNS]) {
  struct request request = {.result = result_empty()};
  struct settings *settings = &request.result.settings;
  const char *binding = KEPT("%s=%s", row[SUITE], row[FUNCTION]);
  enum rule rule = rule_named(row[RULE]);
  words_add(&request.positional, "faults.c");
  words_add(&settings->binds, binding);
  settings->typed.level = level;
  settings->typed.timeout = rule == RULE_TIMEOUT ? "3" : NULL;
  settings->flags = "-O1 -ffp-contract=off";
  request_check(NULL, &request);
  request_prepare(&request);
  bool control = text_equal(row[KIND], "control"), is_required = text_equal(row[KIND], "required"),
       found = control;
  if (!control) keep_family(&request.plan, row[FAMILY]);
  const char *result = judge(&request, false);
  const struct outcome *outcome = request.result.outcome;
  FOR_EACH (fault, outcome->fault, outcome->faults)
    found |= fault->rule == rule && fault->is_required == is_required && fault_example(fault);
  if (!found || outcome->verdict != (is_required ? VERDICT_FAIL : VERDICT_PASS))
    fail_msg("%s: %.4000s", binding, result);
  if (!control) rules_seen |= BROKE(rule);
  bool is_short = outcome->tally.cases[0] < MOST_EXACT_CASES;
  if (!control && is_short && settings->level == LEVEL_QUICK && !rule_is_breakdown(rule) &&
      !text_equal(judge(&request, true), result))
    fail_msg("%s: the oracle alone gives another result", binding);
  request_free(&request);
}

TEST(each_row_gets_its_verdict) {
  char *table = file_read("faults.tsv", NULL), *rest = table;
  assert_non_null(table);
  for (char *line; (line = strsep(&rest, "\n")) && *line;) {
    char *row[COLUMNS];
    for (int i = 0; i < COLUMNS; i++) row[i] = strsep(&line, "\t");
    if (strcmp(row[LEVEL], level) == 0) check_row(row);
  }
  free(table);
  /* The others need a shim of their own, and tests/runner has those. */
  rule_set all = (BROKE(RULE_TYPE) - 1) | BROKE(RULE_CRASH) | BROKE(RULE_TIMEOUT);
  assert_int_equal(rules_seen, strcmp(level, "quick") == 0
                                   ? all
                                   : BROKE(RULE_VALUE) | BROKE(RULE_ROUNDING) | BROKE(RULE_CRASH));
}

int main(int argc, char **argv) {
  level = argc > 1 ? argv[1] : "quick";
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_row_gets_its_verdict)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
