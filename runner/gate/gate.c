#include "runner/gate/gate.h"

#include "runner/gate/compare.h"
#include "runner/result/proof.h"
#include "runner/result/verdict.h"
#include "suites/catalogue.h"

#include <stdlib.h>

struct gate {
  const json_t *document, *was, *is; /* the baseline, and the one that this result would leave */
  bool whole;                        /* neither a shard nor an incomplete run */
  json_t *changes;
  json_t *found;   /* the keys of all findings, advisory ones too */
  json_t *stopped; /* the suites that a breakdown cut short */
  size_t known, unpinned;
};

/* `key` is a suite's name, or begins with one. It frees the text. */
static void add_change(struct gate *gate, const char *kind, const char *key, char *text) {
  const char *space = strchr(key, ' ');
  json_t *change = json_pack("{sssoso}", "kind", kind, "suite",
                             json_take_text(baseline_key_suite(key)), "text", json_take_text(text));
  if (space) json_object_set_new(change, "rule", json_text(space + 1));
  json_array_append_new(gate->changes, change);
}

static const json_t *entry_in(const json_t *baseline, const char *key) {
  return json_object_get(json_object_get(baseline, "known"), key);
}

/* Null if the suite is not offered. */
static const json_t *cases_in(const json_t *baseline, const char *suite) {
  return json_object_get(json_object_get(baseline, "offered"), suite);
}

static bool has_later_cases(const struct gate *gate) {
  return json_get_count(json_object_get(gate->document, "run"), "cases_version") >
         (u128)baseline_cases_version(gate->was);
}

/* Version 3 of the cases added some to the forms that were there. Others only add forms. */
static bool has_more_samples(const struct gate *gate, const json_t *suite) {
  return has_later_cases(gate) && baseline_cases_version(gate->was) < 3 &&
         json_object_get(suite, "forms") && !json_get_flag(suite, "exhaustive");
}

/* The rule of a key "SUITE RULE[/MODE]"; RULE_COUNT if it is unknown, or the suite is another. */
static enum rule rule_in_suite(const char *key, const char *suite) {
  if (!text_starts(key, suite) || key[strlen(suite)] != ' ') return RULE_COUNT;
  const char *rest = key + strlen(suite) + 1;
  char *name = text_format("%.*s", (int)strcspn(rest, "/"), rest);
  enum rule rule = rule_named(name);
  free(name);
  return rule;
}

static bool judges_more_cases(const struct gate *gate, const char *suite) {
  const json_t *before = cases_in(gate->was, suite), *now = cases_in(gate->is, suite);
  return json_is_count(before) && json_count_value(now) > json_count_value(before);
}

/* Whether cases may have a result now that a breakdown kept from the baseline's run. A failure
 * among those need not be new. */
static bool sees_more(const struct gate *gate, const char *suite) {
  const char *key;
  json_t *entry;
  json_object_foreach(json_object_get(gate->was, "known"), key, entry) {
    if (!rule_is_breakdown(rule_in_suite(key, suite)) || json_object_get(entry, "found")) continue;
    if (!gate->whole || has_later_cases(gate) || judges_more_cases(gate, suite)) return true;
    u128 before = json_get_count(entry, "count");
    u128 now = json_get_count(entry_in(gate->is, key), "count");
    if (now < before) return true;
  }
  return false;
}

static char *mended_text(const struct comparison *c) {
  u128 before = json_get_count(c->was, "count"), now = json_get_count(c->is, "count");
  if (now < before)
    return text_format("fewer cases fail: %s, not %s", GROUPED(now), GROUPED(before));
  return text_format("some results have changed, and none is worse");
}

static char *undecided_text(const struct gate *gate, const struct comparison *c) {
  u128 before = json_get_count(c->was, "count"), now = json_get_count(c->is, "count");
  if (!gate->whole)
    return text_format("only a whole result shows whether these cases are the known ones");
  if (json_object_get(c->was, "pins") && !json_object_get(c->is, "pins"))
    return text_format("this result does not pin its failures, so they may not be the known ones");
  if (now < before)
    return text_format(
        "fewer cases fail (%s, not %s), but the baseline cannot show that none is new or worse",
        GROUPED(now), GROUPED(before));
  return text_format(
      "the failures have changed, and the baseline cannot show that none is new or worse");
}

/* A baseline that lost no case names each input that broke down, so any other breakdown is new. */
static bool names_each_breakdown(const struct gate *gate, const struct comparison *c,
                                 const json_t *finding) {
  return rule_is_breakdown(rule_named(json_get_text(finding, "rule"))) &&
         json_object_get(c->was, "pins") && !json_object_get(c->was, "build") &&
         !has_later_cases(gate);
}

