#include "runner/verify/verifier.h"

#include "runner/result/document.h"
#include "runner/util/fail.h"
#include "suites/catalogue.h"
#include "suites/generate/segment.h"

#include <inttypes.h>
#include <stdlib.h>

#define ONLY_FORM "file"

struct place {
  const char *file;
  uint64_t line;
};

/* Where one rule's examples came from, in the finding's order. */
struct sources {
  struct example example[MOST_EXAMPLES];
  struct place place[MOST_EXAMPLES], worst;
};

struct verified {
  struct outcome outcome;
  struct sources *sources[RULE_COUNT];
  struct place stated, worst;
  uint64_t inputs; /* the sum of the hashes of those in the domain */
};

static struct verified *suite_entry(struct verifier *v, const struct suite *suite) {
  if (v->last && strcmp(v->last->outcome.suite.name, suite->name) == 0) return v->last;
  if (!v->index) v->index = json_object();
  const json_t *known = json_object_get(v->index, suite->name);
  if (known) return v->suite[json_integer_value(known)];
  if (v->count == MOST_VERIFIED_SUITES)
    die(EXIT_USAGE, "%s: one run verifies at most %d suites", v->file, MOST_VERIFIED_SUITES);
  struct verified *entry = allocate(1, sizeof *entry);
  entry->outcome = (struct outcome){.suite = *suite, .coverage = COVERAGE_LISTED};
  words_add(&entry->outcome.forms, ONLY_FORM);
  json_object_set_new(v->index, suite->name, json_integer((json_int_t)v->count));
  if (!(v->count & (v->count - 1)))
    v->suite = reallocate(v->suite, 2 * v->count, sizeof(struct verified *));
  v->suite[v->count++] = entry;
  contracts_apply(&v->contracts, &entry->outcome.suite);
  return entry;
}

static bool same_example(const struct example *a, const struct example *b) {
  return memcmp(a, b, sizeof *a) == 0;
}

/* An example that was not there before is the one just offered. */
static void track_sources(struct sources *sources, const struct finding *finding, int before,
                          struct place here) {
  struct sources old = *sources;
  for (int i = 0; i < finding->examples; i++) {
    int k = 0;
    while (k < before && !same_example(&old.example[k], &finding->example[i])) k++;
    sources->example[i] = finding->example[i];
    sources->place[i] = k < before ? old.place[k] : here;
  }
}

static void record(struct verified *entry, enum rule rule, enum mode mode, struct type type,
                   struct example example, struct place here) {
  struct finding *finding = tally_finding(&entry->outcome.tally, rule, mode, 0, type);
  uint64_t hash = 0; /* of the operands, so that it does not depend on the order of rows */
  for (int k = 0; k < 3; k++)
    hash = mix(mix(hash + (uint64_t)example.x[k] + 1) + (uint64_t)(example.x[k] >> 64));
  finding->count[0]++;
  finding->print.count[hash % PRINT_BUCKETS]++;
  finding->print.hash[hash % PRINT_BUCKETS] += hash >> 32;
  const struct suite *suite = &entry->outcome.suite;
  bits from = rule == RULE_MONOTONIC ? example.earlier_got : example.answer;
  struct deviation deviation = suite_deviation(suite, from, type, example.got);
  pins_add_case(&finding->pins, &suite->op, example.x, example.answer, deviation,
                form_set_of(0, ONLY_FORM));
  if (!entry->sources[rule]) entry->sources[rule] = allocate(1, sizeof(struct sources));
  struct example worst = finding->worst.example;
  if (type_has_rep(suite->op.result))
    finding_keep_worst(finding, &suite->op,
                       &(struct worst_error){deviation.error, example, type, .form = 0});
  if (!entry->sources[rule]->worst.file || !same_example(&worst, &finding->worst.example))
    entry->sources[rule]->worst = here;
  if (!type_equal(type, finding->result)) return; /* a finding's examples have one type */
  if (rule != RULE_MONOTONIC) example.earlier_t = example.earlier_got = 0;
  int before = finding->examples;
  finding_add_example(finding, &entry->outcome.suite.op, &example);
  track_sources(entry->sources[rule], finding, before, here);
}

static void measure(struct verified *entry, enum mode mode, const struct example *example,
                    struct place here) {
  const struct operation *op = &entry->outcome.suite.op;
  struct accuracy *accuracy = &entry->outcome.tally.accuracy;
  if (!entry->outcome.suite.descriptor->approximation->is_measured(op->result, example->x)) return;
  u128 error = floats_apart(op->result, example->answer, example->got);
  struct example worst = accuracy->worst;
  accuracy->count[error_bucket(error)]++;
  accuracy_keep_worst(accuracy, op, error, mode, example);
  if (!same_example(&worst, &accuracy->worst)) entry->worst = here;
}

/* The first type that is wrong is the one reported. */
static void note_type(struct verified *entry, struct type stated, struct place here) {
  struct outcome *outcome = &entry->outcome;
  if (stated.kind == TYPE_NONE) return;
  if (outcome->stated.kind != TYPE_NONE && !suite_accepts_type(&outcome->suite, outcome->stated))
    return;
  outcome->stated = stated;
  entry->stated = here;
}

