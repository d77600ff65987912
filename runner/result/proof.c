#include "runner/result/proof.h"

#include "runner/result/outcome.h"

const char *const proof_status_names[PROOF_STATUSES] = {NULL, "proved", "refuted", "undecided"};
const char *const side_names[SIDES] = {"source", "machine code"};

/* `type` is decided without any case. The other breakdowns cannot happen in code that can be
 * translated. */
rule_set proof_rules(const struct suite *suite, enum side side) {
  rule_set of_results = suite->required & ~BREAKDOWN_RULES & ~BROKE(RULE_TYPE);
  return (of_results ? of_results : BROKE(RULE_VALUE)) | BROKE(RULE_CRASH) |
         (side == SIDE_SOURCE ? BROKE(RULE_UNDEFINED) : 0);
}

const char *proof_difference(const struct proof *proof) {
  const char *difference = proof->side[SIDE_SOURCE].difference;
  return difference ? difference : proof->side[SIDE_MACHINE_CODE].difference;
}

static bool has_undefined_behaviour(const struct proof *proof) {
  return proof->side[SIDE_SOURCE].rule[RULE_UNDEFINED].status == PROOF_REFUTED;
}

static bool side_counts(const struct proof *proof, enum side side) {
  return side == SIDE_SOURCE ? !proof_difference(proof) : !has_undefined_behaviour(proof);
}

bool proof_rests_on(const struct proof *proof, enum side side) {
  return proof->status == PROOF_PROVED && proof->side[side].status == PROOF_PROVED &&
         side_counts(proof, side);
}

/* What is run is the machine code, so a fault refutes that, whoever found it. Returns whether a
 * required rule is broken. */
static bool take_faults(struct outcome *outcome) {
  bool is_refuted = false;
  FOR_EACH (fault, outcome->fault, outcome->faults) {
    is_refuted |= fault->is_required;
    if (fault->rule == RULE_COUNT || fault->mode != MODE_NEAREST) continue;
    enum side side = fault->rule == RULE_UNDEFINED ? SIDE_SOURCE : SIDE_MACHINE_CODE;
    struct rule_proof *rule = &outcome->proof.side[side].rule[fault->rule];
    if ((rule->status || fault->is_required) && rule->status != PROOF_REFUTED)
      *rule = (struct rule_proof){.status = PROOF_REFUTED};
  }
  return is_refuted;
}

static bool binds_other_modes(const struct suite *suite, const struct settings *settings) {
  return suite->descriptor->follows_mode && settings->modes & ~(1u << MODE_NEAREST) &&
         settings->rounding_asked;
}

/* Why some rules fall short of a proof, or null. */
static const char *shortfall(const struct rule_proof *rules, rule_set wanted) {
  const char *reason = NULL;
  struct words names = {0};
  bool is_general = true;
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    if (!(wanted & BROKE(rule))) continue;
    const struct rule_proof *own = &rules[rule];
    const char *own_reason = own->reason ? own->reason : "it was not tried";
    if (own->status != PROOF_PROVED && !reason) reason = own_reason;
    bool has_that_reason = own->status != PROOF_PROVED && text_equal(reason, own_reason);
    if (has_that_reason) words_add(&names, rule_name(rule));
    is_general &= has_that_reason || (rule == RULE_UNDEFINED && own->status == PROOF_REFUTED);
  }
  if (reason && !is_general) reason = KEPT("%s: %s", words_listed(&names, ", "), reason);
  words_free(&names);
  return reason;
}

static void conclude_side(struct outcome *outcome, enum side side, bool is_refuted,
                          const struct settings *settings) {
  struct side_proof *own = &outcome->proof.side[side];
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    is_refuted |= outcome->suite.required & BROKE(rule) && own->rule[rule].status == PROOF_REFUTED;
  own->reason = is_refuted ? NULL : shortfall(own->rule, proof_rules(&outcome->suite, side));
  if (!is_refuted && !own->reason && binds_other_modes(&outcome->suite, settings))
    own->reason = "it is proved for rounding to nearest only";
  own->status = is_refuted ? PROOF_REFUTED : own->reason ? PROOF_UNDECIDED : PROOF_PROVED;
}

/* The reasons of both sides in one. Neither is refuted, and no proof of either counts. */
static const char *joint_reason(const struct proof *proof, const char *source, const char *code) {
  if (has_undefined_behaviour(proof) && source) return source;
  if (!source)
    source = KEPT("it is proved, but another program was built: %s", proof_difference(proof));
  if (!code || text_equal(source, code) || proof->side[SIDE_MACHINE_CODE].timeout == 0)
    return source;
  return KEPT("machine code: %s; source: %s", code, source);
}

static struct rule_proof joint_rule(const struct proof *proof, enum rule rule) {
  const struct rule_proof *source = &proof->side[SIDE_SOURCE].rule[rule],
                          *code = &proof->side[SIDE_MACHINE_CODE].rule[rule];
  if (source->status == PROOF_REFUTED) return *source;
  if (code->status == PROOF_REFUTED) return *code;
  if (code->status == PROOF_PROVED && side_counts(proof, SIDE_MACHINE_CODE)) return *code;
  if (source->status == PROOF_PROVED && side_counts(proof, SIDE_SOURCE)) return *source;
  if (!source->status) return *code;
  return (struct rule_proof){PROOF_UNDECIDED,
                             .reason = joint_reason(proof, source->reason, code->reason)};
}

void proof_conclude(struct outcome *outcome, const struct settings *settings) {
  struct proof *proof = &outcome->proof;
  if (!outcome->suite.descriptor) *proof = (struct proof){0};
  if (!proof->status) return;
  bool is_refuted = take_faults(outcome);
  conclude_side(outcome, SIDE_SOURCE, false, settings);
  conclude_side(outcome, SIDE_MACHINE_CODE, is_refuted, settings);
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) proof->rule[rule] = joint_rule(proof, rule);
  proof->reason = NULL;
  proof->status = is_refuted ? PROOF_REFUTED : PROOF_PROVED;
  if (proof->status == PROOF_PROVED && proof->rule[RULE_UNDEFINED].status == PROOF_UNDECIDED &&
      proof_rests_on(proof, SIDE_MACHINE_CODE))
    proof->rule[RULE_UNDEFINED] = (struct rule_proof){0};
  if (is_refuted || proof_rests_on(proof, SIDE_SOURCE) || proof_rests_on(proof, SIDE_MACHINE_CODE))
    return;
  proof->status = PROOF_UNDECIDED;
  proof->reason =
      joint_reason(proof, proof->side[SIDE_SOURCE].reason, proof->side[SIDE_MACHINE_CODE].reason);
}
