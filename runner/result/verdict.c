#include "runner/result/verdict.h"

#include "runner/util/selection.h"

rule_set rules_required(const struct suite *suite, enum mode mode,
                        const struct settings *settings) {
  bool is_promised = mode == MODE_NEAREST || settings->rounding_asked;
  return is_promised ? suite->required : suite->required & BREAKDOWN_RULES;
}

rule_set rules_binding(const struct suite *suite, enum mode mode, const struct settings *settings) {
  return settings->strict ? suite->required | suite->advisory
                          : rules_required(suite, mode, settings);
}

bool fault_binds(const struct fault *fault) {
  return fault->is_required || fault->result->settings.strict;
}

static bool is_asked_by_name(const struct words *only, const struct outcome *outcome) {
  FOR_EACH (word, only->word, only->count)
    if (names_check(*word, outcome->name)) return true;
  return false;
}

/* A contract file may have several checks of a suite, and one is enough. */
static bool lacks_named_suite(const struct result *result, const struct outcome *outcome) {
  if (!words_hold(&result->settings.only, outcome->suite_name)) return false;
  FOR_EACH (other, result->outcome, result->count)
    if (other->is_offered && text_equal(other->suite_name, outcome->suite_name)) return false;
  return true;
}

bool outcome_is_unmet(const struct result *result, const struct outcome *outcome) {
  bool may_be_elsewhere = result->shards.total;
  if (outcome->is_offered && (outcome->verdict != VERDICT_NOT_JUDGED || may_be_elsewhere))
    return false;
  return is_asked_by_name(&result->settings.only, outcome) || lacks_named_suite(result, outcome) ||
         map_get(&result->implementation.bindings, outcome->name) || result->settings.files.count ||
         outcome->terms.condition;
}

bool outcome_is_missed(const struct result *result, const struct outcome *outcome) {
  return !outcome->is_offered && outcome->is_lacking && !result->settings.only.count;
}

struct words checks_where(const struct result *result, outcome_test *holds) {
  struct words names = {0};
  FOR_EACH (outcome, result->outcome, result->count)
    if (holds(result, outcome)) words_add(&names, outcome->name);
  return names;
}

static bool any_check(const struct result *result, outcome_test *holds) {
  FOR_EACH (outcome, result->outcome, result->count)
    if (holds(result, outcome)) return true;
  return false;
}

size_t verdicts_count(const struct result *result, enum verdict verdict) {
  size_t count = 0;
  FOR_EACH (outcome, result->outcome, result->count) count += outcome->verdict == verdict;
  return count;
}

size_t changes_count(const struct result *result, enum change_kind kind) {
  size_t count = 0;
  FOR_EACH (change, result->gate.change, result->gate.changes) count += change->kind == kind;
  return count;
}

bool result_is_empty_shard(const struct result *result) {
  return result->shards.total && result->verdict == VERDICT_NOT_JUDGED &&
         verdicts_count(result, VERDICT_NOT_JUDGED) && !any_check(result, outcome_is_unmet);
}

void outcome_conclude(const struct result *result, struct outcome *outcome) {
  bool is_judged = false, fails = false;
  for (int form = 0; form < MOST_FORMS; form++) is_judged |= outcome->tally.cases[form] > 0;
  FOR_EACH (fault, outcome->fault, outcome->faults) fails |= fault_binds(fault);
  outcome->is_offered |= fails;
  outcome->verdict = fails                  ? VERDICT_FAIL
                     : !outcome->is_offered ? VERDICT_NOT_OFFERED
                     : is_judged            ? VERDICT_PASS
                                            : VERDICT_NOT_JUDGED;
  proof_conclude(outcome, &result->settings);
}

static bool has_cases_unaccounted(const struct result *result, const struct outcome *outcome) {
  return !result->shards.total && !outcome_broke_down(outcome) &&
         outcome->tally.cases[0] + outcome->tally.outside != outcome->planned;
}

static bool is_complete(const struct result *result) {
  bool lacks_shards = result->shards.total && (result->shards.missing || result->shards.count != 1);
  return !lacks_shards && !result->is_interrupted && !result->checkpoint.version &&
         !any_check(result, has_cases_unaccounted);
}

/* An incomplete run has no other verdict, whatever it found. */
static enum verdict result_verdict(const struct result *result) {
  if (!is_complete(result)) return VERDICT_INCOMPLETE;
  if (result->error || any_check(result, outcome_is_unmet)) return VERDICT_NOT_JUDGED;
  if (verdicts_count(result, VERDICT_FAIL) || any_check(result, outcome_is_missed))
    return VERDICT_FAIL;
  return verdicts_count(result, VERDICT_PASS) ? VERDICT_PASS : VERDICT_NOT_JUDGED;
}

void result_conclude(struct result *result) { result->verdict = result_verdict(result); }

static bool has_unknown_fault(const struct result *result, const struct outcome *outcome) {
  (void)result;
  FOR_EACH (fault, outcome->fault, outcome->faults)
    if (fault_binds(fault) && !fault->is_known) return true;
  return false;
}

static enum verdict gate_verdict(const struct result *result) {
  if (result->verdict == VERDICT_INCOMPLETE) return VERDICT_INCOMPLETE;
  if (any_check(result, outcome_is_unmet)) return VERDICT_NOT_JUDGED;
  if (changes_count(result, CHANGE_NEW) || any_check(result, has_unknown_fault))
    return VERDICT_FAIL;
  if (result->verdict == VERDICT_NOT_JUDGED) return VERDICT_NOT_JUDGED;
  return changes_count(result, CHANGE_UNDECIDED) ? VERDICT_INCOMPLETE : VERDICT_PASS;
}

void gate_conclude(struct result *result) {
  if (result->gate.baseline) result->gate.verdict = gate_verdict(result);
}

enum exit_status result_status(const struct result *result) {
  switch (result->gate.baseline ? result->gate.verdict : result->verdict) {
  case VERDICT_PASS: return EXIT_CONFORMS;
  case VERDICT_FAIL: return EXIT_FAULTY;
  case VERDICT_INCOMPLETE: return EXIT_INCOMPLETE;
  default: return result_is_empty_shard(result) ? EXIT_CONFORMS : EXIT_USAGE;
  }
}