/* Cases that a breakdown hides may have changed with the implementation. Format 1 cannot tell. */
static bool may_hide_a_change(const struct gate *gate, const struct comparison *c) {
  const char *build = json_get_text(c->is, "build");
  return gate->whole && *build && json_get_count(gate->was, "format") > 1 &&
         !member_is(c->was, "build", build);
}

/* A solver gives one failure of many, so another one of a rule that failed before need not be new.
 */
static bool is_another_counterexample(const struct comparison *c, const json_t *finding) {
  const char *before = json_text_at(json_object_get(c->was, "examples"), 0);
  const char *now = json_text_at(json_object_get(c->is, "examples"), 0);
  bool is_same = text_starts(before, now) && (!before[strlen(now)] || before[strlen(now)] == ' ');
  return finding_is_from_proof(finding) && c->was && !(is_same && json_object_get(c->was, "found"));
}

static void judge_finding(struct gate *gate, const json_t *suite, json_t *finding,
                          const char *key) {
  if (suite_is_later(suite, baseline_cases_version(gate->was))) {
    json_object_set_new(finding, "known", json_true());
    gate->known++;
    add_change(gate, "later", key, text_format("the baseline's cases do not have this rule"));
    return;
  }
  struct comparison c = {.key = key,
                         .baseline = gate->was,
                         .was = entry_in(gate->was, key),
                         .is = entry_in(gate->is, key)};
  if (is_another_counterexample(&c, finding)) {
    json_object_set_new(finding, "known", json_true());
    add_change(
        gate, "undecided", key,
        text_format(
            "a solver found a failure that the baseline does not list, and it may not be new"));
    return;
  }
  enum likeness likeness = compare_entries(&c);
  bool may_be_old =
      sees_more(gate, json_get_text(suite, "id")) && !names_each_breakdown(gate, &c, finding);
  if (likeness == LIKENESS_NEW && c.was && has_more_samples(gate, suite)) {
    json_object_set_new(finding, "known", json_true());
    add_change(
        gate, "undecided", key,
        text_format(
            "%s; but this result has later cases than the baseline, which --release can select",
            c.cause));
    free(c.cause);
    return;
  }
  if (likeness == LIKENESS_NEW && !may_be_old) {
    add_change(gate, "new", key, c.cause);
    return;
  }
  json_object_set_new(finding, "known", json_true());
  if (likeness != LIKENESS_NEW && likeness != LIKENESS_UNDECIDED) gate->known++;
  if (c.was && c.forms.count && !json_object_get(c.was, "pins")) gate->unpinned++;
  switch (likeness) {
  case LIKENESS_SAME: break;
  case LIKENESS_NEW:
    add_change(gate, "undecided", key,
               text_format("%s; but a breakdown kept some cases from the baseline's run", c.cause));
    break;
  case LIKENESS_UNDECIDED: add_change(gate, "undecided", key, undecided_text(gate, &c)); break;
  case LIKENESS_MENDED:
    if (gate->whole) add_change(gate, "changed", key, mended_text(&c));
    break;
  case LIKENESS_LATER:
    add_change(gate, "later", key,
               text_format("it fails only in forms that the baseline's cases do not have"));
    break;
  }
  if (may_hide_a_change(gate, &c))
    add_change(
        gate, "undecided", key,
        text_format("the implementation has changed, and this keeps some cases from being judged"));
  free(c.cause);
}

static void judge_proof(struct gate *gate, const json_t *suite) {
  const char *name = json_get_text(suite, "id"), *status = proof_status(suite);
  if (!json_object_get(json_object_get(gate->was, "proved"), name) ||
      member_is(suite, "verdict", "not-offered"))
    return;
  if (strcmp(status, "undecided") == 0)
    add_change(gate, "undecided", name,
               text_format("it was proved, and no longer is: %s",
                           json_get_text(json_object_get(suite, "proof"), "reason")));
  else if (!*status && gate->whole)
    add_change(gate, "undecided", name,
               text_format("it was proved, and this result has no proof of it"));
}

static void judge_suite(struct gate *gate, const json_t *suite) {
  judge_proof(gate, suite);
  size_t i;
  json_t *finding;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    char *key = baseline_key(suite, finding);
    enum rule rule = rule_named(json_get_text(finding, "rule"));
    json_object_set_new(gate->found, key, json_true());
    if (finding_binds(gate->document, finding)) judge_finding(gate, suite, finding, key);
    if (rule_is_breakdown(rule) && !finding_is_from_proof(finding)) {
      u128 judged = json_get_count(suite, "cases");
      u128 planned = json_get_count(json_object_get(suite, "planned"), "inputs");
      json_object_set_new(gate->stopped, json_get_text(suite, "id"), json_true());
      add_change(gate, "stopped", key,
                 text_format("because of this, only %s of %s inputs were judged", GROUPED(judged),
                             GROUPED(planned)));
    }
    free(key);
  }
}

