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

static bool is_worth_naming(enum rule rule) { return rule != RULE_CRASH && rule != RULE_UNDEFINED; }

/* The rules of results that all the checks have proved. The two that every proof has go without
 * saying. */
static const char *rules_proved(const struct list *outcomes) {
  const char *names = "";
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    size_t count[PROOF_STATUSES] = {0};
    for (size_t i = 0; i < outcomes->count; i++) count[proof_at(outcomes, i)->rule[rule].status]++;
    if (count[PROOF_PROVED] && !count[PROOF_REFUTED] && !count[PROOF_UNDECIDED] &&
        is_worth_naming(rule))
      names = KEPT("%s%s%s", names, *names ? " " : "", rule_name(rule));
  }
  return names;
}

enum { EVERY_SIDE = (1 << SIDES) - 1 };

/* A bit for each side that a proof rests on. */
static unsigned sides_proved(const struct proof *proof) {
  unsigned sides = 0;
  for (enum side side = 0; side < SIDES; side++)
    sides |= (unsigned)proof_rests_on(proof, side) << side;
  return sides;
}

static const char *sides_text(unsigned sides) {
  if (sides == EVERY_SIDE)
    return KEPT("%s and %s", side_names[SIDE_MACHINE_CODE], side_names[SIDE_SOURCE]);
  return sides ? side_names[__builtin_ctz(sides)] : "";
}

const char *proof_sides_text(const struct proof *proof) { return sides_text(sides_proved(proof)); }

const char *proofs_proved_text(const struct result *result) {
  size_t count[SIDES] = {0};
  FOR_EACH (outcome, result->outcome, result->count)
    for (enum side side = 0; side < SIDES; side++)
      count[side] += proof_rests_on(&outcome->proof, side);
  const char *all = KEPT("%s proved", GROUPED(proofs_count(result, PROOF_PROVED)));
  if (!proofs_count(result, PROOF_PROVED)) return all;
  return KEPT("%s (%s as machine code, %s as source)", all, GROUPED(count[SIDE_MACHINE_CODE]),
              GROUPED(count[SIDE_SOURCE]));
}

static void add_row(struct table *table, const char *group, const struct list *all,
                    enum proof_status status, unsigned sides) {
  struct list outcomes = {0};
  for (size_t i = 0; i < all->count; i++)
    if (proof_at(all, i)->status == status && sides_proved(proof_at(all, i)) == sides)
      list_add(&outcomes, all->item[i]);
  if (!outcomes.count) return;
  if (!table->rows)
    table_row(table, "Operation", "Proof", "Of", "Suites", "Which", "Rules proved", NULL);
  table_row(table, group, proof_status_names[status], sides_text(sides), GROUPED(outcomes.count),
            which_suites(group, &outcomes), rules_proved(&outcomes), NULL);
  list_free(&outcomes);
}

struct table proofs_table(const struct result *result) {
  struct table table = {0};
  struct map groups = outcomes_by_group(result);
  FOR_EACH (group, groups.pair, groups.count)
    for (enum proof_status status = PROOF_PROVED; status < PROOF_STATUSES; status++)
      for (unsigned sides = EVERY_SIDE + 1; sides-- > 0;)
        add_row(&table, group->name, group->value, status, sides);
  groups_free(&groups);
  return table;
}

static void explain_proved(struct words *lines, const struct result *result) {
  struct words solvers = {0};
  bool shows_a_proof = false;
  FOR_EACH (outcome, result->outcome, result->count)
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
      const struct rule_proof *own = &outcome->proof.rule[rule];
      if (own->status != PROOF_PROVED) continue;
      shows_a_proof |= is_worth_naming(rule);
      for (size_t i = 0; i < own->solvers; i++) words_add_once(&solvers, own->solver[i]);
    }
  if (shows_a_proof && solvers.count)
    words_take(lines, text_format("proved: the required rules, or those named, hold for every "
                                  "valid input, in rounding to nearest, by %s",
                                  words_listed(&solvers, " and ")));
  words_free(&solvers);
}