void verifier_start_file(struct verifier *verifier, const char *file) {
  verifier->file = file;
  verifier->last = NULL;
}

void verifier_take(void *verifier, const struct row *row) {
  struct verifier *v = verifier;
  struct verified *entry = suite_entry(v, row->suite);
  struct outcome *outcome = &entry->outcome;
  const struct suite *suite = &outcome->suite;
  struct place here = {v->file, row->line};
  struct type type = row_result_type(row);
  enum mode mode = suite->descriptor->follows_mode ? v->mode : MODE_NEAREST;
  struct example example = {.x = {row->x[0], row->x[1], row->x[2]}, .got = row->got};
  bool adjacent = entry == v->last;
  if (!outcome->planned) suite_adopt_type(&outcome->suite, row->stated);
  note_type(entry, row->stated, here);
  v->last = suite_can_judge(suite, type) ? entry : NULL;
  if (!v->last) return;
  outcome->planned++;
  if (!suite_answer(suite, row->x, mode, &example.answer)) {
    outcome->tally.outside++;
    return;
  }
  outcome->tally.cases[0]++;
  entry->inputs += operands_hash(row->x);
  rule_set broken = suite_judge_as(suite, row->x, mode, example.answer, type, row->got);
  if (suite->descriptor->approximation) measure(entry, mode, &example, here);
  if (suite->descriptor->out_of_order) {
    if (adjacent &&
        suite->descriptor->out_of_order(type, v->previous.x, v->previous.got, row->x, row->got))
      broken |= BROKE(RULE_MONOTONIC);
    example.earlier_t = v->previous.x[2];
    example.earlier_got = v->previous.got;
    v->previous = example;
  }
  for (; broken; broken &= broken - 1)
    record(entry, (enum rule)__builtin_ctz(broken), mode, type, example, here);
}

static json_t *json_place(struct place place) {
  return json_take_text(text_format("%s:%" PRIu64, place.file, place.line));
}

static void add_sources(json_t *suite, const struct verified *entry) {
  size_t i, k;
  json_t *finding, *example;
  json_array_foreach(json_object_get(suite, "findings"), i, finding) {
    enum rule rule = rule_named(json_get_text(finding, "rule"));
    if (rule == RULE_TYPE)
      json_object_set_new(
          finding, "detail",
          json_take_text(text_format("%s, at %s:%" PRIu64, json_get_text(finding, "detail"),
                                     entry->stated.file, entry->stated.line)));
    if (!entry->sources[rule]) continue;
    if (json_object_get(finding, "worst"))
      json_object_set_new(json_object_get(finding, "worst"), "source",
                          json_place(entry->sources[rule]->worst));
    json_array_foreach(json_object_get(finding, "examples"), k, example)
        json_object_set_new(example, "source", json_place(entry->sources[rule]->place[k]));
  }
  json_t *worst = json_object_get(json_object_get(suite, "accuracy"), "worst");
  if (worst) json_object_set_new(worst, "source", json_place(entry->worst));
}

/* Whether the rows are the whole domain, each input once. That is asked only where going through
 * the domain costs not much more than the rows did. */
static bool covers_domain(const struct verified *entry, enum mode mode) {
  enum { MOST_INPUTS_PER_ROW = 256, MOST_BITS = 40, FEW_INPUTS = 1 << 16 };
  const struct suite *suite = &entry->outcome.suite;
  u128 rows = entry->outcome.tally.cases[0], inside = 0;
  if (suite_domain_bits(suite) > MOST_BITS) return false;
  struct segment whole = segment_whole(&suite->op);
  u128 all = segment_cases(&whole);
  bool may_be_narrow = suite->contract.condition && all <= FEW_INPUTS;
  if (all > rows * MOST_INPUTS_PER_ROW && !may_be_narrow) return false;
  uint64_t inputs = 0;
  for (uint64_t i = 0; i < all && inside <= rows; i++) {
    bits x[3], answer;
    segment_case(&suite->op, &whole, i, x);
    if (rows < all && !suite_answer(suite, x, mode, &answer)) continue;
    inside++;
    inputs += operands_hash(x);
  }
  return inside == rows && inputs == entry->inputs;
}

static int by_name(const void *a, const void *b) {
  return suite_name_order((*(struct verified *const *)a)->outcome.suite.name,
                          (*(struct verified *const *)b)->outcome.suite.name);
}

void verifier_finish(struct verifier *v, json_t *document) {
  if (v->count) qsort(v->suite, v->count, sizeof(struct verified *), by_name);
  for (size_t i = 0; i < v->count; i++) {
    struct verified *entry = v->suite[i];
    if (covers_domain(entry, v->mode)) entry->outcome.coverage = COVERAGE_EXHAUSTIVE;
    json_t *suite = outcome_to_json(&entry->outcome, document);
    add_sources(suite, entry);
    document_add_suite(document, suite);
    for (int rule = 0; rule < RULE_COUNT; rule++) free(entry->sources[rule]);
    outcome_free(&entry->outcome);
    free(entry);
  }
  free(v->suite);
  json_decref(v->index);
  contracts_free(&v->contracts);
  *v = (struct verifier){0};
}
