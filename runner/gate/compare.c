/* A baseline cannot list a billion cases, so it holds summaries of them. Each test here returns
 * evidence of a case that is new, or null. */
#include "runner/gate/compare.h"

#include "oracle/value.h"
#include "runner/gate/baseline.h"
#include "runner/report/phrases.h"
#include "runner/result/outcome.h"

#include <stdlib.h>

/* Level quick covers a domain this small, and every failure among quick's cases is looked at. */
enum { FULLY_SEEN_BITS = 16 };

/* Each form's failures, by name, in the order in which the forms ran. */
static json_t *forms_of(const json_t *entry) {
  json_t *forms = json_object();
  char *line = text_format("%s", json_get_text(entry, "forms")), *rest = line;
  for (char *word, *sign; (word = strsep(&rest, " ")) && (sign = strrchr(word, '='));) {
    u128 count = 0;
    *sign = 0;
    value_parse(type_integer(false, 128), sign + 1, &count);
    json_object_set_new(forms, word, json_count(count + json_get_count(forms, word)));
  }
  free(line);
  return forms;
}

static bool same_names(json_t *a, json_t *b) {
  void *i = json_object_iter(a), *k = json_object_iter(b);
  for (; i && k; i = json_object_iter_next(a, i), k = json_object_iter_next(b, k))
    if (strcmp(json_object_iter_key(i), json_object_iter_key(k)) != 0) return false;
  return !i && !k;
}

/* The form that a finding's count, examples and cells describe. */
static const char *first_failing(json_t *forms) {
  const char *name;
  json_t *count;
  json_object_foreach(forms, name, count) {
    if (json_count_value(count)) return name;
  }
  return "";
}

static char *more_in_a_form(json_t *was, json_t *is) {
  const char *name;
  json_t *count;
  json_object_foreach(is, name, count) {
    if (json_count_value(count) > json_get_count(was, name))
      return text_format("more cases fail in the form %s: %s, not %s", name,
                         GROUPED(json_count_value(count)), GROUPED(json_get_count(was, name)));
  }
  return NULL;
}

/* A subset has no more cases in any bucket, and the same ones where it has as many. */
static char *other_fingerprint(const json_t *was, const json_t *is, bool *identical) {
  struct fingerprint before, now;
  if (!fingerprint_parse(json_get_text(was, "fingerprint"), &before) ||
      !fingerprint_parse(json_get_text(is, "fingerprint"), &now))
    return NULL;
  bool empty = true;
  for (int i = 0; i < PRINT_BUCKETS; i++) {
    if (now.count[i] > before.count[i] ||
        (now.count[i] == before.count[i] && now.hash[i] != before.hash[i]))
      return text_format("other cases fail than in the baseline");
    empty &= !now.count[i];
  }
  *identical = !empty && memcmp(now.count, before.count, sizeof now.count) == 0;
  return NULL;
}

static bool is_listed(const json_t *entry, const char *example) {
  const json_t *examples = json_object_get(entry, "examples");
  for (size_t i = 0; i < json_array_size(examples); i++)
    if (strcmp(table_cell(examples, i), example) == 0) return true;
  return false;
}

static bool lists_all(const json_t *entry) {
  return json_array_size(json_object_get(entry, "examples")) >= json_get_count(entry, "count");
}

static void offer_line(struct finding *finding, const struct operation *op, const char *line) {
  struct example example = {0};
  char *copy = text_format("%s", line), *rest = copy;
  for (int k = 0; k < op->arity && rest; k++)
    value_parse(op->operand[k], strsep(&rest, " "), &example.x[k]);
  finding_offer(finding, op, &example);
  free(copy);
}

/* Whether the baseline's examples, being its simplest failures, would have included this one. */
static bool would_be_listed(const struct operation *op, const json_t *was, const char *line) {
  const json_t *examples = json_object_get(was, "examples");
  struct finding before = {0};
  for (size_t i = 0; i < json_array_size(examples); i++)
    offer_line(&before, op, table_cell(examples, i));
  struct finding after = before;
  offer_line(&after, op, line);
  if (!before.examples) return false;
  const struct example *last = &before.example[before.examples - 1],
                       *now_last = &after.example[after.examples - 1];
  return after.examples > before.examples || memcmp(last->x, now_last->x, sizeof last->x) != 0;
}

/* `op` is null unless the baseline's run looked at every failure. */
static char *other_example(const struct operation *op, const json_t *was, const json_t *is) {
  const json_t *examples = json_object_get(is, "examples");
  for (size_t i = 0; i < json_array_size(examples); i++) {
    const char *line = table_cell(examples, i);
    if (!is_listed(was, line) && (lists_all(was) || (op && would_be_listed(op, was, line))))
      return text_format("a case fails that did not in the baseline: %s", line);
  }
  return NULL;
}

/* A run that looked at only some failures may have missed a cell at the edge of their region. */
static char *other_cell(bool fully_seen, const json_t *was, const json_t *is) {
  uint64_t before[MAP_SIDE], now[MAP_SIDE];
  if (!baseline_cells(json_get_text(was, "cells"), before) ||
      !baseline_cells(json_get_text(is, "cells"), now))
    return NULL;
  for (int row = 0; row < MAP_SIDE; row++) {
    uint64_t near = before[row] | before[row ? row - 1 : 0] | before[row + (row + 1 < MAP_SIDE)];
    if (now[row] & ~(fully_seen ? before[row] : near | near << 1 | near >> 1))
      return text_format("cases fail in a region of the operands where the baseline has none");
  }
  return NULL;
}

static char *other_input(const char *name, const char *level, const json_t *was, const json_t *is) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  bool fully_seen = suite_parse(name, &suite, error) == PARSE_OK &&
                    (strcmp(level, "quick") == 0 || strcmp(level, "none") == 0 ||
                     suite_domain_bits(&suite) <= FULLY_SEEN_BITS);
  char *cause = other_example(fully_seen ? &suite.op : NULL, was, is);
  return cause ? cause : other_cell(fully_seen, was, is);
}

enum likeness compare_entries(const char *suite, const char *level, const json_t *was,
                              const json_t *is, char **cause) {
  json_t *old_forms = forms_of(was), *new_forms = forms_of(is);
  bool has_forms = json_object_size(old_forms), identical = false;
  bool same_form = !has_forms || strcmp(first_failing(old_forms), first_failing(new_forms)) == 0;
  u128 before = json_get_count(was, "count"), now = json_get_count(is, "count");
  *cause = same_form && now > before
               ? text_format("more cases fail: %s, not %s", GROUPED(now), GROUPED(before))
               : NULL;
  if (!*cause && has_forms) *cause = more_in_a_form(old_forms, new_forms);
  /* A fingerprint depends on each form's place in the list. */
  if (!*cause && same_names(old_forms, new_forms)) *cause = other_fingerprint(was, is, &identical);
  if (!*cause && !identical && same_form) *cause = other_input(suite, level, was, is);
  json_decref(new_forms);
  json_decref(old_forms);
  if (*cause) return LIKENESS_NEW;
  bool exact = same_form && lists_all(was);
  if (identical || (exact && now == before)) return LIKENESS_SAME;
  return exact ? LIKENESS_SUBSET : LIKENESS_PRESUMED;
}
