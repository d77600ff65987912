/* JUnit XML: a testsuite for each result, and a testcase for each of its suites. It has a failure
 * or an error exactly when numcert's exit status is not 0. */
#include "runner/report/junit.h"

#include "runner/report/comparison.h"
#include "runner/report/coverage.h"
#include "runner/report/faults.h"
#include "runner/report/markup.h"
#include "runner/report/overview.h"
#include "runner/report/proofs.h"
#include "runner/report/terminal.h"
#include "runner/result/verdict.h"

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

static void put_case(struct cases *cases, const char *id, enum ending ending, const char *message,
                     const char *text) {
  FILE *out = cases->out;
  char *class = text_format("%s.%.*s", cases->label, (int)strcspn(id, "."), id);
  for (size_t i = 0; cases->label[i]; i++) /* Jenkins takes a dot for the end of a package name */
    if (class[i] == '.') class[i] = '_';
  cases->count[ending]++;
  fputs("    <testcase", out);
  put_attribute(out, "classname", class);
  put_attribute(out, "name", id);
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

/* The rules of one weight that a suite breaks, or null. */
static char *rules_of(const json_t *document, const json_t *suite, enum weight weight) {
  struct text text;
  FILE *out = text_open(&text);
  size_t i;
  json_t *finding;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    if (finding_weight(document, finding) != weight) continue;
    char *rule = phrase_rule(finding), *count = phrase_count(suite, finding);
    const char *opening = weight == WEIGHT_KNOWN ? "known failure: " : "fails ";
    fprintf(out, "%s%s in %s", ftello(out) ? "; " : opening, rule, count);
    free(count);
    free(rule);
  }
  char *rules = text_close(&text);
  if (*rules) return rules;
  free(rules);
  return NULL;
}

static void put_suite(struct cases *cases, const json_t *document, const json_t *suite) {
  char *fresh = rules_of(document, suite, WEIGHT_FAILS),
       *known = rules_of(document, suite, WEIGHT_KNOWN);
  size_t i;
  struct text details;
  FILE *out = text_open(&details);
  char *contract = phrase_contract(suite);
  fprintf(out, "%s: %s cases%s%s\n", coverage_of(suite), GROUPED(json_get_count(suite, "cases")),
          *contract ? ", " : "", contract);
  free(contract);
  if (*left_out_of(suite)) fprintf(out, "outside the domain: %s\n", left_out_of(suite));
  json_t *proof = proof_lines(suite), *finding;
  for (i = 0; i < json_array_size(proof); i++) fprintf(out, "%s\n", json_text_at(proof, i));
  json_decref(proof);
  json_array_foreach(json_object_get(suite, "findings"), i, finding)
      terminal_finding(out, document, suite, finding);
  char *text = text_close(&details);
  bool passed =
      member_is(suite, "verdict", "pass") && !member_is(document, "verdict", "incomplete");
  if (!fresh && !json_object_get(document, "gate") && suite_is_missed(document, suite))
    fresh = text_format("required, and not offered: %s", json_get_text(suite, "absence"));
  const char *message = fresh ? fresh : known ? known : coverage_of(suite);
  put_case(cases, json_get_text(suite, "id"),
           fresh    ? FAILED
           : passed ? PASSED
                    : SKIPPED,
           message, text);
  free(text);
  free(known);
  free(fresh);
}

/* What no suite's own findings show: a withdrawn suite, or a run without a verdict. */
static void put_run(struct cases *cases, const json_t *document) {
  const json_t *gate = json_object_get(document, "gate");
  size_t i;
  json_t *change;
  json_array_foreach(json_object_get(gate, "changes"), i, change) {
    if (!member_is(change, "kind", "new") || json_object_get(change, "rule")) continue;
    char *id = text_format("baseline.%s", json_get_text(change, "suite"));
    put_case(cases, id, FAILED, json_get_text(change, "text"), json_get_text(change, "text"));
    free(id);
  }
  if (document_status(document) <= EXIT_FAULTY) return;
  char *verdict = overview_verdict(document), *cause = overview_gate(document);
  const char *accept = overview_accept(document);
  char *text = text_format("%s%s%s", verdict, *accept ? "\nTo accept the new state: " : "", accept);
  put_case(cases, "run", ERRED, cause ? cause : text, text);
  free(text);
  free(cause);
  free(verdict);
}

static void put_properties(FILE *out, const json_t *document) {
  json_t *facts = overview_facts(document), *notes = overview_notes(document),
         *changes = overview_changes(document), *fact;
  size_t i;
  for (i = 0; i < json_array_size(notes); i++)
    table_row(facts, "Note", json_text_at(notes, i), NULL);
  for (i = 0; i < json_array_size(changes); i++)
    table_row(facts, "Baseline", json_text_at(changes, i), NULL);
  if (*overview_accept(document))
    table_row(facts, "To accept the new state", overview_accept(document), NULL);
  fputs("    <properties>\n", out);
  json_array_foreach(facts, i, fact) {
    fputs("      <property", out);
    put_attribute(out, "name", json_text_at(fact, 0));
    put_attribute(out, "value", json_text_at(fact, 1));
    fputs("/>\n", out);
  }
  fputs("    </properties>\n", out);
  json_decref(changes);
  json_decref(notes);
  json_decref(facts);
}

static void put_result(FILE *out, const json_t *document, const char *label) {
  size_t i;
  struct text body;
  struct cases cases = {.out = text_open(&body), .label = label};
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite)
      put_suite(&cases, document, suite);
  put_run(&cases, document);
  char *text = text_close(&body);
  const size_t *count = cases.count;
  fputs("  <testsuite", out);
  put_attribute(out, "name", label);
  fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\">\n",
          count[PASSED] + count[FAILED] + count[ERRED] + count[SKIPPED], count[FAILED],
          count[ERRED], count[SKIPPED],
          json_number_value(json_object_get(json_object_get(document, "timing"), "seconds")));
  put_properties(out, document);
  fprintf(out, "%s  </testsuite>\n", text);
  free(text);
}

void report_junit(FILE *out, const json_t *documents) {
  fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"numcert\">\n", out);
  json_t *labels = comparison_labels(documents);
  for (size_t i = 0; i < json_array_size(documents); i++)
    put_result(out, json_array_get(documents, i), json_text_at(labels, i));
  json_decref(labels);
  fputs("</testsuites>\n", out);
}
