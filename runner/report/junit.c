/* JUnit XML: a testsuite for each result, and a testcase for each of its functions. It has a
 * failure or an error exactly when numcert's exit status is not 0. */
#include "runner/report/junit.h"

#include "runner/report/comparison.h"
#include "runner/report/coverage.h"
#include "runner/report/functions.h"
#include "runner/report/groups.h"
#include "runner/report/markup.h"
#include "runner/report/overview.h"
#include "runner/report/proofs.h"
#include "runner/report/terminal.h"

#include <stdlib.h>

enum ending { PASSED, FAILED, ERRED, SKIPPED, ENDINGS };
static const char *const elements[ENDINGS] = {NULL, "failure", "error", "skipped"};

/* The counts precede the cases, so these gather in memory first. */
struct cases {
  FILE *out;
  const char *label;
  size_t count[ENDINGS];
};

static void put_attribute(FILE *out, const char *name, const char *value) {
  fprintf(out, " %s=\"", name);
  put_escaped(out, value);
  fputc('"', out);
}

static void put_case(struct cases *cases, const char *id, const char *name, enum ending ending,
                     const char *message, const char *text) {
  FILE *out = cases->out;
  char *class = text_format("%s.%.*s", cases->label, (int)strcspn(id, "."), id);
  for (size_t i = 0; cases->label[i]; i++) /* Jenkins takes a dot for the end of a package name */
    if (class[i] == '.') class[i] = '_';
  cases->count[ending]++;
  fputs("    <testcase", out);
  put_attribute(out, "classname", class);
  put_attribute(out, "name", name);
  fputs(">\n      ", out);
  if (ending != PASSED) {
    fprintf(out, "<%s", elements[ending]);
    put_attribute(out, "message", message);
    fputs(ending == SKIPPED ? "/>" : " type=\"numcert\">", out);
  }
  bool inside = ending == FAILED || ending == ERRED;
  if (!inside) fputs("<system-out>", out);
  put_escaped(out, text);
  fprintf(out, "</%s>\n    </testcase>\n", inside ? elements[ending] : "system-out");
  free(class);
}

/* The rules of one weight that a function breaks, or null. A finding's count is of one function. */
static const char *rules_of(const struct function *function, enum weight weight) {
  const char *rules = NULL, *opening = weight == WEIGHT_KNOWN ? "known failure: " : "fails ";
  FOR_EACH (fault, function->outcome->fault, function->outcome->faults) {
    if (fault_weight(fault) != weight || !function_has_fault(function, fault)) continue;
    bool is_counted = !fault->has_sums || function->forms >> fault->finding->form & 1;
    rules = KEPT("%s%s%s%s", or_empty(rules), rules ? "; " : opening, phrase_rule(fault),
                 is_counted ? KEPT(" in %s", phrase_count(fault)) : "");
  }
  return rules;
}

static char *details_of(const struct function *function) {
  const struct outcome *outcome = function->outcome;
  const char *contract = phrase_contract(outcome->terms);
  struct text details;
  FILE *out = text_open(&details);
  if (outcome_is_named(outcome)) fprintf(out, "suite: %s\n", outcome->suite_name);
  fprintf(out, "%s: %s cases%s%s\n", coverage_of(outcome), GROUPED(outcome->tally.cases[0]),
          *contract ? ", " : "", contract);
  if (left_out_of(outcome)) fprintf(out, "outside the domain: %s\n", left_out_of(outcome));
  if (outcome->proof.status) proof_print(out, &outcome->proof);
  FOR_EACH (fault, outcome->fault, outcome->faults)
    if (function_has_fault(function, fault)) terminal_fault(out, fault);
  return text_close(&details);
}

