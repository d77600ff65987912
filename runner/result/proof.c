#include "runner/result/proof.h"

#include "runner/result/outcome.h"

const char *const proof_status_names[PROOF_STATUSES] = {NULL, "proved", "refuted", "undecided"};

/* `type` is decided without any case. The other breakdowns cannot happen in code that can be
 * translated. */
rule_set proof_rules(const struct suite *suite) {
  rule_set of_results = suite->required & ~BREAKDOWN_RULES & ~BROKE(RULE_TYPE);
  return (of_results ? of_results : BROKE(RULE_VALUE)) | BROKE(RULE_CRASH) | BROKE(RULE_UNDEFINED);
}

/* A fault outweighs a proof: that is of the source, and the machine code may differ. Returns
 * whether a required rule is broken. */
static bool take_faults(struct outcome *outcome) {
  bool is_refuted = false;
  FOR_EACH (fault, outcome->fault, outcome->faults) {
    is_refuted |= fault->is_required;
    if (fault->rule == RULE_COUNT || fault->mode != MODE_NEAREST) continue;
    struct rule_proof *rule = &outcome->proof.rule[fault->rule];
    bool names_its_solver = fault->is_from_proof && rule->status == PROOF_REFUTED;
    if ((rule->status || fault->is_required) && !names_its_solver)
      *rule = (struct rule_proof){.status = PROOF_REFUTED};
  }
  return is_refuted;
}

static bool binds_other_modes(const struct suite *suite, const struct settings *settings) {
  return suite->descriptor->follows_mode && settings->modes & ~(1u << MODE_NEAREST) &&
         settings->rounding_asked;
}

/* Why the rules fall short of a proof, or null. */
static const char *shortfall(const struct proof *proof, const struct suite *suite,
                             const struct settings *settings) {
  const char *reason = NULL;
  struct words names = {0};
  bool is_general = true;
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    if (!(proof_rules(suite) & BROKE(rule))) continue;
    const struct rule_proof *own = &proof->rule[rule];
    const char *own_reason = own->reason ? own->reason : "it is not proved";
    if (own->status != PROOF_PROVED && !reason) reason = own_reason;
    bool has_that_reason = own->status != PROOF_PROVED && text_equal(reason, own_reason);
    if (has_that_reason) words_add(&names, rule_name(rule));
    is_general &= has_that_reason;
  }
  if (reason && !is_general) reason = KEPT("%s: %s", words_listed(&names, ", "), reason);
  if (!reason && binds_other_modes(suite, settings))
    reason = "it is proved for rounding to nearest only";
  words_free(&names);
  return reason;
}

void proof_conclude(struct outcome *outcome, const struct settings *settings) {
  struct proof *proof = &outcome->proof;
  if (!outcome->suite.descriptor) *proof = (struct proof){0};
  if (!proof->status) return;
  bool is_refuted = take_faults(outcome);
  proof->reason = is_refuted ? NULL : shortfall(proof, &outcome->suite, settings);
  proof->status = is_refuted ? PROOF_REFUTED : proof->reason ? PROOF_UNDECIDED : PROOF_PROVED;
}
