#include "runner/gate/gate.h"

#include "runner/gate/baseline.h"
#include "runner/gate/compare.h"
#include "runner/report/faults.h"

#include <stdlib.h>

struct gate {
  const json_t *document, *was, *is; /* the baseline, and the one that this result would leave */
  bool whole;                        /* neither a shard nor an incomplete run */
  json_t *changes;
  json_t *found;   /* the keys of all findings, advisory ones too */
  json_t *stopped; /* the suites that a breakdown cut short */
  size_t known;
  bool failed, undecided;
};

/* `key` is a suite's name, or begins with one. It frees the text. */
static void add_change(struct gate *gate, const char *kind, const char *key, char *text) {
  const char *space = strchr(key, ' ');
  json_t *change = json_pack("{sssoso}", "kind", kind, "suite",
                             json_take_text(baseline_key_suite(key)), "text", json_take_text(text));
  if (space) json_object_set_new(change, "rule", json_text(space + 1));
  json_array_append_new(gate->changes, change);
  gate->failed |= strcmp(kind, "new") == 0;
}

static void report_known(struct gate *gate, const char *key, enum likeness likeness,
                         const json_t *was, const json_t *is) {
  u128 before = json_get_count(was, "count"), now = json_get_count(is, "count");
  if (likeness == LIKENESS_SAME) return;
  if (!gate->whole && likeness == LIKENESS_PRESUMED) {
    gate->undecided = true;
    add_change(gate, "undecided", key,
               text_format("only a whole result shows whether these cases are the known ones"));
  } else if (gate->whole) {
    add_change(gate, "changed", key,
               now < before
                   ? text_format("fewer cases fail: %s, not %s", GROUPED(now), GROUPED(before))
                   : text_format("no more cases fail, but they may not be the very same"));
  }
}

static void judge_finding(struct gate *gate, const json_t *suite, json_t *finding,
                          const char *key) {
  const json_t *was = json_object_get(json_object_get(gate->was, "known"), key),
               *is = json_object_get(json_object_get(gate->is, "known"), key);
  const char *level = json_get_text(json_object_get(gate->was, "settings"), "level");
  char *cause = was ? NULL : text_format("the baseline has no such failure");
  enum likeness likeness =
      was ? compare_entries(json_get_text(suite, "id"), level, was, is, &cause) : LIKENESS_NEW;
  if (likeness == LIKENESS_NEW) {
    add_change(gate, "new", key, cause);
    return;
  }
  json_object_set_new(finding, "known", json_true());
  gate->known++;
  report_known(gate, key, likeness, was, is);
}

static void judge_suite(struct gate *gate, const json_t *suite) {
  size_t i;
  json_t *finding;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    char *key = baseline_key(suite, finding);
    enum rule rule = rule_named(json_get_text(finding, "rule"));
    json_object_set_new(gate->found, key, json_true());
    if (finding_weight(gate->document, finding) != WEIGHT_ADVISORY)
      judge_finding(gate, suite, finding, key);
    if (rule >= RULE_CRASH && rule < RULE_COUNT) {
      json_object_set_new(gate->stopped, json_get_text(suite, "id"), json_true());
      add_change(gate, "stopped", key,
                 text_format("because of this, only %s of %s inputs were judged",
                             GROUPED(json_get_count(suite, "cases")),
                             GROUPED(json_get_count(json_object_get(suite, "planned"), "inputs"))));
    }
    free(key);
  }
}

static bool offers(const json_t *baseline, const char *suite) {
  return json_object_get(json_object_get(baseline, "offered"), suite);
}

static void find_withdrawn(struct gate *gate) {
  const json_t *run = json_object_get(gate->document, "run");
  bool bound = json_object_get(json_object_get(gate->document, "implementation"), "bindings");
  const char *suite;
  json_t *unused;
  json_object_foreach(json_object_get(gate->was, "offered"), suite, unused) {
    if (baseline_in_selection(run, suite) && !offers(gate->is, suite))
      add_change(gate, "new", suite,
                 text_format("it is no longer offered%s",
                             bound ? " (to check only some bindings, add --only)" : ""));
  }
}

/* A failure has gone only if its suite ran to the end without it. */
static void find_gone(struct gate *gate) {
  const char *key;
  json_t *unused;
  json_object_foreach(json_object_get(gate->was, "known"), key, unused) {
    char *suite = baseline_key_suite(key);
    if (!json_object_get(gate->found, key) && offers(gate->is, suite) &&
        !json_object_get(gate->stopped, suite))
      add_change(gate, "gone", key, text_format("it no longer fails; trim the baseline"));
    free(suite);
  }
}

static const char *verdict_of(const struct gate *gate) {
  if (member_is(gate->document, "verdict", "incomplete")) return "incomplete";
  if (gate->failed) return "fail";
  if (member_is(gate->document, "verdict", "not-judged")) return "not-judged";
  return gate->undecided ? "incomplete" : "pass";
}

void gate_apply(json_t *document, const json_t *baseline, const char *path) {
  gate_remove(document);
  json_t *now = baseline_of(document), *suite;
  struct gate gate = {.document = document,
                      .was = baseline,
                      .is = now,
                      .whole = !json_object_get(document, "shards") &&
                               !member_is(document, "verdict", "incomplete"),
                      .changes = json_array(),
                      .found = json_object(),
                      .stopped = json_object()};
  size_t i;
  json_array_foreach(json_object_get(document, "suites"), i, suite) judge_suite(&gate, suite);
  /* An interruption can leave a compile-time rule unprobed, which looks like one not offered. */
  if (!json_object_get(document, "interrupted")) find_withdrawn(&gate);
  if (gate.whole) find_gone(&gate);
  json_object_set_new(document, "gate",
                      json_pack("{sosssoso}", "baseline", json_text(path), "verdict",
                                verdict_of(&gate), "known", json_count(gate.known), "changes",
                                gate.changes));
  json_decref(gate.stopped);
  json_decref(gate.found);
  json_decref(now);
}

void gate_remove(json_t *document) {
  size_t i, k;
  json_t *suite, *finding;
  json_object_del(document, "gate");
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    json_array_foreach(json_object_get(suite, "findings"), k, finding)
        json_object_del(finding, "known");
  }
}
