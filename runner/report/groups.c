#include "runner/report/groups.h"

#include "oracle/value.h"
#include "runner/report/functions.h"

enum weight fault_weight(const struct fault *fault) {
  return !fault_binds(fault) ? WEIGHT_ADVISORY : fault->is_known ? WEIGHT_KNOWN : WEIGHT_FAILS;
}

static const char *group_of(const struct fault *fault) {
  return KEPT("%s %s %d %s\n%s", phrase_operation(fault->outcome->suite_name), phrase_rule(fault),
              fault->is_required, or_empty(fault->text), or_empty(fault_function(fault).name));
}

struct map fault_groups(const struct result *result, enum weight weight) {
  struct map groups = {0};
  FOR_EACH (outcome, result->outcome, result->count)
    FOR_EACH (fault, outcome->fault, outcome->faults)
      if (fault_weight(fault) == weight) groups_add(&groups, group_of(fault), fault);
  return groups;
}

static void put_regions(FILE *out, const struct fault *fault, const struct example *example) {
  const struct suite *suite = &fault->outcome->suite;
  struct type result = suite->op.result;
  char text[VALUE_TEXT_SIZE];
  bits got;
  bool has_answer = rule_shows_answer(fault->rule);
  bool has_result =
      rule_shows_result(fault->rule) &&
      !value_parse(result, value_text(fault->finding->result, example->got, text), &got);
  for (int k = 0; k < suite->op.arity; k++)
    fprintf(out, " %d", value_region(suite->op.operand[k], example->x[k]));
  fprintf(out, " %d %d", has_answer ? value_region(result, example->answer) : -1,
          has_result ? value_region(result, got) : -1);
  if (!has_answer || !has_result) return;
  struct deviation deviation = suite_deviation(suite, example->answer, result, got);
  fprintf(out, " %s by %s", deviation.below ? "below" : "above",
          deviation.error == 1 ? "one" : "more");
}

/* One fault shows alike in every width: in the same forms of call, and with a simplest example
 * whose values have the same signs and sizes within their types. */
static const char *look_of(const struct fault *fault) {
  struct text look;
  FILE *out = text_open(&look);
  fprintf(out, "%s; %s; %s;", or_empty(fault->confinement), or_empty(fault->detail),
          fault->errors.count ? fault->errors.word[0] : "");
  if (fault_example(fault)) put_regions(out, fault, fault_example(fault));
  return text_keep(text_close(&look));
}

struct map fault_lookalikes(const struct list *group, size_t first) {
  struct map groups = {0};
  for (size_t i = first; i < group->count; i++)
    groups_add(&groups, look_of(group->item[i]), group->item[i]);
  return groups;
}

struct map faults_that_bind(const struct result *result) {
  struct map lookalikes = {0};
  for (enum weight weight = WEIGHT_FAILS; weight < WEIGHT_ADVISORY; weight++) {
    struct map groups = fault_groups(result, weight);
    FOR_EACH (pair, groups.pair, groups.count) {
      const struct list *group = pair->value;
      FOR_EACH (fault, group->item, group->count)
        groups_add(&lookalikes, KEPT("%d %s %s", weight, pair->name, look_of(*fault)), *fault);
    }
    groups_free(&groups);
  }
  return lookalikes;
}

const char *fault_names(const struct list *group, size_t first, size_t most) {
  struct words names = {0};
  for (size_t i = first; i < group->count; i++)
    words_add(&names, ((const struct fault *)group->item[i])->outcome->suite_name);
  const char *text = words_abridged(&names, most);
  words_free(&names);
  return text;
}

const char *group_title(const struct list *group, size_t most) {
  const char *function = fault_function(group->item[0]).name, *suites = fault_names(group, 0, most);
  return function ? KEPT("%s (%s)", function, suites) : suites;
}
