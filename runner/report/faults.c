#include "runner/report/faults.h"

#include "oracle/value.h"
#include "runner/result/verdict.h"
#include "runner/tally/regions.h"

#include <stdlib.h>

enum weight finding_weight(const json_t *document, const json_t *finding) {
  if (!finding_binds(document, finding)) return WEIGHT_ADVISORY;
  return json_get_flag(finding, "known") ? WEIGHT_KNOWN : WEIGHT_FAILS;
}

/* The group with this key, which it frees. */
static json_t *group_of(json_t *groups, json_t *by_key, char *key) {
  json_t *group = json_object_get(by_key, key);
  if (!group) {
    group = json_array();
    json_object_set_new_nocheck(by_key, key, group);
    json_array_append(groups, group);
  }
  free(key);
  return group;
}

static void add_fault(json_t *groups, json_t *by_key, json_t *suite, json_t *finding) {
  const char *id = json_get_text(suite, "id");
  char *rule = phrase_rule(finding),
       *key = text_format("%.*s %s %s %s", (int)operation_length(id), id, rule,
                          json_get_text(finding, "level"), json_get_text(finding, "text"));
  json_array_append_new(group_of(groups, by_key, key),
                        json_pack("{sOsO}", "suite", suite, "finding", finding));
  free(rule);
}

json_t *fault_groups(const json_t *document, enum weight weight) {
  json_t *groups = json_array(), *by_key = json_object(), *suite, *finding;
  size_t i, k;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    json_array_foreach(json_object_get(suite, "findings"), k, finding) {
      if (finding_weight(document, finding) == weight) add_fault(groups, by_key, suite, finding);
    }
  }
  json_decref(by_key);
  return groups;
}

static bool put_region(FILE *out, struct type type, const char *text, bits *value) {
  bool known = !value_parse(type, text, value);
  fprintf(out, " %d", known ? value_region(type, *value) : -1);
  return known;
}

/* One fault shows alike in every width: in the same forms of call, and with a simplest example
 * whose values have the same signs and sizes within their types. For the caller to free. */
static char *look_of(const json_t *entry, const json_t *finding) {
  const json_t *example = json_array_get(json_object_get(finding, "examples"), 0);
  struct text look;
  FILE *out = text_open(&look);
  fprintf(out, "%s; %s; %s;", json_get_text(finding, "where"), json_get_text(finding, "detail"),
          json_get_text(example, "message"));
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  if (!example || suite_parse(json_get_text(entry, "id"), &suite, error) != PARSE_OK)
    return text_close(&look);
  bits operand, answer, got;
  for (int k = 0; k < suite.op.arity; k++)
    put_region(out, suite.op.operand[k],
               json_text_at(json_object_get(example, "operands"), (size_t)k), &operand);
  bool has_answer = put_region(out, suite.op.result, json_get_text(example, "expected"), &answer);
  if (put_region(out, suite.op.result, json_get_text(example, "got"), &got) && has_answer) {
    struct deviation deviation = suite_deviation(&suite, answer, suite.op.result, got);
    fprintf(out, " %s by %s", deviation.below ? "below" : "above",
            deviation.error == 1 ? "one" : "more");
  }
  return text_close(&look);
}

json_t *fault_lookalikes(const json_t *group, size_t first) {
  json_t *groups = json_array(), *by_look = json_object();
  for (size_t i = first; i < json_array_size(group); i++)
    json_array_append(
        group_of(groups, by_look, look_of(fault_suite(group, i), fault_finding(group, i))),
        json_array_get(group, i));
  json_decref(by_look);
  return groups;
}

json_t *faults_that_bind(const json_t *document) {
  json_t *faults = json_array(), *group;
  size_t i;
  for (enum weight weight = WEIGHT_FAILS; weight < WEIGHT_ADVISORY; weight++) {
    json_t *groups = fault_groups(document, weight);
    json_array_foreach(groups, i, group) {
      json_t *lookalikes = fault_lookalikes(group, 0);
      json_array_extend(faults, lookalikes);
      json_decref(lookalikes);
    }
    json_decref(groups);
  }
  return faults;
}

char *fault_names(const json_t *group, size_t first, size_t most) {
  struct text text;
  FILE *out = text_open(&text);
  fputs(json_get_text(fault_suite(group, first), "id"), out);
  size_t size = json_array_size(group), i = first + 1;
  for (; i < size && i < first + most; i++)
    fprintf(out, ", %s", json_get_text(fault_suite(group, i), "id"));
  if (i < size) fprintf(out, " and %s more", GROUPED(size - i));
  return text_close(&text);
}
