#include "runner/report/proofs.h"

#include "runner/report/coverage.h"

#include <stdlib.h>

enum { NAMES_SHOWN = 4 };

size_t proofs_count(const struct result *result, enum proof_status status) {
  size_t count = 0;
  FOR_EACH (outcome, result->outcome, result->count) count += outcome->proof.status == status;
  return count;
}

static const struct proof *proof_at(const struct list *outcomes, size_t i) {
  return &((const struct outcome *)outcomes->item[i])->proof;
}

/* The rules of results that all the checks have proved. The two that every proof has go without
 * saying. */
static const char *rules_proved(const struct list *outcomes) {
  const char *names = "";
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    size_t count[PROOF_STATUSES] = {0};
    for (size_t i = 0; i < outcomes->count; i++) count[proof_at(outcomes, i)->rule[rule].status]++;
    if (count[PROOF_PROVED] && !count[PROOF_REFUTED] && !count[PROOF_UNDECIDED] &&
        rule != RULE_CRASH && rule != RULE_UNDEFINED)
      names = KEPT("%s%s%s", names, *names ? " " : "", rule_name(rule));
  }
  return names;
}

static void add_row(struct table *table, const char *group, const struct list *all,
                    enum proof_status status) {
  struct list outcomes = {0};
  for (size_t i = 0; i < all->count; i++)
    if (proof_at(all, i)->status == status) list_add(&outcomes, all->item[i]);
  if (!outcomes.count) return;
  if (!table->rows) table_row(table, "Operation", "Proof", "Suites", "Which", "Rules proved", NULL);
  table_row(table, group, proof_status_names[status], GROUPED(outcomes.count),
            which_suites(group, &outcomes), rules_proved(&outcomes), NULL);
  list_free(&outcomes);
}

struct table proofs_table(const struct result *result) {
  struct table table = {0};
  struct map groups = outcomes_by_group(result);
  FOR_EACH (group, groups.pair, groups.count)
    for (enum proof_status status = PROOF_PROVED; status < PROOF_STATUSES; status++)
      add_row(&table, group->name, group->value, status);
  groups_free(&groups);
  return table;
}

static void add_provers(struct words *readers, struct words *solvers, const struct proof *proof) {
  FOR_EACH (rule, &proof->rule[0], RULE_COUNT) {
    if (rule->status != PROOF_PROVED) continue;
    words_add_once(readers, or_empty(proof->read_by));
    for (size_t i = 0; i < rule->solvers; i++) words_add_once(solvers, rule->solver[i]);
  }
}

static void explain_proved(struct words *lines, const struct result *result) {
  struct words readers = {0}, solvers = {0};
  FOR_EACH (outcome, result->outcome, result->count)
    add_provers(&readers, &solvers, &outcome->proof);
  if (readers.count) {
    words_take(
        lines,
        text_format("proved: the rules hold for every valid input, in rounding to nearest, with no "
                    "undefined behaviour, by %s",
                    words_listed(&solvers, " and ")));
    words_take(
        lines,
        text_format("A proof is of the source as %s reads it. The machine code is only sampled.",
                    words_listed(&readers, " or ")));
  }
  words_free(&solvers);
  words_free(&readers);
}

/* A line for each reason. */
static void explain_undecided(struct words *lines, const struct result *result) {
  struct map by_reason = {0};
  FOR_EACH (outcome, result->outcome, result->count)
    if (outcome->proof.status == PROOF_UNDECIDED)
      words_add(map_make(&by_reason, outcome->proof.reason, sizeof(struct words)), outcome->name);
  if (by_reason.count) words_add(lines, "undecided: the verdict rests on the cases that were run");
  FOR_EACH (reason, by_reason.pair, by_reason.count) {
    words_take(lines,
               text_format("%s: %s", words_abridged(reason->value, NAMES_SHOWN), reason->name));
    words_free(reason->value);
  }
  map_free(&by_reason, free);
}

struct words proofs_legend(const struct result *result) {
  struct words lines = {0};
  explain_proved(&lines, result);
  if (proofs_count(result, PROOF_REFUTED))
    words_add(&lines, "refuted: an input breaks a required rule when it is run");
  explain_undecided(&lines, result);
  return lines;
}

void proof_print(FILE *out, const struct proof *proof) {
  fprintf(out,
          "proof: %s, of the source as %s reads it, in rounding to nearest; the machine code is "
          "only sampled\n",
          proof_status_names[proof->status], or_empty(proof->read_by));
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    const struct rule_proof *own = &proof->rule[rule];
    if (!own->status) continue;
    fprintf(out, "  %s: %s", rule_name(rule), proof_status_names[own->status]);
    for (size_t i = 0; i < own->solvers; i++)
      fprintf(out, " %s %s", i ? "and" : "by", own->solver[i]);
    fprintf(out, "%s%s\n", own->reason ? ", since " : "", or_empty(own->reason));
  }
}
