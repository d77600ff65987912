#include "runner/gate/compare.h"

#include <stdlib.h>

enum likeness comparison_shows(struct comparison *c, char *cause) {
  c->cause = cause;
  return LIKENESS_NEW;
}

/* Two variants may be spelt alike in a baseline, so each old form is taken once. */
static void match_forms(struct comparison *c) {
  int version = baseline_cases_version(c->baseline);
  uint64_t taken = 0;
  for (size_t i = 0; i < c->forms.count; i++) {
    c->old_form[i] = NO_FORM;
    for (size_t k = 0; k < c->old_forms.count && c->old_form[i] == NO_FORM; k++)
      if (!(taken >> k & 1) && strcmp(c->forms.name[i], c->old_forms.name[k]) == 0)
        c->old_form[i] = (int)k;
    if (c->old_form[i] != NO_FORM)
      taken |= (uint64_t)1 << c->old_form[i];
    else if (c->forms.failures[i] && version && form_cases_version(c->forms.name[i]) > version)
      c->later_forms |= (uint64_t)1 << i;
  }
}

static u128 old_failures(const struct comparison *c, size_t form) {
  return c->old_form[form] == NO_FORM ? 0 : c->old_forms.failures[c->old_form[form]];
}

static u128 failures_in(const struct form_counts *forms, uint64_t left_out) {
  u128 sum = 0;
  for (size_t i = 0; i < forms->count; i++) sum += left_out >> i & 1 ? 0 : forms->failures[i];
  return sum;
}

/* No form has more failures by now, so equal sums are enough. */
bool comparison_has_same_counts(const struct comparison *c) {
  return failures_in(&c->forms, c->later_forms) == failures_in(&c->old_forms, 0);
}

static char *more_failures(const struct comparison *c) {
  u128 before = json_get_count(c->was, "count"), now = json_get_count(c->is, "count");
  if (!c->old_forms.count)
    return now > before ? text_format("more cases fail: %s, not %s", GROUPED(now), GROUPED(before))
                        : NULL;
  for (size_t i = 0; i < c->forms.count; i++) {
    if (c->later_forms >> i & 1 || c->forms.failures[i] <= old_failures(c, i)) continue;
    return text_format("more cases fail%s%s: %s, not %s", i ? " in the form " : "",
                       i ? c->forms.name[i] : "", GROUPED(c->forms.failures[i]),
                       GROUPED(old_failures(c, i)));
  }
  return NULL;
}

enum likeness compare_entries(struct comparison *c) {
  baseline_forms(c->was, &c->old_forms);
  baseline_forms(c->is, &c->forms);
  match_forms(c);
  if (c->later_forms && !failures_in(&c->forms, c->later_forms)) return LIKENESS_LATER;
  if (!c->was) return comparison_shows(c, text_format("the baseline has no such failure"));
  char *cause = more_failures(c);
  if (cause) return comparison_shows(c, cause);
  if (!json_object_get(c->was, "pins")) return compare_unpinned(c);
  struct pins was, is;
  bool pinned = baseline_pins(c->key, c->was, &was) && baseline_pins(c->key, c->is, &is);
  return pinned ? compare_pins(c, &was, &is) : LIKENESS_UNDECIDED;
}
