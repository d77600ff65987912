#include "runner/result/agreement.h"

#include "runner/result/document.h"
#include "runner/result/proof.h"

static const json_t *finding_like(const json_t *suite, const json_t *finding) {
  size_t i;
  json_t *other;
  json_array_foreach(json_object_get(suite, "findings"), i, other) {
    if (member_is(other, "rule", json_get_text(finding, "rule")) &&
        member_is(other, "rounding", json_get_text(finding, "rounding")))
      return other;
  }
  return NULL;
}

static bool differ_in(const json_t *a, const json_t *b, const char *key) {
  const json_t *x = json_object_get(a, key), *y = json_object_get(b, key);
  return x && y && !json_equal(x, y);
}

/* Which counterexample a solver finds may depend on the time that it had. */
static bool finding_is_within(const json_t *whole, const json_t *part, bool same_work) {
  if (finding_is_from_proof(part)) return whole;
  const json_t *forms = json_object_get(whole, "forms");
  const char *form;
  json_t *count;
  json_object_foreach(json_object_get(part, "forms"), form, count) {
    if (json_count_value(count) > json_get_count(forms, form)) return false;
  }
  if (!same_work) return whole;
  return whole && !differ_in(whole, part, "fingerprint") && !differ_in(whole, part, "pins") &&
         !differ_in(whole, part, "errors");
}

/* Where a suite stopped early, what was run depends on how the work was divided. */
static bool suite_is_within(const json_t *whole, const json_t *part, bool same_work) {
  if (suite_broke_down(whole)) return true;
  size_t i;
  json_t *finding;
  json_array_foreach(json_object_get(part, "findings"), i, finding) {
    if (!finding_is_within(finding_like(whole, finding), finding, same_work)) return false;
  }
  return true;
}

static const char *suite_beyond(const json_t *whole, const json_t *part, bool same_work) {
  size_t i;
  json_t *suite;
  json_array_foreach(json_object_get(part, "suites"), i, suite) {
    if (!suite_is_within(document_suite(whole, json_get_text(suite, "id"), i), suite, same_work))
      return json_get_text(suite, "id");
  }
  return NULL;
}

const char *disagreement(const json_t *whole, const json_t *part, bool same_work) {
  /* An older version of the cases is only a part of the same work. */
  same_work &=
      !differ_in(json_object_get(whole, "run"), json_object_get(part, "run"), "cases_version");
  const char *suite = suite_beyond(whole, part, same_work);
  return suite || !same_work ? suite : suite_beyond(part, whole, same_work);
}
