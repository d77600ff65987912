#include "runner/gate/compare.h"

/* The first form of this name that is not in the set `taken`, or NO_FORM. */
static int find_form(const struct form_counts *forms, const char *name, form_mask taken) {
  for (size_t i = 0; i < forms->count; i++)
    if (!(taken >> i & 1) && strcmp(name, forms->name[i]) == 0) return (int)i;
  return NO_FORM;
}

/* Two variants may be spelt alike in a baseline, so each old form is taken once. */
static void match_forms(struct comparison *c) {
  int version = baseline_cases_version(c->baseline);
  form_mask taken = 0;
  for (size_t i = 0; i < c->is->forms.count; i++) {
    const char *name = c->is->forms.name[i];
    c->old_form[i] = find_form(&c->was->forms, name, taken);
    if (c->old_form[i] != NO_FORM)
      taken |= form_bit(c->old_form[i]);
    else if (c->is->forms.failures[i] && version && form_cases_version(name) > version)
      c->later_forms |= form_bit((int)i);
  }
}

static u128 old_failures(const struct comparison *c, size_t form) {
  return c->old_form[form] == NO_FORM ? 0 : c->was->forms.failures[c->old_form[form]];
}

/* `form` is null where the text need not name one. */
static const char *more_failures_text(const char *form, u128 now, u128 before) {
  if (!form) return KEPT("more cases fail: %s, not %s", GROUPED(now), GROUPED(before));
  return KEPT("more cases fail in the form %s: %s, not %s", form, GROUPED(now), GROUPED(before));
}

static const char *more_failures(const struct comparison *c) {
  if (!c->was->forms.count) {
    u128 before = c->was->count, now = c->is->count;
    return now > before ? more_failures_text(NULL, now, before) : NULL;
  }
  for (size_t i = 0; i < c->is->forms.count; i++) {
    if (comparison_form_is_later(c, i)) continue;
    u128 before = old_failures(c, i), now = c->is->forms.failures[i];
    if (now > before) return more_failures_text(i ? c->is->forms.name[i] : NULL, now, before);
  }
  return NULL;
}

enum likeness compare_known(struct comparison *c) {
  match_forms(c);
  if (c->later_forms && !failures_in(&c->is->forms, c->later_forms)) return LIKENESS_LATER;
  if (!c->was->check) return comparison_shows(c, "the baseline has no such failure");
  const char *cause = more_failures(c);
  if (cause) return comparison_shows(c, cause);
  if (!c->was->pins) return compare_unpinned(c);
  return c->is->pins ? compare_pins(c, c->was->pins, c->is->pins) : LIKENESS_UNDECIDED;
}
