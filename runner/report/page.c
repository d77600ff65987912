/* What the full report says, and in what order, whatever the markup. */
#include "runner/report/page.h"

#include "runner/report/comparison.h"
#include "runner/report/coverage.h"
#include "runner/report/faults.h"
#include "runner/report/functions.h"
#include "runner/report/markup.h"
#include "runner/report/overview.h"
#include "runner/report/proofs.h"
#include "runner/reproducer/reproducer.h"

#include <stdlib.h>

/* Of a group of like findings, the first is open and the next few are folded. The rest get a row
 * each, up to a limit. */
enum { MOST_IN_FULL = 10, MOST_ROWS = 200 };

struct page {
  FILE *out;
  const struct markup *markup;
  const json_t *document;
  int level; /* of a section's heading */
};

/* These free what they are given. */
static void put_text(const struct page *p, void (*put)(FILE *, const char *), char *text) {
  put(p->out, text);
  free(text);
}

static void put_list(const struct page *p, json_t *lines) {
  p->markup->list(p->out, lines);
  json_decref(lines);
}

static void put_table(const struct page *p, json_t *table, bool has_heading) {
  if (json_array_size(table) > has_heading) p->markup->table(p->out, table, has_heading);
  json_decref(table);
}

static void put_examples(const struct page *p, const json_t *suite, const json_t *finding) {
  struct text text;
  FILE *out = text_open(&text);
  size_t i;
  json_t *example;
  json_array_foreach(json_object_get(finding, "examples"), i, example) {
    char *line = phrase_example(suite, finding, example);
    fprintf(out, "%s\n", line);
    free(line);
  }
  char *lines = text_close(&text);
  if (*lines) p->markup->code(p->out, "text", lines);
  free(lines);
}

static void put_finding(const struct page *p, const json_t *suite, const json_t *finding) {
  const struct markup *m = p->markup;
  char *rule = phrase_rule(finding), *count = phrase_count(suite, finding),
       *title = text_format("%s: %s", json_get_text(suite, "id"), rule);
  m->heading(p->out, p->level + 1, title);
  if (m->map) m->map(p->out, suite, finding);
  put_text(p, m->paragraph,
           text_format("The %s rule: %s (%s). It is broken in %s.", json_get_text(finding, "level"),
                       json_get_text(finding, "text"), json_get_text(finding, "clause"), count));
  put_examples(p, suite, finding);
  put_list(p, phrase_remarks(p->document, suite, finding));
  if (*json_get_text(finding, "replay")) {
    m->paragraph(p->out, "Replay:");
    m->code(p->out, "sh", json_get_text(finding, "replay"));
  }
  struct reproducer reproducer = reproducer_of(p->document, suite, finding);
  if (reproducer.program) {
    m->fold(p->out, "A program that shows it without numcert");
    if (reproducer.may_not_show)
      m->paragraph(p->out, "The fault needs a loop or a constant operand. It may not show in this "
                           "program, which the compiler may treat otherwise than numcert's own "
                           "code. The replay uses numcert's.");
    m->code(p->out, reproducer.language, reproducer.program);
    m->code(p->out, "sh", reproducer.command);
    m->unfold(p->out);
  }
  reproducer_free(&reproducer);
  free(title);
  free(count);
  free(rule);
}

static void put_rows(const struct page *p, const json_t *group, size_t first) {
  json_t *table = json_array();
  struct text replays;
  text_open(&replays);
  size_t size = json_array_size(group), i;
  table_row(table, "Suite", "Broken in", "Simplest example", NULL);
  for (i = first; i < size && i < first + MOST_ROWS; i++) {
    const json_t *suite = fault_suite(group, i), *finding = fault_finding(group, i);
    json_t *row = table_row(table, json_get_text(suite, "id"), NULL);
    json_array_append_new(row, json_take_text(phrase_count(suite, finding)));
    json_array_append_new(row, json_take_text(phrase_simplest(suite, finding)));
    if (*json_get_text(finding, "replay"))
      fprintf(replays.out, "%s\n", json_get_text(finding, "replay"));
  }
  put_table(p, table, true);
  char *commands = text_close(&replays);
  if (*commands) {
    p->markup->paragraph(p->out, "Their replays:");
    p->markup->code(p->out, "sh", commands);
  }
  free(commands);
  if (i < size)
    put_text(p, p->markup->paragraph,
             text_format("The result document has %s more.", GROUPED(size - i)));
}

/* `in_full` is at least 1. */
static void put_group(const struct page *p, const json_t *group, size_t in_full) {
  enum { NAMES_SHOWN = 4 };
  size_t size = json_array_size(group);
  put_finding(p, fault_suite(group, 0), fault_finding(group, 0));
  if (size == 1) return;
  char *names = fault_names(group, 1, NAMES_SHOWN);
  put_text(p, p->markup->fold, text_format("The same rule is broken by %s", names));
  for (size_t i = 1; i < size && i < in_full; i++)
    put_finding(p, fault_suite(group, i), fault_finding(group, i));
  put_rows(p, group, in_full);
  p->markup->unfold(p->out);
  free(names);
}

