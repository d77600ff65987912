#include "runner/result/agreement.h"

static const struct fault *fault_like(const struct outcome *outcome, const struct fault *fault) {
  FOR_EACH (other, outcome->fault, outcome->faults)
    if (text_equal(other->rule_name, fault->rule_name) && other->mode == fault->mode) return other;
  return NULL;
}

static u128 failures_in(const struct fault *fault, const char *form) {
  int index = outcome_form(fault->outcome, form);
  return fault->finding && index >= 0 ? fault->finding->count[index] : 0;
}

static struct words pins_of(const struct fault *fault) {
  return pins_lines(&fault->finding->pins, &fault->outcome->suite.op, fault->outcome->forms.count);
}

/* As far as both have sums, pins or errors. */
static bool have_the_same_cases(const struct fault *a, const struct fault *b) {
  if (a->has_sums && b->has_sums &&
      memcmp(&a->finding->print, &b->finding->print, sizeof(struct fingerprint)) != 0)
    return false;
  if (!a->has_pins || !b->has_pins)
    return !a->errors.count || !b->errors.count || words_equal(&a->errors, &b->errors);
  struct words x = pins_of(a), y = pins_of(b);
  bool is_same = words_equal(&x, &y);
  words_free(&x);
  words_free(&y);
  return is_same;
}

/* Which counterexample a solver finds may depend on the time that it had. */
static bool fault_is_within(const struct fault *whole, const struct fault *part, bool same_work) {
  if (!whole || part->is_from_proof) return whole;
  const struct words *forms = &part->outcome->forms;
  for (size_t i = 0; i < forms->count; i++)
    if (failures_in(part, forms->word[i]) > failures_in(whole, forms->word[i])) return false;
  return !same_work || have_the_same_cases(whole, part);
}

/* Where a check stopped early, what was run depends on how the work was divided. */
static const char *check_beyond(const struct result *whole, const struct result *part,
                                bool same_work) {
  FOR_EACH (outcome, part->outcome, part->count) {
    const struct outcome *other =
        result_find(whole, outcome->name, (size_t)(outcome - part->outcome));
    if (other && outcome_broke_down(other)) continue;
    FOR_EACH (fault, outcome->fault, outcome->faults)
      if (!other || !fault_is_within(fault_like(other, fault), fault, same_work))
        return outcome->name;
  }
  return NULL;
}

const char *disagreement(const struct result *whole, const struct result *part, bool same_work) {
  /* An older version of the cases is only a part of the same work. */
  same_work &= whole->settings.cases_version == part->settings.cases_version;
  const char *check = check_beyond(whole, part, same_work);
  return check || !same_work ? check : check_beyond(part, whole, same_work);
}
