/* Runs the rows of faults.tsv that have one level. A fault must be caught under its rule by its own
 * family of cases alone, and at level quick the oracle alone must give the same result, where
 * the cases are few enough. A control
 * must pass every case. */
#include "runner/cli/request.h"
#include "runner/util/files.h"
#include "tests/unit.h"

#include <stdlib.h>

enum column { FUNCTION, SUITE, LEVEL, RULE, FAMILY, KIND, COLUMNS };

enum { MOST_EXACT_CASES = 1 << 22 };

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

static json_t *judge(struct request *request, bool exact) {
  struct run run = {.setup = request->setup, .jobs = exact ? 1 : 2, .shards = 1};
  run.setup.exact = exact;
  tally_free(&request->plan.outcome->tally);
  assert_true(pool_run(&run));
  return outcome_to_json(request->plan.outcome, request->document);
}

static void check_row(char *const row[COLUMNS]) {
  struct request request = {.level = level,
                            .timeout = strcmp(row[RULE], "timeout") == 0 ? "0.5" : NULL};
  char *binding = text_format("%s=%s", row[SUITE], row[FUNCTION]);
  words_add(&request.positional, "faults.c");
  words_add(&request.target.binds, binding);
  request.target.flags = "-O1 -ffp-contract=off";
  request_check(NULL, &request);
  request_prepare(&request);
  bool control = strcmp(row[KIND], "control") == 0, found = control;
  if (!control) keep_family(&request.plan, row[FAMILY]);
  json_t *result = judge(&request, false), *finding;
  size_t i;
  json_array_foreach(json_object_get(result, "findings"), i, finding) {
    found |= strcmp(json_get_text(finding, "rule"), row[RULE]) == 0 &&
             strcmp(json_get_text(finding, "level"), row[KIND]) == 0 &&
             json_array_size(json_object_get(finding, "examples")) > 0;
  }
  if (!found || strcmp(json_get_text(result, "verdict"),
                       strcmp(row[KIND], "required") == 0 ? "fail" : "pass") != 0)
    fail_msg("%s: %.2000s", binding, json_dumps(result, 0));
  if (!control) rules_seen |= BROKE(rule_named(row[RULE]));
  bool is_short = json_get_count(result, "cases") < MOST_EXACT_CASES;
  if (!control && is_short && strcmp(level, "quick") == 0 &&
      !rule_is_breakdown(rule_named(row[RULE]))) {
    json_t *exact = judge(&request, true);
    if (!json_equal(exact, result)) fail_msg("%s: the oracle alone gives another result", binding);
    json_decref(exact);
  }
  json_decref(result);
  request_free(&request);
  free(binding);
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
