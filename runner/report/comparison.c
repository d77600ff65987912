#include "runner/report/comparison.h"

#include "runner/report/coverage.h"
#include "runner/report/groups.h"
#include "runner/report/overview.h"

const char comparison_legend[] =
    "A cell counts the suites that were judged. A dash means that none was: the operation is not "
    "offered, or was not selected. A proof is of the machine code, unless the cell says otherwise.";

/* The list may be null. */
static const char *cell_of(const struct list *outcomes) {
  size_t failed = 0, passed = 0, proved = 0, as_code = 0;
  for (size_t i = 0; outcomes && i < outcomes->count; i++) {
    const struct outcome *outcome = outcomes->item[i];
    failed += outcome->verdict == VERDICT_FAIL;
    passed += outcome->verdict == VERDICT_PASS;
    proved += outcome->proof.status == PROOF_PROVED;
    as_code += proof_rests_on(&outcome->proof, SIDE_MACHINE_CODE);
  }
  const char *proofs = proved ? KEPT(", %zu proved", proved) : "";
  if (as_code < proved) proofs = KEPT("%s (%zu as source only)", proofs, proved - as_code);
  if (failed) return KEPT("FAIL %zu of %zu%s", failed, failed + passed, proofs);
  return passed ? KEPT("pass %zu%s", passed, proofs) : "-";
}

struct table comparison_table(const struct result *results, const struct words *labels) {
  struct table table = {0};
  struct words *heading = table_row(&table, "Implementation", NULL);
  FOR_EACH (result, results, labels->count) {
    struct map groups = outcomes_by_group(result);
    FOR_EACH (group, groups.pair, groups.count) words_add_once(heading, group->name);
    groups_free(&groups);
  }
  for (size_t i = 0; i < labels->count; i++) {
    struct map groups = outcomes_by_group(&results[i]);
    struct words *row = table_row(&table, labels->word[i], NULL);
    for (size_t k = 1; k < table_columns(&table); k++)
      words_add(row, cell_of(map_get(&groups, table_cell(&table, 0, k))));
    groups_free(&groups);
  }
  return table;
}

/* One line, which under a baseline starts with the gate's verdict. */
static const char *brief_verdict(const struct result *result) {
  const char *verdict = overview_verdict(result), *gate = overview_gate(result);
  return KEPT("%s%s%.*s", or_empty(gate), gate ? " " : "", (int)strcspn(verdict, "\n"), verdict);
}

struct table comparison_runs(const struct result *results, const struct words *labels) {
  struct table table = {0};
  table_row(&table, "Implementation", "Verdict", "Level", "Compiler", NULL);
  FOR_EACH (result, results, labels->count)
    table_row(&table, labels->word[result - results], brief_verdict(result),
              result->settings.has_level ? level_names[result->settings.level] : "",
              or_empty(result->implementation.compiler), NULL);
  return table;
}

struct table comparison_faults(const struct result *results, const struct words *labels) {
  enum { NAMES_SHOWN = 3 };
  struct table table = {0};
  for (size_t i = 0; i < labels->count; i++) {
    struct map groups = faults_that_bind(&results[i]);
    FOR_EACH (pair, groups.pair, groups.count) {
      const struct list *group = pair->value;
      if (!table.rows)
        table_row(&table, "Implementation", "Function and suites", "Rule",
                  "Example from the first suite", NULL);
      table_row(&table, labels->word[i], group_title(group, NAMES_SHOWN),
                phrase_rule(group->item[0]), phrase_simplest(group->item[0]), NULL);
    }
    groups_free(&groups);
  }
  return table;
}
