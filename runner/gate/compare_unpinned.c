/* Comparing failures that have no pins: those of format 1, of compile-time rules and of `type`.
 * What they hold says which cases fail, and nothing of the wrong values. */
#include "oracle/value.h"
#include "runner/gate/compare.h"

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
  for (size_t i = 0; i < c->is->forms.count; i++)
    if (c->is->forms.failures[i] && !comparison_form_is_later(c, i) && c->old_form[i] != (int)i)
      return false;
  return true;
}

/* A subset has no more cases in any bucket, and the same ones where it has as many. */
static enum likeness compare_fingerprints(struct comparison *c) {
  const struct fingerprint before = c->was->print, now = c->is->print;
  if (!forms_keep_their_places(c) || !c->was->has_print || !c->is->has_print)
    return LIKENESS_UNDECIDED;
  bool same = true, kept_or_mended = true;
  for (int i = 0; i < PRINT_BUCKETS; i++) {
    bool as_many = now.count[i] == before.count[i];
    if (now.count[i] > before.count[i] || (as_many && now.hash[i] != before.hash[i]))
      return comparison_shows(c, "other cases fail than in the baseline");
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

static size_t times_listed(const struct known *entry, const char *line) {
  const struct words *examples = &entry->examples;
  size_t times = 0, length = length_without_place(line);
  for (size_t i = 0; i < examples->count; i++) {
    const char *other = examples->word[i];
    times += length_without_place(other) == length && strncmp(other, line, length) == 0;
  }
  return times;
}

static bool lists_all(const struct known *entry) { return entry->examples.count >= entry->count; }

static void add_line(struct finding *finding, const struct operation *op, const char *line) {
  struct example example = {0};
  char *copy = text_format("%s", line), *rest = copy;
  for (int k = 0; k < op->arity && rest; k++)
    value_parse(op->operand[k], strsep(&rest, " "), &example.x[k]);
  finding_add_example(finding, op, &example);
  free(copy);
}

/* Whether the baseline's examples, being its simplest failures, would have included this one. */
static bool would_be_listed(const struct operation *op, const struct known *was, const char *line) {
  const struct words *examples = &was->examples;
  struct finding before = {0};
  for (size_t i = 0; i < examples->count; i++) add_line(&before, op, examples->word[i]);
  struct finding after = before;
  add_line(&after, op, line);
  if (!before.examples) return false;
  const struct example *last = &before.example[before.examples - 1];
  const struct example *now_last = &after.example[after.examples - 1];
  return after.examples > before.examples || memcmp(last->x, now_last->x, sizeof last->x) != 0;
}

/* `op` is null unless the baseline's run looked at every failure. */
static const char *other_example(const struct operation *op, const struct known *was,
                                 const struct known *is) {
  const struct words *examples = &is->examples;
  for (size_t i = 0; i < examples->count; i++) {
    const char *line = examples->word[i];
    if (times_listed(was, line)) continue;
    if (lists_all(was) || (op && would_be_listed(op, was, line)))
      return KEPT("a case fails that did not in the baseline: %s", line);
  }
  return NULL;
}

static const char *other_cell(const struct known *was, const struct known *is) {
  if (!was->has_map || !is->has_map) return NULL;
  for (int row = 0; row < MAP_SIDE; row++)
    if (is->map[row] & ~was->map[row])
      return "cases fail in a region of the operands where the baseline has none";
  return NULL;
}

static bool was_fully_seen(const struct comparison *c) {
  const char *level = c->baseline->setting[SETTING_LEVEL];
  if (!c->is->forms.count) return false;
  int width = suite_domain_bits(&c->is->suite);
  return strcmp(level, "none") == 0 || width <= FULLY_SEEN_BITS ||
         (strcmp(level, "quick") == 0 && width > QUICK_EXHAUSTED_BITS);
}

static const char *other_input(const struct comparison *c) {
  bool fully_seen = was_fully_seen(c);
  const char *cause = other_example(fully_seen ? &c->is->suite.op : NULL, c->was, c->is);
  if (!cause && fully_seen) cause = other_cell(c->was, c->is);
  return cause;
}

static bool fails_as_often(const struct comparison *c) { return c->was->count == c->is->count; }

/* Format 1 kept only a compile-time rule's first few errors, and their number. */
static bool has_the_same_errors(const struct comparison *c) {
  const struct words *examples = &c->was->examples;
  if (!examples->count || !fails_as_often(c)) return false;
  for (size_t i = 0; i < examples->count; i++) {
    const char *line = examples->word[i];
    if (times_listed(c->is, line) < times_listed(c->was, line)) return false;
  }
  return true;
}

/* The examples are those of one form, so they speak for the others only if those fail as often. */
static bool examples_speak_for_all(const struct comparison *c) {
  u128 count = c->is->count;
  for (size_t i = 0; i < c->is->forms.count; i++)
    if (c->is->forms.failures[i] > count && !comparison_form_is_later(c, i)) return false;
  return lists_all(c->was) && lists_all(c->is);
}

enum likeness compare_unpinned(struct comparison *c) {
  enum likeness likeness = compare_fingerprints(c);
  if (likeness != LIKENESS_UNDECIDED) return likeness;
  if (c->was->forms.count &&
      strcmp(first_failing(&c->was->forms), first_failing(&c->is->forms)) != 0)
    return LIKENESS_UNDECIDED;
  const char *cause = other_input(c);
  if (cause) return comparison_shows(c, cause);
  if (!c->is->forms.count && has_the_same_errors(c)) return LIKENESS_SAME;
  if (!examples_speak_for_all(c)) return LIKENESS_UNDECIDED;
  return fails_as_often(c) ? LIKENESS_SAME : LIKENESS_MENDED;
}
