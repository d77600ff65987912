#include "runner/result/proof.h"

#include <stdlib.h>

/* `type` is decided without any case. The other breakdowns cannot happen in code that can be
 * translated. */
rule_set proof_rules(const struct suite *suite) {
  rule_set of_results = suite->required & ~BREAKDOWN_RULES & ~BROKE(RULE_TYPE);
  return (of_results ? of_results : BROKE(RULE_VALUE)) | BROKE(RULE_CRASH) | BROKE(RULE_UNDEFINED);
}

json_t *proof_rule_undecided(const char *reason) {
  return json_pack("{ssso}", "status", "undecided", "reason", json_text(reason));
}

json_t *proof_rule_refuted(const char *solver) {
  return solver ? json_pack("{sss[o]}", "status", "refuted", "solvers", json_text(solver))
                : json_pack("{ss}", "status", "refuted");
}

const char *proof_status(const json_t *suite) {
  return json_get_text(json_object_get(suite, "proof"), "status");
}

static bool is_to_nearest(const json_t *finding) {
  return !json_object_get(finding, "rounding") ||
         member_is(finding, "rounding", mode_names[MODE_NEAREST]);
}

/* A finding outweighs a proof: that is of the source, and the machine code may differ. Returns
 * whether a required rule is broken. */
static bool take_findings(json_t *rules, const json_t *suite) {
  bool is_refuted = false;
  size_t i;
  json_t *finding;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    const char *name = json_get_text(finding, "rule");
    const json_t *rule = json_object_get(rules, name);
    bool is_required = !member_is(finding, "level", "advisory");
    bool names_its_solver = finding_is_from_proof(finding) && member_is(rule, "status", "refuted");
    is_refuted |= is_required;
    if (is_to_nearest(finding) && (rule || is_required) && !names_its_solver)
      json_object_set_new(rules, name, proof_rule_refuted(NULL));
  }
  return is_refuted;
}

static bool binds_other_modes(const struct suite *suite, const json_t *run) {
  const json_t *modes = json_object_get(run, "rounding");
  bool has_others = json_array_size(modes) > json_holds_text(modes, mode_names[MODE_NEAREST]);
  return suite->descriptor->follows_mode && has_others && json_get_flag(run, "rounding_asked");
}

/* Why the rules fall short of a proof, for the caller to free; or null. */
static char *shortfall(const json_t *rules, const struct suite *suite, const json_t *run) {
  const char *reason = NULL;
  struct words names = {0};
  bool is_general = true;
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    if (!(proof_rules(suite) & BROKE(rule))) continue;
    const json_t *own = json_object_get(rules, rule_name(rule));
    const char *own_reason =
        *json_get_text(own, "reason") ? json_get_text(own, "reason") : "it is not proved";
    bool is_proved = member_is(own, "status", "proved");

    if (!is_proved && !reason) reason = own_reason;
    bool has_that_reason = !is_proved && strcmp(reason, own_reason) == 0;
    if (has_that_reason) words_add(&names, rule_name(rule));
    is_general &= has_that_reason;
  }
  json_t *list = json_words(&names);
  char *which = json_join(list, ", "), *text = NULL;
  if (reason) text = is_general ? text_format("%s", reason) : text_format("%s: %s", which, reason);
  if (!reason && binds_other_modes(suite, run))
    text = text_format("it is proved for rounding to nearest only");
  free(which);
  json_decref(list);
  words_free(&names);
  return text;
}

void proof_conclude(json_t *entry, const json_t *document) {
  json_t *proof = json_object_get(entry, "proof"), *rules = json_object_get(proof, "rules");
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  if (!proof) return;
  if (!json_is_object(rules) ||
      suite_parse(json_get_text(entry, "id"), &suite, error) != PARSE_OK) {
    json_object_del(entry, "proof");
    return;
  }
  bool is_refuted = take_findings(rules, entry);
  char *reason = is_refuted ? NULL : shortfall(rules, &suite, json_object_get(document, "run"));
  json_object_set_new(proof, "status",
                      json_string(is_refuted ? "refuted"
                                  : reason   ? "undecided"
                                             : "proved"));
  json_object_del(proof, "reason");
  if (reason) json_object_set_new(proof, "reason", json_take_text(reason));
}