/* A comparison has many results, so each says less. */
static void put_faults(const struct page *p, enum weight weight, bool alone) {
  static const char *const titles[WEIGHT_COUNT] = {"Failures", "Known failures",
                                                   "Advisory findings"};
  json_t *groups = fault_groups(p->document, weight), *group;
  size_t count = json_array_size(groups), i;
  bool folded = count && weight == WEIGHT_ADVISORY;
  if (count) p->markup->heading(p->out, p->level, titles[weight]);
  if (folded)
    put_text(p, p->markup->fold,
             text_format("%zu rule%s broken, with no effect on the verdict", count, plural(count)));
  json_array_foreach(groups, i, group) put_group(p, group, alone ? MOST_IN_FULL : 1);
  if (folded) p->markup->unfold(p->out);
  json_decref(groups);
}

static void put_accuracy(const struct page *p) {
  json_t *table = json_array(), *suite;
  table_row(table, "Suite", "Measured", "Correctly rounded", "Worst error", NULL);
  size_t i;
  json_array_foreach(json_object_get(p->document, "suites"), i, suite) {
    const json_t *accuracy = json_object_get(suite, "accuracy");
    u128 measured = json_get_count(accuracy, "measured");
    if (!measured) continue;
    char share[SHARE_SIZE], *worst = phrase_worst(suite);
    table_row(table, json_get_text(suite, "id"), GROUPED(measured),
              phrase_share(json_get_count(accuracy, "correctly_rounded"), measured, share), worst,
              NULL);
    free(worst);
  }
  if (json_array_size(table) > 1) {
    p->markup->heading(p->out, p->level, "Accuracy");
    p->markup->paragraph(p->out, "An error counts the floats from the correctly rounded result. "
                                 "The cases lean toward hard ones, so typical data does better.");
  }
  put_table(p, table, true);
  json_array_foreach(json_object_get(p->document, "suites"), i, suite) {
    if (p->markup->histogram) p->markup->histogram(p->out, suite);
  }
}

static void put_verdict(const struct page *p, const json_t *judged, char *text) {
  if (text) p->markup->verdict(p->out, json_get_text(judged, "verdict"), text);
  free(text);
}

static void put_result(const struct page *p, bool alone) {
  const json_t *document = p->document;
  put_verdict(p, document, overview_verdict(document));
  put_verdict(p, json_object_get(document, "gate"), overview_gate(document));
  put_list(p, overview_changes(document));
  if (*overview_accept(document)) {
    p->markup->paragraph(p->out, "To accept the new state:");
    p->markup->code(p->out, "sh", overview_accept(document));
  }
  put_table(p, overview_facts(document), false);
  put_list(p, overview_notes(document));
  put_table(p, functions_table(document), true);
  for (enum weight weight = WEIGHT_FAILS; weight < WEIGHT_COUNT; weight++)
    put_faults(p, weight, alone);
  put_accuracy(p);
  if (!json_array_size(json_object_get(document, "suites"))) return;
  p->markup->heading(p->out, p->level, "Coverage");
  put_table(p, coverage_table(document), true);
  put_list(p, coverage_legend(document));
  json_t *contracts = contracts_table(document);
  if (json_array_size(contracts)) p->markup->heading(p->out, p->level, "Contracts");
  put_table(p, contracts, true);
  json_t *proofs = proofs_table(document);
  if (json_array_size(proofs)) p->markup->heading(p->out, p->level, "Proofs");
  put_table(p, proofs, true);
  put_list(p, proofs_legend(document));
}

static void put_comparison(struct page *p, const json_t *documents) {
  put_table(p, comparison_table(documents), true);
  p->markup->paragraph(p->out, comparison_legend);
  put_table(p, comparison_runs(documents), true);
  json_t *faults = comparison_faults(documents);
  if (json_array_size(faults) > 1) p->markup->heading(p->out, 2, "Faults found");
  put_table(p, faults, true);
  p->level = 3;
  json_t *labels = comparison_labels(documents);
  for (size_t i = 0; i < json_array_size(documents); i++) {
    p->markup->heading(p->out, 2, json_text_at(labels, i));
    p->document = json_array_get(documents, i);
    put_result(p, false);
  }
  json_decref(labels);
}

static void put_page(FILE *out, const struct markup *markup, const json_t *documents) {
  struct page page = {out, markup, json_array_get(documents, 0), 2};
  size_t count = json_array_size(documents);
  char *name =
      count == 1 ? overview_name(page.document) : text_format("%zu implementations", count);
  put_text(&page, markup->begin, text_format("Conformance of %s", name));
  if (count == 1)
    put_result(&page, true);
  else
    put_comparison(&page, documents);
  markup->end(out);
  free(name);
}

void report_markdown(FILE *out, const json_t *documents) {
  put_page(out, &markdown_markup, documents);
}

void report_html(FILE *out, const json_t *documents) { put_page(out, &html_markup, documents); }
