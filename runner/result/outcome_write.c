#include "oracle/value.h"
#include "runner/result/document.h"
#include "runner/result/outcome.h"
#include "runner/result/proof.h"
#include "runner/result/replay.h"
#include "runner/util/contracts.h"

#include <inttypes.h>
#include <stdlib.h>

const char *const coverage_names[COVERAGE_COUNT] = {"exhaustive", "swept", "sampled", "listed"};

static json_t *json_value(struct type type, bits value) {
  char text[VALUE_TEXT_SIZE];
  return json_string(value_text(type, value, text));
}

static json_t *json_type_name(struct type type) {
  char name[TYPE_NAME_SIZE];
  return json_string(type_name(type, name));
}

static json_t *json_operands(const struct operation *op, const bits x[3]) {
  json_t *operands = json_array();
  for (int k = 0; k < op->arity; k++)
    json_array_append_new(operands, json_value(op->operand[k], x[k]));
  return operands;
}

static json_t *json_example(const struct operation *op, enum rule rule, struct type result,
                            const struct example *example) {
  json_t *json = json_pack("{so}", "operands", json_operands(op, example->x));
  if (!rule_is_breakdown(rule) && rule != RULE_UNDEFINED)
    json_object_set_new(json, "got", json_value(result, example->got));
  if (rule != RULE_MONOTONIC) {
    json_object_set_new(json, "expected", json_value(op->result, example->answer));
    return json;
  }
  bits earlier[3] = {example->x[0], example->x[1], example->earlier_t};
  json_object_set_new(json, "neighbour",
                      json_pack("{soso}", "operands", json_operands(op, earlier), "got",
                                json_value(result, example->earlier_got)));
  return json;
}

static json_t *json_forms(const struct outcome *outcome, const u128 *count, bool zeros) {
  json_t *forms = json_object();
  for (size_t i = 0; i < outcome->forms.count; i++)
    if (zeros || count[i]) json_object_set_new(forms, outcome->forms.word[i], json_count(count[i]));
  return forms;
}