static void put_function(struct cases *cases, const struct result *result,
                         const struct function *function, const char *name) {
  const struct outcome *outcome = function->outcome;
  const char *fresh = rules_of(function, WEIGHT_FAILS), *known = rules_of(function, WEIGHT_KNOWN);
  if (!fresh && !result->gate.baseline && outcome_is_missed(result, outcome))
    fresh = KEPT("required, and not offered: %s", or_empty(outcome->absence));
  bool passed = function_verdict(function) == VERDICT_PASS && result->verdict != VERDICT_INCOMPLETE;
  enum ending ending = fresh ? FAILED : passed ? PASSED : SKIPPED;
  const char *skip =
      result->verdict == VERDICT_INCOMPLETE ? "the run is incomplete" : coverage_of(outcome);
  char *details = details_of(function);
  put_case(cases, outcome->suite_name, name, ending, fresh ? fresh : known ? known : skip, details);
  free(details);
}

/* A shim's variants get different cases, so they stay together. */
static void put_outcome(struct cases *cases, const struct result *result,
                        const struct outcome *outcome) {
  struct function functions[MOST_FORMS], all = {outcome, NULL, ~(form_mask)0};
  size_t count = functions_of(result, outcome, functions);
  if (outcome_is_named(outcome))
    put_function(cases, result, &all, outcome->name);
  else if (!functions_are_bound(result))
    put_function(cases, result, &all, outcome_title(result, outcome));
  else
    for (size_t i = 0; i < count; i++)
      put_function(cases, result, &functions[i], function_title(&functions[i]));
}

/* What no check's own faults show: a withdrawn check, or a run without a verdict. */
static void put_run(struct cases *cases, const struct result *result) {
  FOR_EACH (change, result->gate.change, result->gate.changes)
    if (change->kind == CHANGE_NEW && !change->rule)
      put_case(cases, "baseline", KEPT("baseline.%s", or_empty(change->check)), FAILED,
               or_empty(change->text), or_empty(change->text));
  if (result_status(result) <= EXIT_FAULTY) return;
  const char *text = overview_verdict(result), *cause = overview_gate(result);
  if (result->gate.accept)
    text = KEPT("%s\nTo accept the new state: %s", text, result->gate.accept);
  put_case(cases, "run", "run", ERRED, cause ? cause : text, text);
}

static void put_properties(FILE *out, const struct result *result) {
  struct table facts = overview_facts(result);
  struct words notes = overview_notes(result), changes = overview_changes(result);
  FOR_EACH (note, notes.word, notes.count) table_row(&facts, "Note", *note, NULL);
  FOR_EACH (change, changes.word, changes.count) table_row(&facts, "Baseline", *change, NULL);
  if (result->gate.accept) table_row(&facts, "To accept the new state", result->gate.accept, NULL);
  fputs("    <properties>\n", out);
  FOR_EACH (fact, facts.row, facts.rows) {
    fputs("      <property", out);
    put_attribute(out, "name", fact->word[0]);
    put_attribute(out, "value", fact->word[1]);
    fputs("/>\n", out);
  }
  fputs("    </properties>\n", out);
  words_free(&changes);
  words_free(&notes);
  table_free(&facts);
}

static void put_result(FILE *out, const struct result *result, const char *label) {
  struct text body;
  struct cases cases = {.out = text_open(&body), .label = label};
  FOR_EACH (outcome, result->outcome, result->count) put_outcome(&cases, result, outcome);
  put_run(&cases, result);
  char *text = text_close(&body);
  const size_t *count = cases.count;
  fputs("  <testsuite", out);
  put_attribute(out, "name", label);
  fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\">\n",
          count[PASSED] + count[FAILED] + count[ERRED] + count[SKIPPED], count[FAILED],
          count[ERRED], count[SKIPPED], result->seconds);
  put_properties(out, result);
  fprintf(out, "%s  </testsuite>\n", text);
  free(text);
}

void report_junit(FILE *out, const struct result *results, size_t count) {
  fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"numcert\">\n", out);
  struct words labels = comparison_labels(results, count);
  for (size_t i = 0; i < count; i++) put_result(out, &results[i], labels.word[i]);
  words_free(&labels);
  fputs("</testsuites>\n", out);
}
