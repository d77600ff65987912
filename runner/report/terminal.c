/* The result document as text for a terminal or a log. What matters most comes last, where the
 * reader's eye is when a run ends. */
#include "runner/report/terminal.h"

#include "runner/report/comparison.h"
#include "runner/report/coverage.h"
#include "runner/report/faults.h"
#include "runner/report/functions.h"
#include "runner/report/overview.h"
#include "runner/report/proofs.h"

#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_COLUMNS = 16, EXAMPLES_SHOWN = 3, SHOWN_IN_FULL = 3, NAMES_SHOWN = 6, MOST_LINES = 40 };
enum colour { PLAIN = 0, BOLD = 1, DIM = 2, RED = 31, GREEN = 32, YELLOW = 33 };

static bool takes_colour(FILE *out) {
  const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
  return isatty(fileno(out)) && !(refusal && *refusal) &&
         !(terminal && strcmp(terminal, "dumb") == 0);
}

/* Writes one line. Further lines of foreign text are indented, so none can pass for numcert's. */
__attribute__((format(printf, 3, 4))) static void line(FILE *out, enum colour colour,
                                                       const char *format, ...) {
  char *raw;
  va_list arguments;
  va_start(arguments, format);
  int length = vasprintf(&raw, format, arguments);
  va_end(arguments);
  if (length < 0) return;
  char *text = text_clean(raw);
  bool coloured = colour != PLAIN && takes_colour(out);
  if (coloured) fprintf(out, "\033[%s%dm", colour >= RED ? "1;" : "", colour);
  for (const char *c = text; *c; c++)
    if (*c != '\n')
      fputc(*c, out);
    else if (c[1])
      fputs("\n      | ", out);
  fputs(coloured ? "\033[0m\n" : "\n", out);
  free(text);
  free(raw);
}

static void blank(FILE *out) { fputc('\n', out); }

/* Frees the lines too. */
static void print_lines(FILE *out, enum colour colour, const char *start, json_t *lines) {
  size_t count = json_array_size(lines);
  for (size_t i = 0; i < count && i < MOST_LINES; i++)
    line(out, colour, "%s%s", start, json_text_at(lines, i));
  if (count > MOST_LINES) line(out, colour, "%sand %s more", start, GROUPED(count - MOST_LINES));
  json_decref(lines);
}

/* Frees the table too. */
static void print_table(FILE *out, json_t *table, bool has_heading) {
  size_t columns = json_array_size(json_array_get(table, 0)), i;
  int width[MOST_COLUMNS] = {0};
  bool is_numeric[MOST_COLUMNS] = {0};
  json_t *row;
  for (size_t k = 0; k < columns && k < MOST_COLUMNS; k++)
    is_numeric[k] = table_is_numeric(table, k);
  json_array_foreach(table, i, row) {
    for (size_t k = 0; k < columns && k < MOST_COLUMNS; k++)
      if ((int)strlen(json_text_at(row, k)) > width[k])
        width[k] = (int)strlen(json_text_at(row, k));
  }
  json_array_foreach(table, i, row) {
    struct text cells;
    text_open(&cells);
    for (size_t k = 0; k < columns && k < MOST_COLUMNS; k++) {
      int padding = is_numeric[k] ? width[k] : k + 1 < columns ? -width[k] : 0;
      fprintf(cells.out, "%s%*s", k ? "  " : "", padding, json_text_at(row, k));
    }
    char *text = text_close(&cells);
    if (columns) line(out, has_heading && i == 0 ? BOLD : PLAIN, "%s", text);
    free(text);
  }
  json_decref(table);
}

/* For a table that is empty if there is nothing to say. */
static void print_section(FILE *out, json_t *table) {
  if (json_array_size(table)) blank(out);
  print_table(out, table, true);
}

static void print_accuracy(FILE *out, const json_t *document) {
  size_t i, shown = 0;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    const json_t *accuracy = json_object_get(suite, "accuracy");
    u128 measured = json_get_count(accuracy, "measured");
    if (!measured) continue;
    if (!shown++) blank(out);
    char share[SHARE_SIZE], *worst = phrase_worst(suite);
    line(out, PLAIN, "%s is correctly rounded in %s of cases; worst error: %s",
         json_get_text(suite, "id"),
         phrase_share(json_get_count(accuracy, "correctly_rounded"), measured, share), worst);
    free(worst);
  }
}

