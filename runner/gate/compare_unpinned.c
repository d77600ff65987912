/* Comparing failures that have no pins: those of format 1, of compile-time rules and of `type`.
 * What they hold says which cases fail, and nothing of the wrong values. */
#include "oracle/value.h"
#include "runner/gate/compare.h"
#include "runner/result/outcome.h"

#include <stdlib.h>

/* Level quick looks at every failure, but where it exhausts a domain between these sizes. */
enum { FULLY_SEEN_BITS = 16, QUICK_EXHAUSTED_BITS = 24 };

/* The form that a finding's count, examples and cells describe. */
static const char *first_failing(const struct form_counts *forms) {
  for (size_t i = 0; i < forms->count; i++)
    if (forms->failures[i]) return forms->name[i];
  return "";
}

/* A fingerprint depends on each form's place in the list. */
static bool forms_keep_their_places(const struct comparison *c) {
  for (size_t i = 0; i < c->forms.count; i++)
    if (c->forms.failures[i] && !comparison_form_is_later(c, i) && c->old_form[i] != (int)i)
      return false;
  return true;
}

/* A subset has no more cases in any bucket, and the same ones where it has as many. */
static enum likeness compare_fingerprints(struct comparison *c) {
  struct fingerprint before, now;
  if (!forms_keep_their_places(c) ||
      !fingerprint_parse(json_get_text(c->was, "fingerprint"), &before) ||
      !fingerprint_parse(json_get_text(c->is, "fingerprint"), &now))
    return LIKENESS_UNDECIDED;
  bool same = true, kept_or_mended = true;
  for (int i = 0; i < PRINT_BUCKETS; i++) {
    bool as_many = now.count[i] == before.count[i];
    if (now.count[i] > before.count[i] || (as_many && now.hash[i] != before.hash[i]))
      return comparison_shows(c, text_format("other cases fail than in the baseline"));
    same &= as_many;
    kept_or_mended &= as_many || !now.count[i];
  }
  if (same) return LIKENESS_SAME;
  return kept_or_mended ? LIKENESS_MENDED : LIKENESS_UNDECIDED;
}

/* The `type` rule of a verified file names the line that stated the type, which may move. */
static size_t length_without_place(const char *line) {
  const char *place = text_starts(line, "the result is ") ? strstr(line, ", at ") : NULL;
  return place ? (size_t)(place - line) : strlen(line);
}

static size_t times_listed(const json_t *entry, const char *line) {
  const json_t *examples = json_object_get(entry, "examples");
  size_t times = 0, length = length_without_place(line);
  for (size_t i = 0; i < json_array_size(examples); i++) {
    const char *other = json_text_at(examples, i);
    times += length_without_place(other) == length && strncmp(other, line, length) == 0;
  }
  return times;
}

static bool lists_all(const json_t *entry) {
  return json_array_size(json_object_get(entry, "examples")) >= json_get_count(entry, "count");
}

static void add_line(struct finding *finding, const struct operation *op, const char *line) {
  struct example example = {0};
  char *copy = text_format("%s", line), *rest = copy;
  for (int k = 0; k < op->arity && rest; k++)
    value_parse(op->operand[k], strsep(&rest, " "), &example.x[k]);
  finding_add_example(finding, op, &example);
  free(copy);
}

/* Whether the baseline's examples, being its simplest failures, would have included this one. */
static bool would_be_listed(const struct operation *op, const json_t *was, const char *line) {
  const json_t *examples = json_object_get(was, "examples");
  struct finding before = {0};
  for (size_t i = 0; i < json_array_size(examples); i++)
    add_line(&before, op, json_text_at(examples, i));
  struct finding after = before;
  add_line(&after, op, line);
  if (!before.examples) return false;
  const struct example *last = &before.example[before.examples - 1];
  const struct example *now_last = &after.example[after.examples - 1];
  return after.examples > before.examples || memcmp(last->x, now_last->x, sizeof last->x) != 0;
}

/* `op` is null unless the baseline's run looked at every failure. */
static char *other_example(const struct operation *op, const json_t *was, const json_t *is) {
  const json_t *examples = json_object_get(is, "examples");
  for (size_t i = 0; i < json_array_size(examples); i++) {
    const char *line = json_text_at(examples, i);
    if (times_listed(was, line)) continue;
    if (lists_all(was) || (op && would_be_listed(op, was, line)))
      return text_format("a case fails that did not in the baseline: %s", line);
  }
  return NULL;
}

static char *other_cell(const json_t *was, const json_t *is) {
  uint64_t before[MAP_SIDE], now[MAP_SIDE];
  if (!baseline_cells(json_get_text(was, "cells"), before) ||
      !baseline_cells(json_get_text(is, "cells"), now))
    return NULL;
  for (int row = 0; row < MAP_SIDE; row++)
    if (now[row] & ~before[row])
      return text_format("cases fail in a region of the operands where the baseline has none");
  return NULL;
}

static bool was_fully_seen(const struct comparison *c, struct suite *suite) {
  const char *level = json_get_text(json_object_get(c->baseline, "settings"), "level");
  if (!baseline_key_parse(c->key, suite) || !json_object_get(c->is, "forms")) return false;
  int width = suite_domain_bits(suite);
  return strcmp(level, "none") == 0 || width <= FULLY_SEEN_BITS ||
         (strcmp(level, "quick") == 0 && width > QUICK_EXHAUSTED_BITS);
}

static char *other_input(const struct comparison *c) {
  struct suite suite;
  bool fully_seen = was_fully_seen(c, &suite);
  char *cause = other_example(fully_seen ? &suite.op : NULL, c->was, c->is);
  if (!cause && fully_seen) cause = other_cell(c->was, c->is);
  return cause;
}

static bool fails_as_often(const struct comparison *c) {
  return json_get_count(c->was, "count") == json_get_count(c->is, "count");
}

/* Format 1 kept only a compile-time rule's first few errors, and their number. */
static bool has_the_same_errors(const struct comparison *c) {
  const json_t *examples = json_object_get(c->was, "examples");
  if (!json_array_size(examples) || !fails_as_often(c)) return false;
  for (size_t i = 0; i < json_array_size(examples); i++) {
    const char *line = json_text_at(examples, i);
    if (times_listed(c->is, line) < times_listed(c->was, line)) return false;
  }
  return true;
}

/* The examples are those of one form, so they speak for the others only if those fail as often. */
static bool examples_speak_for_all(const struct comparison *c) {
  u128 count = json_get_count(c->is, "count");
  for (size_t i = 0; i < c->forms.count; i++)
    if (c->forms.failures[i] > count && !comparison_form_is_later(c, i)) return false;
  return lists_all(c->was) && lists_all(c->is);
}

enum likeness compare_unpinned(struct comparison *c) {
  enum likeness likeness = compare_fingerprints(c);
  if (likeness != LIKENESS_UNDECIDED) return likeness;
  if (c->old_forms.count && strcmp(first_failing(&c->old_forms), first_failing(&c->forms)) != 0)
    return LIKENESS_UNDECIDED;
  char *cause = other_input(c);
  if (cause) return comparison_shows(c, cause);
  if (!c->forms.count && has_the_same_errors(c)) return LIKENESS_SAME;
  if (!examples_speak_for_all(c)) return LIKENESS_UNDECIDED;
  return fails_as_often(c) ? LIKENESS_SAME : LIKENESS_MENDED;
}
