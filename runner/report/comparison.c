#include "runner/report/comparison.h"

#include "runner/report/coverage.h"
#include "runner/report/faults.h"
#include "runner/report/overview.h"
#include "runner/report/proofs.h"

#include <stdlib.h>

const char comparison_legend[] =
    "A cell counts the suites that were judged. A dash means that none was: the operation is not "
    "offered, or was not selected.";

static void add_cell(json_t *row, const json_t *suites) {
  size_t failed = 0, passed = 0;
  for (size_t i = 0; i < json_array_size(suites); i++) {
    failed += member_is(json_array_get(suites, i), "verdict", "fail");
    passed += member_is(json_array_get(suites, i), "verdict", "pass");
  }
  size_t proved = proofs_count(suites, "proved");
  char *proofs = proved ? text_format(", %zu proved", proved) : text_format("%s", "");
  if (failed)
    table_add(row, "FAIL %zu of %zu%s", failed, failed + passed, proofs);
  else if (passed)
    table_add(row, "pass %zu%s", passed, proofs);
  else
    table_add(row, "-");
  free(proofs);
}

json_t *comparison_table(const json_t *documents) {
  json_t *table = json_array(), *heading = table_row(table, "Implementation", NULL),
         *all = json_object(), *each = json_array(), *groups, *unused;
  size_t i;
  for (i = 0; i < json_array_size(documents); i++) {
    json_array_append_new(each, suites_by_group(json_array_get(documents, i)));
    json_object_update(all, json_array_get(each, i));
  }
  json_t *labels = comparison_labels(documents);
  const char *group;
  json_object_foreach(all, group, unused) table_add(heading, "%s", group);
  json_array_foreach(each, i, groups) {
    json_t *row = table_row(table, json_text_at(labels, i), NULL);
    json_object_foreach(all, group, unused) add_cell(row, json_object_get(groups, group));
  }
  json_decref(labels);
  json_decref(each);
  json_decref(all);
  return table;
}

/* One line, which under a baseline starts with the gate's verdict. */
static char *brief_verdict(const json_t *document) {
  char *verdict = overview_verdict(document), *gate = overview_gate(document);
  char *brief = text_format("%s%s%.*s", gate ? gate : "", gate ? " " : "",
                            (int)strcspn(verdict, "\n"), verdict);
  free(gate);
  free(verdict);
  return brief;
}

json_t *comparison_runs(const json_t *documents) {
  json_t *table = json_array(), *labels = comparison_labels(documents), *document;
  table_row(table, "Implementation", "Verdict", "Level", "Compiler", NULL);
  size_t i;
  json_array_foreach(documents, i, document) {
    json_t *row = table_row(table, json_text_at(labels, i), NULL);
    json_array_append_new(row, json_take_text(brief_verdict(document)));
    table_add(row, "%s", json_get_text(json_object_get(document, "run"), "level"));
    table_add(row, "%s", json_get_text(json_object_get(document, "implementation"), "compiler"));
  }
  json_decref(labels);
  return table;
}

static void add_fault(json_t *row, const json_t *group) {
  enum { NAMES_SHOWN = 3 };
  const json_t *suite = fault_suite(group, 0), *finding = fault_finding(group, 0);
  json_array_append_new(row, json_take_text(fault_names(group, 0, NAMES_SHOWN)));
  json_array_append_new(row, json_take_text(phrase_rule(finding)));
  json_array_append_new(row, json_take_text(phrase_simplest(suite, finding)));
}

json_t *comparison_faults(const json_t *documents) {
  json_t *table = json_array(), *labels = comparison_labels(documents), *fault;
  table_row(table, "Implementation", "Suites", "Rule", "Example from the first suite", NULL);
  for (size_t i = 0, k; i < json_array_size(documents); i++) {
    json_t *faults = faults_that_bind(json_array_get(documents, i));
    json_array_foreach(faults, k, fault)
        add_fault(table_row(table, json_text_at(labels, i), NULL), fault);
    json_decref(faults);
  }
  json_decref(labels);
  return table;
}