static void print_examples(FILE *out, const json_t *suite, const json_t *finding, size_t most) {
  const json_t *examples = json_object_get(finding, "examples");
  for (size_t i = 0; i < json_array_size(examples) && i < most; i++) {
    char *text = phrase_example(suite, finding, json_array_get(examples, i));
    line(out, PLAIN, "    %s", text);
    free(text);
  }
}

static void print_replay(FILE *out, const char *indent, const json_t *finding) {
  if (*json_get_text(finding, "replay"))
    line(out, PLAIN, "%sReplay: %s", indent, json_get_text(finding, "replay"));
}

void terminal_finding(FILE *out, const json_t *document, const json_t *suite,
                      const json_t *finding) {
  char *rule = phrase_rule(finding), *count = phrase_count(suite, finding);
  line(out, RED, "%s fails the %srule %s in %s", json_get_text(suite, "id"),
       member_is(finding, "level", "advisory") ? "advisory " : "", rule, count);
  line(out, PLAIN, "  Rule: %s (%s)", json_get_text(finding, "text"),
       json_get_text(finding, "clause"));
  print_examples(out, suite, finding, EXAMPLES_SHOWN);
  print_lines(out, PLAIN, "  ", phrase_remarks(document, suite, finding));
  print_replay(out, "  ", finding);
  free(count);
  free(rule);
}

static void print_lookalike(FILE *out, const json_t *fault) {
  char *example = phrase_simplest(fault_suite(fault, 0), fault_finding(fault, 0));
  char *others = json_array_size(fault) > 1 ? fault_names(fault, 1, NAMES_SHOWN) : NULL;
  line(out, PLAIN, "    %s: %s%s%s", json_get_text(fault_suite(fault, 0), "id"), example,
       others ? "; alike in " : "", others ? others : "");
  free(others);
  free(example);
}

/* A line for each fault that a group seems to hold, from the finding at `first` on. */
static void print_lookalikes(FILE *out, const json_t *group, size_t first, bool with_replays) {
  json_t *faults = fault_lookalikes(group, first);
  size_t count = json_array_size(faults);
  for (size_t i = 0; i < count && i < MOST_LINES; i++) {
    print_lookalike(out, json_array_get(faults, i));
    if (with_replays) print_replay(out, "      ", fault_finding(json_array_get(faults, i), 0));
  }
  if (count > MOST_LINES) line(out, PLAIN, "    and %s more", GROUPED(count - MOST_LINES));
  json_decref(faults);
}

static void print_in_full(FILE *out, const json_t *document, const json_t *group) {
  size_t size = json_array_size(group), shown = size > SHOWN_IN_FULL ? SHOWN_IN_FULL - 1 : size;
  for (size_t i = 0; i < shown; i++) {
    blank(out);
    terminal_finding(out, document, fault_suite(group, i), fault_finding(group, i));
  }
  if (shown == size) return;
  char *names = fault_names(group, shown, NAMES_SHOWN);
  line(out, RED, "  The same rule is broken by %s", names);
  print_lookalikes(out, group, shown, true);
  free(names);
}

static void print_briefly(FILE *out, const json_t *group, const char *label) {
  const json_t *suite = fault_suite(group, 0), *finding = fault_finding(group, 0);
  char *rule = phrase_rule(finding), *names = fault_names(group, 0, NAMES_SHOWN);
  line(out, YELLOW, "%s: %s in %s", label, rule, names);
  line(out, PLAIN, "  Rule: %s", json_get_text(finding, "text"));
  if (json_array_size(group) > 1)
    print_lookalikes(out, group, 0, false);
  else
    print_examples(out, suite, finding, 1);
  char *steps = json_array_size(group) == 1 ? phrase_steps_off(finding) : NULL;
  if (steps) line(out, PLAIN, "  Worst error: %s", steps);
  free(steps);
  if (json_array_size(group) == 1 && *json_get_text(finding, "detail"))
    line(out, PLAIN, "  Detail: %s", json_get_text(finding, "detail"));
  free(names);
  free(rule);
}

