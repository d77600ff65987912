#include "runner/result/verdict.h"

#include "runner/result/proof.h"
#include "runner/util/selection.h"

rule_set rules_required(const struct suite *suite, enum mode mode, const json_t *run) {
  bool is_promised = mode == MODE_NEAREST || json_get_flag(run, "rounding_asked");
  return is_promised ? suite->required : suite->required & BREAKDOWN_RULES;
}

rule_set rules_binding(const struct suite *suite, enum mode mode, const json_t *run) {
  if (json_get_flag(run, "strict")) return suite->required | suite->advisory;
  return rules_required(suite, mode, run);
}

bool finding_binds(const json_t *document, const json_t *finding) {
  return json_get_flag(json_object_get(document, "run"), "strict") ||
         !member_is(finding, "level", "advisory");
}

bool suite_broke_down(const json_t *suite) {
  size_t i;
  json_t *finding;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    if (rule_is_breakdown(rule_named(json_get_text(finding, "rule"))) &&
        !finding_is_from_proof(finding))
      return true;
  }
  return false;
}

bool suite_is_unmet(const json_t *document, const json_t *suite) {
  const json_t *run = json_object_get(document, "run");
  const json_t *bindings = json_object_get(json_object_get(document, "implementation"), "bindings");
  const char *name = json_get_text(suite, "id");
  bool is_named = json_holds_text(json_object_get(run, "only"), name) ||
                  json_object_get(bindings, name) || json_object_get(run, "files") ||
                  json_object_get(suite, "where");
  bool may_be_elsewhere = json_object_get(document, "shards");
  return is_named && (member_is(suite, "verdict", "not-offered") ||
                      (member_is(suite, "verdict", "not-judged") && !may_be_elsewhere));
}

bool suite_is_missed(const json_t *document, const json_t *suite) {
  return member_is(suite, "verdict", "not-offered") && json_get_flag(suite, "required") &&
         !json_array_size(json_object_get(json_object_get(document, "run"), "only"));
}

struct words suites_where(const json_t *document, bool (*holds)(const json_t *, const json_t *)) {
  struct words names = {0};
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (holds(document, suite)) words_add(&names, json_get_text(suite, "id"));
  }
  return names;
}

static bool any_suite(const json_t *document, bool (*holds)(const json_t *, const json_t *)) {
  struct words names = suites_where(document, holds);
  bool any = names.count;
  words_free(&names);
  return any;
}

static bool any_verdict(const json_t *document, const char *verdict) {
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (member_is(suite, "verdict", verdict)) return true;
  }
  return false;
}

bool document_is_empty_shard(const json_t *document) {
  return json_object_get(document, "shards") && member_is(document, "verdict", "not-judged") &&
         any_verdict(document, "not-judged") && !any_suite(document, suite_is_unmet);
}

static void set_verdict(json_t *object, const char *verdict) {
  json_object_set_new(object, "verdict", json_string(verdict));
}

/* With `unknown`, only a finding that no baseline holds counts. */
static bool has_binding_finding(const json_t *document, const json_t *suite, bool unknown) {
  size_t i;
  json_t *finding;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    if (finding_binds(document, finding) && !(unknown && json_get_flag(finding, "known")))
      return true;
  }
  return false;
}

void suite_conclude(json_t *suite, const json_t *document) {
  bool judged = json_get_count(suite, "cases");
  const char *form;
  json_t *cases;
  json_object_foreach(json_object_get(suite, "forms"), form, cases) judged |=
      json_count_value(cases) > 0;
  if (has_binding_finding(document, suite, false))
    set_verdict(suite, "fail");
  else if (!member_is(suite, "verdict", "not-offered"))
    set_verdict(suite, judged ? "pass" : "not-judged");
  proof_conclude(suite, document);
}

static bool has_cases_unaccounted(const json_t *document, const json_t *suite) {
  const json_t *planned = json_object_get(suite, "planned");
  u128 seen = json_get_count(suite, "cases") + json_get_count(suite, "outside");
  return planned && !json_object_get(document, "shards") && !suite_broke_down(suite) &&
         seen != json_get_count(planned, "inputs");
}

static bool is_complete(const json_t *document) {
  const json_t *shards = json_object_get(document, "shards");
  bool lacks_shards = shards && (json_object_get(shards, "missing") ||
                                 json_array_size(json_object_get(shards, "included")) != 1);
  return !lacks_shards && !json_get_flag(document, "interrupted") &&
         !json_object_get(document, "checkpoint") && !any_suite(document, has_cases_unaccounted);
}

/* An incomplete run has no other verdict, whatever it found. */
static const char *document_verdict(const json_t *document) {
  if (!is_complete(document)) return "incomplete";
  if (json_object_get(document, "error") || any_suite(document, suite_is_unmet))
    return "not-judged";
  if (any_verdict(document, "fail") || any_suite(document, suite_is_missed)) return "fail";
  return any_verdict(document, "pass") ? "pass" : "not-judged";
}

void document_conclude(json_t *document) { set_verdict(document, document_verdict(document)); }

static bool any_change(const json_t *gate, const char *kind) {
  size_t i;
  json_t *change;
  json_array_foreach(json_object_get(gate, "changes"), i, change) {
    if (member_is(change, "kind", kind)) return true;
  }
  return false;
}

static bool has_unknown_finding(const json_t *document, const json_t *suite) {
  return has_binding_finding(document, suite, true);
}

static const char *gate_verdict(const json_t *document, const json_t *gate) {
  if (member_is(document, "verdict", "incomplete")) return "incomplete";
  if (any_suite(document, suite_is_unmet)) return "not-judged";
  if (any_change(gate, "new") || any_suite(document, has_unknown_finding)) return "fail";
  if (member_is(document, "verdict", "not-judged")) return "not-judged";
  return any_change(gate, "undecided") ? "incomplete" : "pass";
}

void gate_conclude(json_t *document) {
  json_t *gate = json_object_get(document, "gate");
  if (gate) set_verdict(gate, gate_verdict(document, gate));
}

enum exit_status document_status(const json_t *document) {
  const json_t *gate = json_object_get(document, "gate"), *judged = gate ? gate : document;
  if (member_is(judged, "verdict", "pass")) return EXIT_CONFORMS;
  if (member_is(judged, "verdict", "fail")) return EXIT_FAULTY;
  if (member_is(judged, "verdict", "incomplete")) return EXIT_INCOMPLETE;
  return document_is_empty_shard(document) ? EXIT_CONFORMS : EXIT_USAGE;
}