static bool is_retired(const json_t *run, const char *suite) {
  const json_t *globs = json_object_get(run, "retired");
  for (size_t i = 0; i < json_array_size(globs); i++)
    if (suite_matches(json_text_at(globs, i), suite)) return true;
  return false;
}

static void find_withdrawn(struct gate *gate) {
  const json_t *run = json_object_get(gate->document, "run");
  bool bound = json_object_get(json_object_get(gate->document, "implementation"), "bindings");
  const char *suite;
  json_t *before;
  json_object_foreach(json_object_get(gate->was, "offered"), suite, before) {
    const json_t *now = cases_in(gate->is, suite);
    if (!now && baseline_in_selection(run, suite) && !is_retired(run, suite))
      add_change(gate, "new", suite,
                 text_format("it is no longer offered%s",
                             bound ? " (to check only some bindings, add --only)" : ""));
    if (now && gate->whole && json_count_value(now) < json_count_value(before))
      add_change(gate, "undecided", suite,
                 text_format("fewer cases were judged, in all forms together: %s, not %s",
                             GROUPED(json_count_value(now)), GROUPED(json_count_value(before))));
  }
}

/* A baseline accepts what was lacking when it was written, since it offers none of that. */
static void find_lacking(struct gate *gate) {
  struct words missed = suites_where(gate->document, suite_is_missed);
  if (missed.count)
    add_change(gate, "lacking", missed.word[0],
               text_format("this and %zu more are required, and not offered", missed.count - 1));
  words_free(&missed);
}

/* A failure has gone only if its suite ran to the end without it. */
static void find_gone(struct gate *gate) {
  const char *key;
  json_t *unused;
  json_object_foreach(json_object_get(gate->was, "known"), key, unused) {
    char *suite = baseline_key_suite(key);
    if (!json_object_get(gate->found, key) && cases_in(gate->is, suite) &&
        !json_object_get(gate->stopped, suite))
      add_change(gate, "gone", key, text_format("it no longer fails; trim the baseline"));
    free(suite);
  }
}

/* It frees the text. */
static void add_note(json_t *notes, char *text) {
  json_array_append_new(notes, json_take_text(text));
}

static json_t *notes_of(const struct gate *gate, const char *path) {
  json_t *notes = json_array();
  int version = baseline_cases_version(gate->was);
  if (json_get_count(gate->was, "format") == 1)
    add_note(notes, text_format("%s has format 1, which cannot pin wrong values or show that the "
                                "file is whole: a known failure may have become worse. "
                                "--write-baseline makes one that can.",
                                path));
  else if (gate->unpinned)
    add_note(notes, text_format("%s does not pin the wrong values of %zu known failure%s, which "
                                "may have become worse.",
                                path, gate->unpinned, plural(gate->unpinned)));
  if (version && version < CASES_VERSION)
    add_note(notes, text_format("%s is of version %d of the cases, so the gate leaves out what "
                                "later versions add. --write-baseline without --baseline or "
                                "--only takes version %d.",
                                path, version, CASES_VERSION));
  return notes;
}

void gate_apply(json_t *document, const json_t *baseline, const char *path, const char *accept) {
  gate_remove(document);
  json_t *now = baseline_of(document, baseline_cases_version(baseline));
  struct gate gate = {.document = document,
                      .was = baseline,
                      .is = now,
                      .whole = !json_object_get(document, "shards") &&
                               !member_is(document, "verdict", "incomplete"),
                      .changes = json_array(),
                      .found = json_object(),
                      .stopped = json_object()};
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(document, "suites"), i, suite) judge_suite(&gate, suite);
  /* An interruption can leave a compile-time rule unprobed, which looks like one not offered. */
  if (!json_object_get(document, "interrupted")) find_withdrawn(&gate);
  if (gate.whole) find_gone(&gate);
  find_lacking(&gate);
  json_t *member =
      json_pack("{sosssososo}", "baseline", json_text(path), "verdict", "incomplete", "known",
                json_count(gate.known), "changes", gate.changes, "notes", notes_of(&gate, path));
  json_object_set_new(document, "gate", member);
  gate_conclude(document);
  if (gate.whole && member_is(member, "verdict", "incomplete"))
    json_object_set_new(member, "accept", json_text(accept));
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
