#include "runner/report/proofs.h"

#include "runner/report/coverage.h"
#include "runner/result/proof.h"

#include <stdlib.h>

enum { NAMES_SHOWN = 4 };
static const char *const statuses[] = {"proved", "refuted", "undecided"};
enum { STATUSES = sizeof statuses / sizeof *statuses };

static json_t *suites_with(const json_t *suites, const char *status) {
  json_t *chosen = json_array(), *suite;
  size_t i;
  json_array_foreach(suites, i, suite) {
    if (strcmp(proof_status(suite), status) == 0) json_array_append(chosen, suite);
  }
  return chosen;
}

size_t proofs_count(const json_t *suites, const char *status) {
  json_t *chosen = suites_with(suites, status);
  size_t count = json_array_size(chosen);
  json_decref(chosen);
  return count;
}

static void add_once(json_t *list, const char *text) {
  if (!json_holds_text(list, text)) json_array_append_new(list, json_text(text));
}

static json_t *proof_rules_of(const json_t *suite) {
  return json_object_get(json_object_get(suite, "proof"), "rules");
}

/* The rules of results that all the suites have proved. The two that every proof has go without
 * saying. */
static char *rules_proved(const json_t *suites) {
  json_t *names = json_array();
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    size_t proved = 0, others = 0;
    for (size_t i = 0; i < json_array_size(suites); i++) {
      const json_t *own =
          json_object_get(proof_rules_of(json_array_get(suites, i)), rule_name(rule));
      proved += member_is(own, "status", "proved");
      others += own && !member_is(own, "status", "proved");
    }
    if (proved && !others && rule != RULE_CRASH && rule != RULE_UNDEFINED)
      add_once(names, rule_name(rule));
  }
  char *text = json_join(names, " ");
  json_decref(names);
  return text;
}

json_t *proofs_table(const json_t *document) {
  json_t *table = json_array(), *groups = suites_by_group(document), *all;
  const char *group;
  json_object_foreach(groups, group, all) {
    for (size_t i = 0; i < STATUSES; i++) {
      json_t *suites = suites_with(all, statuses[i]);
      if (json_array_size(suites) && !json_array_size(table))
        table_row(table, "Operation", "Proof", "Suites", "Which", "Rules proved", NULL);
      if (json_array_size(suites)) {
        json_t *row = table_row(table, group, statuses[i], GROUPED(json_array_size(suites)), NULL);
        json_array_append_new(row, json_take_text(which_suites(group, suites)));
        json_array_append_new(row, json_take_text(rules_proved(suites)));
      }
      json_decref(suites);
    }
  }
  json_decref(groups);
  return table;
}

static void add_provers(json_t *readers, json_t *solvers, const json_t *suite) {
  const char *name;
  json_t *rule;
  json_object_foreach(proof_rules_of(suite), name, rule) {
    const json_t *own = json_object_get(rule, "solvers");
    if (!member_is(rule, "status", "proved")) continue;
    add_once(readers, json_get_text(json_object_get(suite, "proof"), "read_by"));
    for (size_t i = 0; i < json_array_size(own); i++) add_once(solvers, json_text_at(own, i));
  }
}

static void explain_proved(json_t *lines, const json_t *suites) {
  json_t *readers = json_array(), *solvers = json_array();
  for (size_t i = 0; i < json_array_size(suites); i++)
    add_provers(readers, solvers, json_array_get(suites, i));
  char *reader = json_join(readers, " or "), *solver = json_join(solvers, " and ");
  if (*reader) {
    table_add(lines,
              "proved: the rules hold for every valid input, in rounding to nearest, with no "
              "undefined behaviour, by %s",
              solver);
    table_add(lines, "A proof is of the source as %s reads it. The machine code is only sampled.",
              reader);
  }
  free(solver);
  free(reader);
  json_decref(solvers);
  json_decref(readers);
}

/* A line for each reason. */
static void explain_undecided(json_t *lines, const json_t *suites) {
  json_t *undecided = suites_with(suites, "undecided"), *by_reason = json_object(), *suite, *names;
  size_t i;
  json_array_foreach(undecided, i, suite) {
    const char *reason = json_get_text(json_object_get(suite, "proof"), "reason");
    if (!json_object_get(by_reason, reason)) json_object_set_new(by_reason, reason, json_array());
    json_array_append(json_object_get(by_reason, reason), json_object_get(suite, "id"));
  }
  if (json_array_size(undecided))
    table_add(lines, "undecided: the verdict rests on the cases that were run");
  const char *reason;
  json_object_foreach(by_reason, reason, names) {
    size_t count = json_array_size(names);
    while (json_array_size(names) > NAMES_SHOWN) json_array_remove(names, NAMES_SHOWN);
    char *list = json_join(names, ", ");
    if (count > NAMES_SHOWN)
      table_add(lines, "%s and %s more: %s", list, GROUPED(count - NAMES_SHOWN), reason);
    else
      table_add(lines, "%s: %s", list, reason);
    free(list);
  }
  json_decref(by_reason);
  json_decref(undecided);
}

json_t *proofs_legend(const json_t *document) {
  const json_t *suites = json_object_get(document, "suites");
  json_t *lines = json_array();
  explain_proved(lines, suites);
  if (proofs_count(suites, "refuted"))
    table_add(lines, "refuted: an input breaks a required rule when it is run");
  explain_undecided(lines, suites);
  return lines;
}

json_t *proof_lines(const json_t *suite) {
  const json_t *proof = json_object_get(suite, "proof");
  json_t *lines = json_array();
  if (!proof) return lines;
  table_add(lines,
            "proof: %s, of the source as %s reads it, in rounding to nearest; the machine code is "
            "only sampled",
            proof_status(suite), json_get_text(proof, "read_by"));
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    const json_t *own = json_object_get(proof_rules_of(suite), rule_name(rule));
    char *solvers = json_join(json_object_get(own, "solvers"), " and ");
    const char *reason = json_get_text(own, "reason");
    if (own)
      table_add(lines, "  %s: %s%s%s%s%s", rule_name(rule), json_get_text(own, "status"),
                *solvers ? " by " : "", solvers, *reason ? ", since " : "", reason);
    free(solvers);
  }
  return lines;
}
