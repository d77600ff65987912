#include "runner/result/faults.h"

#include "runner/result/replay.h"
#include "runner/result/verdict.h"

bool fails_in_variant_of(const struct outcome *outcome, const struct finding *finding,
                         const char *form) {
  for (size_t i = 0; i < outcome->forms.count; i++)
    if (finding->count[i] && forms_share_variant(outcome->forms.word[i], form)) return true;
  return false;
}

/* Names the kind of call that a fault is confined to, if the forms that ran show one. */
static const char *confinement(const struct outcome *outcome, const struct finding *finding) {
  enum {
    LOOP = 1 << PATTERN_LOOP,
    TAIL = 1 << PATTERN_TAIL,
    LENGTHS = 1 << PATTERN_LENGTHS,
    UNALIGNED = 1 << PATTERN_UNALIGNED,
    IN_PLACE = 1 << PATTERN_IN_PLACE,
    SCALAR = 1 << PATTERN_SCALAR,
    CONSTANT = 1 << PATTERN_CONSTANT
  };
  int failed = 0; /* the later patterns mix these, and add nothing to what they show */
  bool fails_at_places = false, variants_only = true, spares_a_variant = false;
  for (size_t i = 0; i < outcome->forms.count; i++) {
    const char *name = outcome->forms.word[i];
    spares_a_variant |= !fails_in_variant_of(outcome, finding, name);
    if (!finding->count[i]) continue;
    if (form_cases_version(name) == 1) failed |= 1 << form_pattern(name);
    fails_at_places |= form_pattern(name) == PATTERN_PLACES;
    variants_only &= strchr(name, ' ') != NULL;
  }
  /* In a shard, or after a breakdown, some forms never met the cases. */
  if (outcome->tally.cases[0] + outcome->tally.outside < outcome->planned) return NULL;
  if (outcome->forms.count < 2 || finding->rule == RULE_FLAGS || finding->rule == RULE_UNDEFINED ||
      tally_broke(&outcome->tally) || finding->passes_alone)
    return NULL;

  /* A few cases may have missed the faulty place in the other plain forms. */
  if (fails_at_places && !(failed & (LOOP | TAIL))) return "only at some places of an array";
  if (!failed) return "only where ways of calling combine";
  if (failed == CONSTANT) return "only with a constant operand";
  if (failed == SCALAR) return "only in a scalar call";
  if (failed == IN_PLACE) return "only in place";
  if (failed == UNALIGNED) return "only on unaligned arrays";
  if (failed == LENGTHS && !fails_at_places) return "only at some lengths, as a loop's tail may";
  if (failed & (TAIL | LENGTHS) && !(failed & (LOOP | UNALIGNED | SCALAR | CONSTANT)))
    return "only in a loop's tail";
  /* The loop form may have run more cases than the others, so it shows nothing alone. */
  if ((failed & ~IN_PLACE) == (LOOP | LENGTHS | UNALIGNED)) return "only in a loop's vector body";
  return variants_only && spares_a_variant ? "only in a variant" : NULL;
}

static struct fault fault_of_rule(const struct result *result, const struct outcome *outcome,
                                  enum rule rule, enum mode mode) {
  const struct rule_wording *wording = rule_wording(&outcome->suite, rule);
  return (struct fault){.result = result,
                        .outcome = outcome,
                        .rule = rule,
                        .mode = mode,
                        .rule_name = rule_name(rule),
                        .text = wording->text,
                        .clause = wording->clause,
                        .count = 1,
                        .is_required =
                            rules_required(&outcome->suite, mode, &result->settings) & BROKE(rule)};
}

static void add_fault(struct outcome *outcome, struct fault fault) {
  fault.replay = replay_of(&fault);
  *APPEND(outcome->fault, outcome->faults) = fault;
}

static void add_wrong_type(const struct result *result, struct outcome *outcome) {
  char got[TYPE_NAME_SIZE], wanted[TYPE_NAME_SIZE];
  const char *place = row_place_text(outcome->stated_at);
  struct fault fault = fault_of_rule(result, outcome, RULE_TYPE, MODE_NEAREST);
  fault.detail =
      KEPT("the result is %s, not %s%s%s", type_name(outcome->stated, got),
           type_name(outcome->suite.op.result, wanted), place ? ", at " : "", or_empty(place));
  add_fault(outcome, fault);
}

static void add_finding(const struct result *result, struct outcome *outcome,
                        const struct finding *finding, bool is_from_proof) {
  struct fault fault = fault_of_rule(result, outcome, finding->rule, finding->mode);
  fault.finding = finding;
  fault.count = finding->count[finding->form];
  fault.confinement = confinement(outcome, finding);
  fault.detail = *finding->detail ? text_kept(finding->detail) : NULL;
  fault.is_from_proof = is_from_proof;
  fault.has_sums = true;
  fault.has_pins = fault_binds(&fault) && !finding->pins.partial;
  add_fault(outcome, fault);
}

/* A counterexample adds nothing to a rule that the level's cases break. */
void faults_derive(const struct result *result, struct outcome *outcome) {
  const struct tally *tally = &outcome->tally, *counterexamples = &outcome->counterexamples;
  if (outcome->stated.kind != TYPE_NONE && !suite_accepts_type(&outcome->suite, outcome->stated))
    add_wrong_type(result, outcome);
  FOR_EACH (finding, tally->finding, tally->findings) add_finding(result, outcome, finding, false);
  FOR_EACH (finding, counterexamples->finding, counterexamples->findings)
    if (!tally_find(tally, finding->rule, finding->mode))
      add_finding(result, outcome, finding, true);
}
