#include "runner/report/overview.h"

#include "oracle/value.h"
#include "runner/report/proofs.h"
#include "runner/result/document.h"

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

static void put_counts(FILE *out, const json_t *suites) {
  static const char *const verdicts[][2] = {{"fail", "failed"},
                                            {"pass", "passed"},
                                            {"not-offered", "not offered"},
                                            {"not-judged", "not judged"}};
  bool first = true;
  for (size_t i = 0; i < sizeof verdicts / sizeof *verdicts; i++) {
    size_t count = count_where(suites, "verdict", verdicts[i][0]);
    if (!count) continue;
    if (first) fprintf(out, "%s suite%s %s", GROUPED(count), plural(count), verdicts[i][1]);
    if (!first) fprintf(out, ", %s %s", GROUPED(count), verdicts[i][1]);
    first = false;
  }
  fprintf(out, first ? "no suites." : ".");
}

/* One contract that all the judged suites share is given in full. */
static void put_contracts(FILE *out, const json_t *suites) {
  const json_t *first = NULL;
  size_t i, tolerant = 0, conditional = 0;
  bool is_shared = true;
  json_t *suite;
  json_array_foreach(suites, i, suite) {
    if (!json_object_get(suite, "forms")) continue;
    if (!first) first = suite;
    is_shared &= same_contract(first, suite);
    tolerant += json_get_count(suite, "tolerance") != 0;
    conditional += *json_get_text(suite, "where") != 0;
  }
  if (!tolerant && !conditional) return;
  char *contract = phrase_contract(first);
  if (is_shared) fprintf(out, " Judged only %s.", contract);
  if (!is_shared && tolerant)
    fprintf(out, " Judged only within a tolerance: %s suite%s.", GROUPED(tolerant),
            plural(tolerant));
  if (!is_shared && conditional)
    fprintf(out, " Judged only where a condition holds: %s suite%s.", GROUPED(conditional),
            plural(conditional));
  free(contract);
}

static void put_proofs(FILE *out, const json_t *suites) {
  size_t proved = proofs_count(suites, "proved"), refuted = proofs_count(suites, "refuted");
  size_t undecided = proofs_count(suites, "undecided");
  if (proved + refuted + undecided)
    fprintf(out, " Proofs: %s proved, %s refuted, %s undecided.", GROUPED(proved), GROUPED(refuted),
            GROUPED(undecided));
}

static void put_shards(FILE *out, const json_t *shards) {
  const json_t *included = json_object_get(shards, "included");
  if (json_array_size(included) == 1)
    fprintf(out, "shard %s", GROUPED(json_count_value(json_array_get(included, 0))));
  else
    fprintf(out, "%s shards", GROUPED(json_array_size(included)));
  fprintf(out, " of %s", GROUPED(json_get_count(shards, "count")));
}

enum { NAMES_SHOWN = 40 };

/* "FIRST, SECOND and 3 more". It frees the names. */
static void put_names(FILE *out, struct words *names) {
  for (size_t i = 0; i < names->count && i < NAMES_SHOWN; i++)
    fprintf(out, "%s%s", i ? ", " : "", names->word[i]);
  if (names->count > NAMES_SHOWN) fprintf(out, " and %s more", GROUPED(names->count - NAMES_SHOWN));
  words_free(names);
}

static void add_operation(struct words *operations, const char *suite) {
  char *operation = text_format("%.*s", (int)operation_length(suite), suite);
  if (!words_hold(operations, operation)) words_add(operations, operation);
  free(operation);
}

static bool is_emptied(const json_t *document, const json_t *suite) {
  return suite_is_unmet(document, suite) && json_object_get(suite, "where");
}

