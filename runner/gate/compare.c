#include "runner/gate/compare.h"

#include <stdlib.h>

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
  for (size_t i = 0; i < c->forms.count; i++) {
    const char *name = c->forms.name[i];
    c->old_form[i] = find_form(&c->old_forms, name, taken);
    if (c->old_form[i] != NO_FORM)
      taken |= form_bit(c->old_form[i]);
    else if (c->forms.failures[i] && version && form_cases_version(name) > version)
      c->later_forms |= form_bit((int)i);
  }
}

static u128 old_failures(const struct comparison *c, size_t form) {
  return c->old_form[form] == NO_FORM ? 0 : c->old_forms.failures[c->old_form[form]];
}

/* `form` is null where the text need not name one. */
static char *more_failures_text(const char *form, u128 now, u128 before) {
  if (!form) return text_format("more cases fail: %s, not %s", GROUPED(now), GROUPED(before));
  return text_format("more cases fail in the form %s: %s, not %s", form, GROUPED(now),
                     GROUPED(before));
}

static char *more_failures(const struct comparison *c) {
  if (!c->old_forms.count) {
    u128 before = json_get_count(c->was, "count"), now = json_get_count(c->is, "count");
    return now > before ? more_failures_text(NULL, now, before) : NULL;
  }
  for (size_t i = 0; i < c->forms.count; i++) {
    if (comparison_form_is_later(c, i)) continue;
    u128 before = old_failures(c, i), now = c->forms.failures[i];
    if (now > before) return more_failures_text(i ? c->forms.name[i] : NULL, now, before);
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
