#include "runner/report/faults.h"

#include <stdlib.h>

enum weight finding_weight(const json_t *document, const json_t *finding) {
  bool strict = json_is_true(json_object_get(json_object_get(document, "run"), "strict"));
  if (!strict && member_is(finding, "level", "advisory")) return WEIGHT_ADVISORY;
  return json_is_true(json_object_get(finding, "known")) ? WEIGHT_KNOWN : WEIGHT_FAILS;
}

static void add_fault(json_t *groups, json_t *by_key, json_t *suite, json_t *finding) {
  const char *id = json_get_text(suite, "id");
  char *rule = phrase_rule(finding),
       *key = text_format("%.*s %s %s %s", (int)operation_length(id), id, rule,
                          json_get_text(finding, "level"), json_get_text(finding, "text"));
  if (!json_object_get(by_key, key)) {
    json_object_set_new(by_key, key, json_array());
    json_array_append(groups, json_object_get(by_key, key));
  }
  json_array_append_new(json_object_get(by_key, key),
                        json_pack("{sOsO}", "suite", suite, "finding", finding));
  free(key);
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

char *fault_names(const json_t *group, size_t first, size_t most) {
  char *text = text_format("%s", json_get_text(fault_suite(group, first), "id"));
  size_t size = json_array_size(group), i = first + 1;
  for (; i < size && i < first + most; i++)
    text_append(&text, ", %s", json_get_text(fault_suite(group, i), "id"));
  if (i < size) text_append(&text, " and %s more", GROUPED(size - i));
  return text;
}