static void put_not_judged(FILE *out, const json_t *document) {
  struct words emptied = suites_where(document, is_emptied);
  struct words unmet = emptied.count ? (struct words){0} : suites_where(document, suite_is_unmet);
  fprintf(out, "NOT JUDGED: ");
  if (emptied.count) {
    fprintf(out, "the condition leaves no case that was tried in ");
    put_names(out, &emptied);
    fprintf(out, ". ");
  } else if (unmet.count) {
    bool one = unmet.count == 1;
    put_names(out, &unmet);
    fprintf(
        out,
        one ? " was asked for by name, and is not offered or has no case in its domain. "
            : " were asked for by name, and are not offered or have no case in their domains. ");
  } else if (document_is_empty_shard(document)) {
    put_shards(out, json_object_get(document, "shards"));
    fprintf(out, " has no case to judge; the others have the work. ");
  } else {
    fprintf(out, "nothing selected is offered, or lies in the domain. ");
  }
}

static void put_incomplete(FILE *out, const json_t *document) {
  const json_t *shards = json_object_get(document, "shards");
  fprintf(out, "INCOMPLETE: ");
  if (*json_get_text(shards, "missing"))
    fprintf(out, "shards missing: %s (of %s)", json_get_text(shards, "missing"),
            GROUPED(json_get_count(shards, "count")));
  else if (json_get_flag(document, "interrupted"))
    fprintf(out, "the run was interrupted");
  else
    fprintf(out, "the result does not account for all its planned cases");
  fprintf(out, ". So far, ");
}

static void put_missed(FILE *out, const json_t *document) {
  struct words missed = suites_where(document, suite_is_missed), operations = {0};
  for (size_t i = 0; i < missed.count; i++) add_operation(&operations, missed.word[i]);
  if (missed.count) {
    fprintf(out, " The paper requires %s of those not offered, in ", GROUPED(missed.count));
    put_names(out, &operations);
    fprintf(out, ".");
  }
  words_free(&missed);
}

char *overview_verdict(const json_t *document) {
  const json_t *shards = json_object_get(document, "shards");
  if (json_object_get(document, "error"))
    return text_format("%s: %s",
                       member_is(document, "verdict", "incomplete") ? "INCOMPLETE" : "NOT JUDGED",
                       json_get_text(document, "error"));
  struct text text;
  FILE *out = text_open(&text);
  if (member_is(document, "verdict", "not-judged")) {
    put_not_judged(out, document);
  } else if (member_is(document, "verdict", "incomplete")) {
    put_incomplete(out, document);
  } else {
    fprintf(out, "%s%s", member_is(document, "verdict", "pass") ? "PASS" : "FAIL",
            shards ? " in " : "");
    if (shards) put_shards(out, shards);
    fprintf(out, ": ");
  }
  put_counts(out, json_object_get(document, "suites"));
  put_contracts(out, json_object_get(document, "suites"));
  put_missed(out, document);
  put_proofs(out, json_object_get(document, "suites"));
  return text_close(&text);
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
  char *heading = gate_heading(document, gate);
  char *text = text_format("%s against %s; %s known failure%s.", heading, path, GROUPED(known),
                           plural(known));
  free(heading);
  return text;
}

static void add_fact(json_t *facts, const char *label, const char *value) {
  if (*value) table_row(facts, label, value, NULL);
}

static void add_list(json_t *facts, const char *label, const json_t *list, const char *usual) {
  char *text = json_join(list, ", ");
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
    table_add(table_row(facts, "Level", NULL), "%s, seed %s%s%s%s", json_get_text(run, "level"),
              count_text(json_get_count(run, "seed"), seed),
              json_is_true(json_object_get(run, "strict")) ? ", strict" : "",
              member_is(run, "oracle", "exact") ? ", exact oracle" : "",
              json_get_flag(run, "prove") ? ", with proofs" : "");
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
    struct text text;
    FILE *out = text_open(&text);
    fprintf(out, "%s suite%s not offered, since %s: ", GROUPED(count), count == 1 ? " is" : "s are",
            causes.word[k]);
    put_names(out, &operations);
    json_array_append_new(notes, json_take_text(text_close(&text)));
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
