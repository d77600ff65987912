#include "runner/report/comparison.h"

#include "runner/report/coverage.h"
#include "runner/report/faults.h"
#include "runner/report/overview.h"
#include "runner/report/proofs.h"

#include <stdlib.h>

const char comparison_legend[] =
    "A cell counts the suites that were judged. A dash means that none was: the operation is not "
    "offered, or was not selected.";

static json_t *labelled_row(json_t *table, const json_t *documents, size_t index) {
  char *label = comparison_label(documents, index);
  json_t *row = table_row(table, label, NULL);
  free(label);
  return row;
}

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
  const char *group;
  json_object_foreach(all, group, unused) table_add(heading, "%s", group);
  json_array_foreach(each, i, groups) {
    json_t *row = labelled_row(table, documents, i);
    json_object_foreach(all, group, unused) add_cell(row, json_object_get(groups, group));
  }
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
  json_t *table = json_array(), *document;
  table_row(table, "Implementation", "Verdict", "Level", "Compiler", NULL);
  size_t i;
  json_array_foreach(documents, i, document) {
    json_t *row = labelled_row(table, documents, i);
    json_array_append_new(row, json_take_text(brief_verdict(document)));
    table_add(row, "%s", json_get_text(json_object_get(document, "run"), "level"));
    table_add(row, "%s", json_get_text(json_object_get(document, "implementation"), "compiler"));
  }
  return table;
}

static void add_fault(json_t *row, const json_t *group) {
  enum { NAMES_SHOWN = 3 };
  const json_t *suite = fault_suite(group, 0), *finding = fault_finding(group, 0);
  json_array_append_new(row, json_take_text(fault_names(group, 0, NAMES_SHOWN)));
  json_array_append_new(row, json_take_text(phrase_rule(finding)));
  json_array_append_new(row, json_take_text(phrase_simplest(suite, finding)));
}

static void add_faults(json_t *table, const json_t *documents, size_t index, const json_t *group) {
  json_t *faults = fault_lookalikes(group, 0), *fault;
  size_t i;
  json_array_foreach(faults, i, fault) add_fault(labelled_row(table, documents, index), fault);
  json_decref(faults);
}

json_t *comparison_faults(const json_t *documents) {
  json_t *table = json_array(), *group;
  table_row(table, "Implementation", "Suites", "Rule", "Example from the first suite", NULL);
  for (size_t i = 0, k; i < json_array_size(documents); i++)
    for (enum weight weight = WEIGHT_FAILS; weight < WEIGHT_ADVISORY; weight++) {
      json_t *groups = fault_groups(json_array_get(documents, i), weight);
      json_array_foreach(groups, k, group) add_faults(table, documents, i, group);
      json_decref(groups);
    }
  return table;
}