static bool fails_in_variant_of(const struct outcome *outcome, const struct finding *finding,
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
  /* After a breakdown, some forms never met the cases. */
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

static json_t *json_heading(const struct suite *suite, enum rule rule, enum mode mode, u128 count,
                            const json_t *document) {
  bool required = rules_required(suite, mode, json_object_get(document, "run")) & BROKE(rule);
  const struct rule_wording *wording = rule_wording(suite, rule);
  return json_pack("{sssssossssso}", "rule", rule_name(rule), "level",
                   required ? "required" : "advisory", "count", json_count(count), "text",
                   wording->text, "clause", wording->clause, "examples", json_array());
}

static void add_sketches(json_t *json, const struct finding *finding) {
  struct text print, map;
  text_open(&print);
  for (int i = 0; i < PRINT_BUCKETS; i++)
    fprintf(print.out, "%s%" PRIx64 ":%" PRIx64, i ? "," : "", finding->print.count[i],
            finding->print.hash[i]);
  json_object_set_new(json, "fingerprint", json_take_text(text_close(&print)));
  text_open(&map);
  for (int row = 0; row < MAP_SIDE; row++) fprintf(map.out, "%016" PRIx64, finding->map[row]);
  json_object_set_new(json, "map", json_take_text(text_close(&map)));
}

static json_t *json_worst(const struct outcome *outcome, const struct finding *finding) {
  const struct operation *op = &outcome->suite.op;
  const struct worst_error *worst = &finding->worst;
  char steps[VALUE_TEXT_SIZE];
  json_t *json = json_example(op, finding->rule, worst->result, &worst->example);
  json_object_set_new(json, "steps", json_string(count_text(worst->steps, steps)));
  json_object_set_new(json, "form", json_string(outcome->forms.word[worst->form]));
  if (!type_equal(worst->result, op->result))
    json_object_set_new(json, "got_type", json_type_name(worst->result));
  return json;
}

static json_t *json_finding(const struct outcome *outcome, const struct finding *finding,
                            const json_t *document) {
  const struct suite *suite = &outcome->suite;
  json_t *json =
      json_heading(suite, finding->rule, finding->mode, finding->count[finding->form], document);
  for (int i = 0; i < finding->examples; i++)
    json_array_append_new(
        json_object_get(json, "examples"),
        json_example(&suite->op, finding->rule, finding->result, &finding->example[i]));
  if (suite->descriptor->follows_mode)
    json_object_set_new(json, "rounding", json_string(mode_names[finding->mode]));
  json_object_set_new(json, "form", json_string(outcome->forms.word[finding->form]));
  json_object_set_new(json, "forms", json_forms(outcome, finding->count, false));
  const char *where = confinement(outcome, finding);
  if (where) json_object_set_new(json, "where", json_string(where));
  if (!type_equal(finding->result, suite->op.result))
    json_object_set_new(json, "got_type", json_type_name(finding->result));
  if (finding->passes_alone) json_object_set_new(json, "passes_alone", json_true());
  if (*finding->detail) json_object_set_new(json, "detail", json_text(finding->detail));
  if (finding->worst.steps && !finding->worst.is_unknown)
    json_object_set_new(json, "worst", json_worst(outcome, finding));
  replay_add(json, suite, finding->mode, document);
  add_sketches(json, finding);
  if (finding_binds(document, json) && !finding->pins.partial)
    json_object_set_new(json, "pins",
                        pins_to_json(&finding->pins, &suite->op, outcome->forms.count));
  return json;
}

static bool has_finding_like(const struct tally *tally, const struct finding *finding) {
  for (size_t i = 0; i < tally->findings; i++)
    if (tally->finding[i].rule == finding->rule && tally->finding[i].mode == finding->mode)
      return true;
  return false;
}

/* A counterexample adds nothing to a rule that the level's cases break. */
static void add_counterexamples(json_t *findings, const struct outcome *outcome,
                                const json_t *document) {
  for (size_t i = 0; i < outcome->counterexamples.findings; i++) {
    const struct finding *finding = &outcome->counterexamples.finding[i];
    if (has_finding_like(&outcome->tally, finding)) continue;
    json_t *json = json_finding(outcome, finding, document);
    json_object_set_new(json, "from_proof", json_true());
    json_array_append_new(findings, json);
  }
}

static json_t *json_findings(const struct outcome *outcome, const json_t *document) {
  const struct suite *suite = &outcome->suite;
  json_t *findings = json_array();
  if (outcome->stated.kind != TYPE_NONE && !suite_accepts_type(suite, outcome->stated)) {
    char got[TYPE_NAME_SIZE], wanted[TYPE_NAME_SIZE];
    json_t *json = json_heading(suite, RULE_TYPE, MODE_NEAREST, 1, document);
    json_object_set_new(json, "detail",
                        json_sprintf("the result is %s, not %s", type_name(outcome->stated, got),
                                     type_name(suite->op.result, wanted)));
    replay_add(json, suite, MODE_NEAREST, document);
    json_array_append_new(findings, json);
  }
  for (size_t i = 0; i < outcome->tally.findings; i++)
    json_array_append_new(findings, json_finding(outcome, &outcome->tally.finding[i], document));
  add_counterexamples(findings, outcome, document);
  return findings;
}

static json_t *json_accuracy(const struct operation *op, const struct accuracy *accuracy) {
  json_t *histogram = json_array();
  u128 measured = 0;
  for (int i = 0; i < ERROR_BUCKETS; i++) {
    measured += accuracy->count[i];
    json_array_append_new(
        histogram, json_pack("{soso}", "up_to",
                             i < ERROR_BUCKETS - 1 ? json_integer(error_limits[i]) : json_null(),
                             "count", json_count(accuracy->count[i])));
  }
  json_t *json = json_pack("{sososo}", "measured", json_count(measured), "correctly_rounded",
                           json_count(accuracy->count[0]), "histogram", histogram);
  if (!accuracy->worst_error) return json;
  char digits[VALUE_TEXT_SIZE];
  json_t *worst = json_example(op, RULE_ROUNDING, op->result, &accuracy->worst);
  json_object_set_new(worst, "ulps",
                      json_string(accuracy->worst_error == ERROR_NAN
                                      ? "nan"
                                      : count_text(accuracy->worst_error, digits)));
  json_object_set_new(worst, "rounding", json_string(mode_names[accuracy->worst_mode]));
  json_object_set_new(json, "worst", worst);
  return json;
}

json_t *outcome_to_json(const struct outcome *outcome, const json_t *document) {
  const struct tally *tally = &outcome->tally;
  const struct suite *suite = &outcome->suite;
  json_t *findings = json_findings(outcome, document);
  bool whole = tally->cases[0] + tally->outside == outcome->planned && !tally_broke(tally);
  const char *coverage = !tally->cases[0] ? "none"
                         : whole          ? coverage_names[outcome->coverage]
                                          : "partial";
  json_t *json =
      json_pack("{sssssosbssssso}", "id", suite->name, "verdict",
                outcome->forms.count ? "not-judged" : "not-offered", "cases",
                json_count(tally->cases[0]), "exhaustive", strcmp(coverage, "exhaustive") == 0,
                "coverage", coverage, "paper", suite->descriptor->paper, "findings", findings);
  if (outcome->absence) json_object_set_new(json, "absence", json_text(outcome->absence));
  if (outcome->is_lacking) json_object_set_new(json, "required", json_true());
  if (!outcome->forms.count) return json;
  if (suite->contract.tolerance)
    json_object_set_new(json, "tolerance", json_count(suite->contract.tolerance));
  if (suite->contract.condition)
    json_object_set_new(json, "where", json_text(suite_condition(suite)));
  json_object_set_new(json, "outside", json_count(tally->outside));
  json_object_set_new(json, "planned",
                      json_pack("{ssso}", "coverage", coverage_names[outcome->coverage], "inputs",
                                json_count(outcome->planned)));
  json_object_set_new(json, "forms", json_forms(outcome, tally->cases, true));
  if (outcome->stated.kind != TYPE_NONE)
    json_object_set_new(json, "stated_type", json_type_name(outcome->stated));
  if (suite->descriptor->approximation)
    json_object_set_new(json, "accuracy", json_accuracy(&suite->op, &tally->accuracy));
  if (tally->disturbed) json_object_set_new(json, "changed_fp_environment", json_true());
  if (tally->loaded_library) json_object_set_new(json, "loaded_library", json_true());
  if (*outcome->fits) json_object_set_new(json, "fits", json_string(outcome->fits));
  if (outcome->proof) json_object_set_new(json, "proof", json_deep_copy(outcome->proof));
  suite_conclude(json, document);
  return json;
}

void outcome_drop_proof(struct outcome *outcome) {
  json_decref(outcome->proof);
  outcome->proof = NULL;
  tally_free(&outcome->counterexamples);
}

void outcome_take_proof(struct outcome *to, struct outcome *from) {
  if (!from->proof && !from->counterexamples.findings) return;
  outcome_drop_proof(to);
  to->proof = from->proof;
  to->counterexamples = from->counterexamples;
  from->proof = NULL;
  from->counterexamples = (struct tally){0};
}

void outcome_free(struct outcome *outcome) {
  outcome_drop_proof(outcome);
  words_free(&outcome->forms);
  free(outcome->absence);
  outcome->absence = NULL;
  tally_free(&outcome->tally);
}