static void print_faults(FILE *out, const json_t *document, enum weight weight) {
  json_t *groups = fault_groups(document, weight), *group;
  size_t i;
  if (weight != WEIGHT_FAILS && json_array_size(groups)) blank(out);
  json_array_foreach(groups, i, group) {
    if (weight == WEIGHT_FAILS)
      print_in_full(out, document, group);
    else
      print_briefly(out, group, weight == WEIGHT_KNOWN ? "Known" : "Advisory");
  }
  if (weight == WEIGHT_ADVISORY && json_array_size(groups))
    line(out, DIM,
         "Advisory rules do not decide the verdict; with --strict they do, and are "
         "shown in full.");
  json_decref(groups);
}

static enum colour colour_of(const json_t *judged) {
  return member_is(judged, "verdict", "pass")   ? GREEN
         : member_is(judged, "verdict", "fail") ? RED
                                                : YELLOW;
}

static void print_accept(FILE *out, const char *indent, const json_t *document) {
  if (*overview_accept(document))
    line(out, PLAIN, "%sTo accept the new state: %s", indent, overview_accept(document));
}

void report_terminal(FILE *out, const json_t *document) {
  print_table(out, overview_facts(document), false);
  blank(out);
  if (json_array_size(json_object_get(document, "suites")))
    print_table(out, coverage_table(document), true);
  print_lines(out, DIM, "  ", coverage_legend(document));
  print_section(out, contracts_table(document));
  print_section(out, proofs_table(document));
  print_lines(out, DIM, "  ", proofs_legend(document));
  print_accuracy(out, document);
  for (int weight = WEIGHT_COUNT; weight-- > 0;) print_faults(out, document, (enum weight)weight);
  print_section(out, functions_table(document));
  blank(out);
  print_lines(out, YELLOW, "Note: ", overview_notes(document));
  char *verdict = overview_verdict(document), *gate = overview_gate(document);
  line(out, gate ? PLAIN : colour_of(document), "%s", verdict);
  print_lines(out, PLAIN, "  ", overview_changes(document));
  if (gate) line(out, colour_of(json_object_get(document, "gate")), "%s", gate);
  print_accept(out, "", document);
  free(gate);
  free(verdict);
}

static json_t *replay_lines(const json_t *document) {
  json_t *faults = faults_that_bind(document), *lines = json_array(), *fault;
  size_t i;
  json_array_foreach(faults, i, fault) {
    const json_t *finding = fault_finding(fault, 0);
    if (finding_weight(document, finding) == WEIGHT_FAILS && *json_get_text(finding, "replay"))
      table_add(lines, "Replay: %s", json_get_text(finding, "replay"));
  }
  json_decref(faults);
  return lines;
}

/* What the reader of a comparison needs in order to act on one of its results. */
static void print_next_steps(FILE *out, const json_t *document, const char *label) {
  json_t *replays = replay_lines(document), *changes = overview_changes(document);
  json_t *functions = functions_table(document);
  if (json_array_size(replays) || json_array_size(changes) || json_array_size(functions)) {
    blank(out);
    line(out, BOLD, "%s", label);
  }
  print_table(out, functions, true);
  print_lines(out, PLAIN, "  ", replays);
  print_lines(out, PLAIN, "  ", changes);
  print_accept(out, "  ", document);
}

/* One legend serves all the results. */
static json_t *left_out_of_all(const json_t *documents) {
  json_t *suites = json_object(), *list = json_array(), *document, *suite;
  const char *name;
  size_t i, k;
  json_array_foreach(documents, i, document) {
    json_array_foreach(json_object_get(document, "suites"), k, suite) {
      if (json_object_get(suite, "forms"))
        json_object_set(suites, json_get_text(suite, "id"), suite);
    }
  }
  json_object_foreach(suites, name, suite) json_array_append(list, suite);
  json_t *lines = left_out_legend(list);
  json_decref(list);
  json_decref(suites);
  return lines;
}

void report_comparison(FILE *out, const json_t *documents) {
  print_table(out, comparison_table(documents), true);
  line(out, DIM, "%s", comparison_legend);
  print_lines(out, DIM, "  ", left_out_of_all(documents));
  json_t *faults = comparison_faults(documents), *labels = comparison_labels(documents);
  if (json_array_size(faults) == 1) json_array_clear(faults);
  print_section(out, faults);
  for (size_t i = 0; i < json_array_size(documents); i++)
    print_next_steps(out, json_array_get(documents, i), json_text_at(labels, i));
  json_decref(labels);
  blank(out);
  print_table(out, comparison_runs(documents), true);
}