/* What a line says of a proof; null if it is not among those that the line is about. */
typedef const char *remark(const struct proof *proof);

/* A line for each remark, after the names of its checks, and all under a heading. */
static void explain(struct words *lines, const struct result *result, const char *heading,
                    remark *remark_on) {
  struct map by_remark = {0};
  FOR_EACH (outcome, result->outcome, result->count) {
    const char *text = remark_on(&outcome->proof);
    if (text) words_add(map_make(&by_remark, text, sizeof(struct words)), outcome->name);
  }
  if (by_remark.count) words_add(lines, heading);
  for (size_t i = 0; i < by_remark.count; i++) {
    const struct pair *pair = &by_remark.pair[i];
    words_take(lines,
               text_format("  %s: %s", words_abridged(pair->value, NAMES_SHOWN), pair->name));
    words_free(pair->value);
  }
  map_free(&by_remark, free);
}

static const char *lengths_of(const struct proof *proof) {
  return proof_rests_on(proof, SIDE_MACHINE_CODE) ? proof->side[SIDE_MACHINE_CODE].lengths : NULL;
}

static const char *reader_of(const struct proof *proof) {
  return proof_rests_on(proof, SIDE_SOURCE) ? proof->read_by : NULL;
}

/* Why a proof that rests on the other side does not rest on this one too. */
static const char *lack_of(const struct proof *proof, enum side side) {
  if (proof->status != PROOF_PROVED || proof_rests_on(proof, side)) return NULL;
  return proof->side[side].reason ? proof->side[side].reason : proof_difference(proof);
}
static const char *lack_of_source(const struct proof *proof) { return lack_of(proof, SIDE_SOURCE); }
static const char *lack_of_code(const struct proof *proof) {
  return lack_of(proof, SIDE_MACHINE_CODE);
}
static const char *reason_of(const struct proof *proof) { return proof->reason; }

struct words proofs_legend(const struct result *result) {
  struct words lines = {0};
  explain_proved(&lines, result);
  explain(&lines, result, "machine code: what was built is proved, on arrays of these lengths",
          lengths_of);
  explain(
      &lines, result,
      "source: it is proved to have no undefined behaviour too, at every length, as this reads it",
      reader_of);
  explain(&lines, result, "The source of these is not proved, so it may have undefined behaviour",
          lack_of_source);
  explain(&lines, result, "The machine code of these is only sampled", lack_of_code);
  if (proofs_count(result, PROOF_REFUTED))
    words_add(&lines, "refuted: an input breaks a required rule when it is run");
  explain(&lines, result, "undecided: the verdict rests on the cases that were run", reason_of);
  return lines;
}

static void print_status(FILE *out, const char *name, enum proof_status status,
                         const char *reason) {
  fprintf(out, "  %s: %s%s%s", name, proof_status_names[status], reason ? ", since " : "",
          or_empty(reason));
}

void proof_print(FILE *out, const struct proof *proof) {
  const struct side_proof *code = &proof->side[SIDE_MACHINE_CODE],
                          *source = &proof->side[SIDE_SOURCE];
  fprintf(out, "proof: %s, in rounding to nearest\n", proof_status_names[proof->status]);
  print_status(out, side_names[SIDE_MACHINE_CODE], code->status, code->reason);
  if (code->status == PROOF_PROVED && code->lengths)
    fprintf(out, ", on arrays of lengths %s", code->lengths);
  fputc('\n', out);
  print_status(out, side_names[SIDE_SOURCE], source->status, source->reason);
  if (source->status == PROOF_PROVED) fprintf(out, ", as %s reads it", or_empty(proof->read_by));
  if (source->status == PROOF_PROVED && proof_difference(proof))
    fprintf(out, "; but another program was built: %s", proof_difference(proof));
  fputc('\n', out);
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    const struct rule_proof *own = &proof->rule[rule];
    if (!own->status) continue;
    print_status(out, rule_name(rule), own->status, own->reason);
    for (size_t i = 0; i < own->solvers; i++)
      fprintf(out, " %s %s", i ? "and" : "by", own->solver[i]);
    fputc('\n', out);
  }
}
