#include "runner/report/overview.h"

#include "oracle/value.h"
#include "runner/result/verdict.h"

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

enum { NAMES_SHOWN = 40 };

/* "add_sat.u8, add_sat.i8 and 3 more". It frees the names. */
static void append_names(char **text, struct words *names) {
  for (size_t i = 0; i < names->count && i < NAMES_SHOWN; i++)
    text_append(text, "%s%s", i ? ", " : "", names->word[i]);
  if (names->count > NAMES_SHOWN)
    text_append(text, " and %s more", GROUPED(names->count - NAMES_SHOWN));
  words_free(names);
}

static void add_operation(struct words *operations, const char *suite) {
  char *operation = text_format("%.*s", (int)operation_length(suite), suite);
  if (!words_hold(operations, operation)) words_add(operations, operation);
  free(operation);
}

static void append_not_judged(char **text, const json_t *document) {
  struct words unmet = suites_where(document, suite_is_unmet);
  text_append(text, "NOT JUDGED: ");
  if (unmet.count) {
    bool one = unmet.count == 1;
    append_names(text, &unmet);
    text_append(
        text,
        one ? " was asked for by name, and is not offered or has no case in its domain. "
            : " were asked for by name, and are not offered or have no case in their domains. ");
  } else if (document_is_empty_shard(document)) {
    append_shards(text, json_object_get(document, "shards"));
    text_append(text, " has no case to judge; the others have the work. ");
  } else {
    text_append(text, "nothing selected is offered, or lies in the domain. ");
  }
}

static void append_incomplete(char **text, const json_t *document) {
  const json_t *shards = json_object_get(document, "shards");
  text_append(text, "INCOMPLETE: ");
  if (*json_get_text(shards, "missing"))
    text_append(text, "shards missing: %s (of %s)", json_get_text(shards, "missing"),
                GROUPED(json_get_count(shards, "count")));
  else if (json_get_flag(document, "interrupted"))
    text_append(text, "the run was interrupted");
  else
    text_append(text, "the result does not account for all its planned cases");
  text_append(text, ". So far, ");
}

static void append_missed(char **text, const json_t *document) {
  struct words missed = suites_where(document, suite_is_missed), operations = {0};
  for (size_t i = 0; i < missed.count; i++) add_operation(&operations, missed.word[i]);
  if (missed.count) {
    text_append(text, " The paper requires %s of those not offered, in ", GROUPED(missed.count));
    append_names(text, &operations);
    text_append(text, ".");
  }
  words_free(&missed);
}

char *overview_verdict(const json_t *document) {
  const json_t *shards = json_object_get(document, "shards");
  if (json_object_get(document, "error"))
    return text_format("%s: %s",
                       member_is(document, "verdict", "incomplete") ? "INCOMPLETE" : "NOT JUDGED",
                       json_get_text(document, "error"));
  char *text = NULL;
  if (member_is(document, "verdict", "not-judged")) {
    append_not_judged(&text, document);
  } else if (member_is(document, "verdict", "incomplete")) {
    append_incomplete(&text, document);
  } else {
    text_append(&text, "%s%s", member_is(document, "verdict", "pass") ? "PASS" : "FAIL",
                shards ? " in " : "");
    if (shards) append_shards(&text, shards);
    text_append(&text, ": ");
  }
  append_counts(&text, json_object_get(document, "suites"));
  append_missed(&text, document);
  return text;
}

static char *gate_heading(const json_t *document, const json_t *gate) {
  size_t fresh = count_where(json_object_get(gate, "changes"), "kind", "new");
  size_t open = count_where(json_object_get(gate, "changes"), "kind", "undecided");
  if (member_is(gate, "verdict", "pass")) return text_format("GATE PASSED: nothing new");
  if (member_is(gate, "verdict", "fail"))
    return text_format("GATE FAILED: %s new fault%s", GROUPED(fresh), plural(fresh));
  if (open && member_is(gate, "verdict", "incomplete") &&
      !member_is(document, "verdict", "incomplete"))
    return text_format("GATE UNDECIDED: %s undecided change%s", GROUPED(open), plural(open));
  return text_format("GATE NOT PASSED: this result cannot decide");
}

const char *overview_accept(const json_t *document) {
  return json_get_text(json_object_get(document, "gate"), "accept");
}

char *overview_gate(const json_t *document) {
  const json_t *gate = json_object_get(document, "gate");
  if (!gate) return NULL;
  const char *path = json_get_text(gate, "baseline");
  u128 known = json_get_count(gate, "known");
  char *text = gate_heading(document, gate);
  text_append(&text, " against %s; %s known failure%s.", path, GROUPED(known), plural(known));
  return text;
}

static void add_fact(json_t *facts, const char *label, const char *value) {
  if (*value) table_row(facts, label, value, NULL);
}

static void add_list(json_t *facts, const char *label, const json_t *list, const char *usual) {
  char *text = text_format("%s", json_text_at(list, 0));
  for (size_t i = 1; i < json_array_size(list); i++)
    text_append(&text, ", %s", json_text_at(list, i));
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

/* One note for each cause that the shim gives, with the operations that it concerns. */
static void note_absences(json_t *notes, const json_t *suites) {
  struct words causes = {0};
  size_t i;
  json_t *suite;
  json_array_foreach(suites, i, suite) {
    const char *cause = json_get_text(suite, "absence");
    if (*cause && !words_hold(&causes, cause)) words_add(&causes, cause);
  }
  for (size_t k = 0; k < causes.count; k++) {
    struct words operations = {0};
    json_array_foreach(suites, i, suite) {
      if (member_is(suite, "absence", causes.word[k]))
        add_operation(&operations, json_get_text(suite, "id"));
    }
    size_t count = count_where(suites, "absence", causes.word[k]);
    char *text = text_format("%s suite%s not offered, since %s: ", GROUPED(count),
                             count == 1 ? " is" : "s are", causes.word[k]);
    append_names(&text, &operations);
    json_array_append_new(notes, json_take_text(text));
  }
  words_free(&causes);
}

json_t *overview_notes(const json_t *document) {
  json_t *notes = json_array(), *suite;
  note_absences(notes, json_object_get(document, "suites"));
  json_array_extend(notes, json_object_get(json_object_get(document, "gate"), "notes"));
  json_array_extend(notes, json_object_get(document, "notes"));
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
