#include "runner/report/overview.h"

#include "oracle/value.h"

#include <stdlib.h>

char *overview_name(const json_t *document) {
  const json_t *implementation = json_object_get(document, "implementation");
  const char *name = json_get_text(implementation, "name"),
             *version = json_get_text(implementation, "version");
  size_t length = strlen(version);
  while (length && version[length - 1] == ' ') length--;
  if (*name && text_starts(version, name)) return text_format("%.*s", (int)length, version);
  return text_format("%s%s%.*s", *name ? name : "unnamed", length ? " " : "", (int)length, version);
}

static size_t count_where(const json_t *list, const char *key, const char *text) {
  size_t count = 0;
  for (size_t i = 0; i < json_array_size(list); i++)
    count += member_is(json_array_get(list, i), key, text);
  return count;
}

static void append_counts(char **text, const json_t *suites) {
  static const char *const verdicts[][2] = {{"fail", "failed"},
                                            {"pass", "passed"},
                                            {"not-offered", "not offered"},
                                            {"not-judged", "not judged"}};
  bool first = true;
  for (size_t i = 0; i < sizeof verdicts / sizeof *verdicts; i++) {
    size_t count = count_where(suites, "verdict", verdicts[i][0]);
    if (!count) continue;
    if (first) text_append(text, "%s suite%s %s", GROUPED(count), plural(count), verdicts[i][1]);
    if (!first) text_append(text, ", %s %s", GROUPED(count), verdicts[i][1]);
    first = false;
  }
  text_append(text, first ? "no suites." : ".");
}

static void append_shards(char **text, const json_t *shards) {
  const json_t *included = json_object_get(shards, "included");
  if (json_array_size(included) == 1)
    text_append(text, "shard %s", GROUPED(json_count_value(json_array_get(included, 0))));
  else
    text_append(text, "%s shards", GROUPED(json_array_size(included)));
  text_append(text, " of %s", GROUPED(json_get_count(shards, "count")));
}

char *overview_verdict(const json_t *document) {
  const json_t *shards = json_object_get(document, "shards");
  const char *missing = json_get_text(shards, "missing");
  char *text = NULL;
  if (member_is(document, "verdict", "not-judged")) {
    text_append(&text, "NOT JUDGED: nothing selected is offered, or lies in the domain. ");
  } else if (member_is(document, "verdict", "incomplete") && *missing) {
    text_append(&text, "INCOMPLETE: shards missing: %s (of %s). So far, ", missing,
                GROUPED(json_get_count(shards, "count")));
  } else if (member_is(document, "verdict", "incomplete")) {
    text_append(&text, "INCOMPLETE: the run was interrupted. So far, ");
  } else {
    text_append(&text, "%s%s", member_is(document, "verdict", "pass") ? "PASS" : "FAIL",
                shards ? " in " : "");
    if (shards) append_shards(&text, shards);
    text_append(&text, ": ");
  }
  append_counts(&text, json_object_get(document, "suites"));
  return text;
}

char *overview_gate(const json_t *document) {
  const json_t *gate = json_object_get(document, "gate");
  if (!gate) return NULL;
  const char *path = json_get_text(gate, "baseline");
  size_t fresh = count_where(json_object_get(gate, "changes"), "kind", "new");
  u128 known = json_get_count(gate, "known");
  char *text = member_is(gate, "verdict", "pass") ? text_format("GATE PASSED: nothing new")
               : member_is(gate, "verdict", "fail")
                   ? text_format("GATE FAILED: %s new fault%s", GROUPED(fresh), plural(fresh))
                   : text_format("GATE NOT PASSED: this result cannot decide");
  text_append(&text, " against %s; %s known failure%s.", path, GROUPED(known), plural(known));
  return text;
}

static void add_fact(json_t *facts, const char *label, const char *value) {
  if (*value) table_row(facts, label, value, NULL);
}

static void add_list(json_t *facts, const char *label, const json_t *list, const char *usual) {
  char *text = text_format("%s", table_cell(list, 0));
  for (size_t i = 1; i < json_array_size(list); i++)
    text_append(&text, ", %s", table_cell(list, i));
  if (strcmp(text, usual) != 0) add_fact(facts, label, text);
  free(text);
}

json_t *overview_facts(const json_t *document) {
  static const char *const members[][2] = {{"Compiler", "compiler"},
                                           {"Flags", "flags"},
                                           {"Linker flags", "ldflags"},
                                           {"Target", "machine"},
                                           {"Run through", "exec"}};
  const json_t *implementation = json_object_get(document, "implementation"),
               *run = json_object_get(document, "run");
  json_t *facts = json_array();
  char *name = overview_name(document), seed[VALUE_TEXT_SIZE], time[DURATION_SIZE];
  add_fact(facts, "Implementation", name);
  free(name);
  for (size_t i = 0; i < sizeof members / sizeof *members; i++)
    add_fact(facts, members[i][0], json_get_text(implementation, members[i][1]));
  if (json_object_get(run, "level"))
    table_add(table_row(facts, "Level", NULL), "%s, seed %s%s%s", json_get_text(run, "level"),
              count_text(json_get_count(run, "seed"), seed),
              json_is_true(json_object_get(run, "strict")) ? ", strict" : "",
              member_is(run, "oracle", "exact") ? ", exact oracle" : "");
  add_list(facts, "Selection", json_object_get(run, "only"), "");
  add_list(facts, "Cases", json_object_get(run, "cases"), "");
  add_list(facts, "Rounding", json_object_get(run, "rounding"), "nearest");
  const json_t *seconds = json_object_get(json_object_get(document, "timing"), "seconds");
  table_add(table_row(facts, "Judged by", NULL), "numcert %s%s%s",
            json_get_text(document, "numcert"), seconds ? " in " : "",
            seconds ? text_duration(json_number_value(seconds), time) : "");
  return facts;
}

json_t *overview_notes(const json_t *document) {
  json_t *notes = json_deep_copy(json_object_get(document, "notes")), *suite;
  const char *first = NULL;
  size_t i, disturbers = 0;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (!json_is_true(json_object_get(suite, "changed_fp_environment"))) continue;
    if (!disturbers++) first = json_get_text(suite, "id");
  }
  if (first)
    table_add(notes,
              "Calls changed the floating-point environment (rounding mode or flush-to-zero) in "
              "%s suite%s, starting with %s.",
              GROUPED(disturbers), plural(disturbers), first);
  return notes;
}

json_t *overview_changes(const json_t *document) {
  json_t *lines = json_array(), *change;
  size_t i;
  json_array_foreach(json_object_get(json_object_get(document, "gate"), "changes"), i, change) {
    const char *rule = json_get_text(change, "rule");
    table_add(lines, "%s: %s%s%s: %s", json_get_text(change, "kind"),
              json_get_text(change, "suite"), *rule ? " " : "", rule,
              json_get_text(change, "text"));
  }
  return lines;
}
